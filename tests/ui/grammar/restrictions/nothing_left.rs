include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule("let" _ - Self::Number ";")]
struct Stmt(Expr);

#[derive(Grammar)]
enum Expr {
    #[rule(Int)] Number,
    #[rule(_ "+" _, left = 1)] Add(Box<Expr>, Box<Expr>),
}
