include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Expr {
    #[rule(Int)] Number,
    #[rule(Name@3)] LevelOfAToken,
    #[rule("+" EOF@3)] LevelOfTheEnd,
    #[rule("if" _ - Numbre)] Misspelled(Box<Expr>),
    #[rule("else" _ - Lambda)] Unknown(Box<Expr>),
    #[rule("let" _ - "{")] UnknownText(Box<Expr>),
    #[rule("(" _ - Broken)] ErrorVariant(Box<Expr>),
    #[rule("=" Name - "if")] HardKeyword,
    #[rule(";" Name - EOF)] TheEnd,
    #[rule("," EOF - "if")] OutOfTheEnd,
    #[grammar(error)] Broken,
}
