include!("../tokens.rs");

#[derive(Grammar)]
#[rule(Name)]
struct Word;

type Alias = Word;

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct Start(Alias);
