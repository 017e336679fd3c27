include!("../tokens.rs");

mod case {
    #[derive(derivant::Grammar)]
    #[rule(Name)]
    pub struct Default;

    #[derive(derivant::Grammar)]
    #[rule(_:Default?)]
    pub struct Case(bool);
}

#[derive(Grammar)]
#[rule(Int)]
struct Default;

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct Start(case::Case);
