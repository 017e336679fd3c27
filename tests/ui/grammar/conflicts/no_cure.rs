include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Palindrome {
    #[rule("+" _ "+")]
    Plus(Box<Palindrome>),
    #[rule("-" _ "-")]
    Minus(Box<Palindrome>),
    #[rule()]
    Empty,
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(Name* Name)]
struct Words;
