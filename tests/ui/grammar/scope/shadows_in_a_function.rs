include!("../tokens.rs");

#[derive(Grammar)]
#[rule(Name)]
struct Item;

fn function() {
    #[derive(Grammar)]
    #[rule(Int)]
    struct Item;

    #[derive(Grammar)]
    #[grammar(tokens = Token)]
    struct Start(Item);
}
