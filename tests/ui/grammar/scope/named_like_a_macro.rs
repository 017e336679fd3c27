include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(Name)]
struct Lexer;
