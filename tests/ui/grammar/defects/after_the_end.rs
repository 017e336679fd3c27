include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule("let" Name EOF ";")]
struct Stmt;
