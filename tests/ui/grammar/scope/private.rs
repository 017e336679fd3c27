include!("../tokens.rs");

mod other {
    use derivant::Grammar;

    #[derive(Grammar)]
    pub struct Outer(crate::other::Inner);

    #[derive(Grammar)]
    #[rule(Name)]
    struct Inner;
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct Start(other::Outer);
