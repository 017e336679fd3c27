include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct Block(Vec<Expr>);

#[derive(Grammar)]
enum Expr {
    #[rule(_ "-" _, left = 1)]
    Subtract(Box<Expr>, Box<Expr>),
    #[rule("-" _, prec = 2)]
    Negate(Box<Expr>),
    #[rule(_:Int)]
    Int(i64),
}
