include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Hidden {
    #[rule(_ _ "+")]
    More(Sign, Box<Hidden>),
    #[rule(Name)]
    One,
}

#[derive(Grammar)]
#[rule("-"?)]
struct Sign;

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(Name _)]
struct Endless(Box<Endless>);

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Circular {
    #[rule(_ ";"?)]
    Again(Box<Circular>),
    #[rule(Name)]
    One,
}
