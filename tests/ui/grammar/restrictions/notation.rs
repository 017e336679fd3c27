include!("../tokens.rs");

#[derive(Grammar)]
enum Expr {
    #[rule("if" _@high)] NoLevel(Box<Expr>),
    #[rule("if" _@70000)] TooHigh(Box<Expr>),
    #[rule(_ - _)] UnquotedMinus(Box<Expr>, Box<Expr>),
    #[rule("let" _*@3)] AfterTheStar(Vec<Expr>),
    #[rule(("(" _ ")")@3)] OnAGroup(Box<Expr>),
    #[rule("else" _ - (NoLevel, TooHigh))] Commas(Box<Expr>),
    #[rule("else" _ - ())] EmptyGroup(Box<Expr>),
}
