include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token, lookahead = any)]
enum Stmt {
    #[rule(Name "*" Name ";")] Declare,
    #[rule(_ ";")] Eval(Expr),
}

#[derive(Grammar)]
enum Expr {
    #[rule(Name)] Var,
    #[rule(_ "*" _, left = 1)] Mul(Box<Expr>, Box<Expr>),
}
