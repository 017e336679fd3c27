include!("../tokens.rs");

mod other {
    use derivant::Grammar;

    #[derive(Grammar)]
    pub struct Outer(Inner);

    #[derive(Grammar)]
    #[rule(Name)]
    pub struct Inner;
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct Start(other::Outer);

fn uses_it() -> bool {
    Start::parse("a").is_ok()
}
