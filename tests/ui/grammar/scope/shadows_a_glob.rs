include!("../tokens.rs");

mod other {
    #[derive(derivant::Grammar)]
    #[rule(Name)]
    pub struct Item;
}

use other::*;

#[derive(Grammar)]
#[rule(Int)]
struct Item;

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct Start(Item);
