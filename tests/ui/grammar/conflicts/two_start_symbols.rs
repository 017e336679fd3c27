include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(_* % ";")]
struct Program(Vec<Expr>);

// Both start symbols have this conflict, and only one reports it.
#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Expr {
    #[rule(_ "+" _)]
    Add(Box<Expr>, Box<Expr>),
    #[rule(Int)]
    Int,
}
