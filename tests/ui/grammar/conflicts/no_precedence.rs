include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Expr {
    #[rule(_ "+" _)]
    Add(Box<Expr>, Box<Expr>),
    #[rule(_ "*" _)]
    Mul(Box<Expr>, Box<Expr>),
    #[rule("-" _)]
    Negate(Box<Expr>),
    #[rule(_:Int)]
    Int(i64),
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Term {
    Binary(Box<Term>, Op, Box<Term>),
    #[rule(_:Int)]
    Int(i64),
}

#[derive(Grammar)]
enum Op {
    #[rule("+", left = 1)]
    Add,
    #[rule("*")]
    Mul,
}
