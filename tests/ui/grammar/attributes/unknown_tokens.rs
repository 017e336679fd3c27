include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Stmt<'s> {
    #[rule("lett" _:Name)]
    Let(&'s str),
    #[rule("while" _:Nmae)]
    While(String),
    #[rule("+" _:Number)]
    Plus(i64),
    #[rule("-" Nope, greedy = Elsa)]
    Minus,
}
