include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum S {
    #[rule("+" _ "+" "+")]
    Plus(A),
    #[rule("-" _ "-" "+")]
    Minus(A),
}

#[derive(Grammar)]
#[grammar(lookahead = 2)]
enum A {
    #[rule("-")]
    Minus,
    #[rule()]
    Nothing,
}
