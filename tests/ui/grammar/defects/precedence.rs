include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Expr {
    #[rule(_ "+" _, left = 1)]
    Add(Box<Expr>, Box<Expr>),
    #[rule(_ "-" _, right = 1)]
    Subtract(Box<Expr>, Box<Expr>),
    #[rule(_ "*" _, prec = 2)]
    Mul(Box<Expr>, Box<Expr>),
    #[rule(Int)]
    Int,
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Layered {
    #[rule(_ "+" _, right = 1)]
    Add(Box<Layered>, Atom),
    Atom(Atom),
}

#[derive(Grammar)]
#[rule(Int)]
struct Atom;
