include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule((Name?)*)]
struct EmptyLoop;

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Twice {
    #[rule("let" _:Name)]
    First(String),
    #[rule("let" Name)]
    Second,
}
