include!("../tokens.rs");

mod other {
    use derivant::Grammar;

    #[derive(Grammar)]
    pub struct Outer(Item);

    #[derive(Grammar)]
    #[rule(Name)]
    pub struct Item;
}

#[derive(Grammar)]
#[rule(Int)]
struct Item;

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct Start(other::Outer, Item);
