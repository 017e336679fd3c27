include!("../tokens.rs");

#[derive(Grammar)]
#[rule("(" _ ")")]
struct Parens<T>(T);

mod other {
    #[derive(derivant::Grammar)]
    #[rule(Name)]
    pub struct Word;

    #[derive(derivant::Grammar)]
    #[rule(_ _:crate::Parens<Word>?)]
    pub struct AfterColon<T>(T, bool);

    #[derive(derivant::Grammar)]
    pub struct InField(crate::Parens<Word>);
}

#[derive(Grammar)]
#[rule(Int)]
struct Word;

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct First(other::AfterColon<Box<Word>>, other::AfterColon<Word>);

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct Second(other::InField);
