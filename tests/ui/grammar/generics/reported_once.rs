include!("../tokens.rs");

#[derive(Grammar)]
#[rule(Name)]
struct Word;

#[derive(Grammar)]
#[rule(Int)]
struct Number;

#[derive(Grammar)]
#[rule("[" _)]
struct Unknown<T>(T);

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct UnknownToken(Unknown<Word>, Unknown<Number>);

#[derive(Grammar)]
enum Twice<T> {
    First(T),
    Second(T),
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct Defect(Twice<Word>, Twice<Number>);

#[derive(Grammar)]
#[rule(_* _? ";")]
struct Run<T>(Vec<T>, Option<T>);

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct Conflict(Run<Word>, Run<Number>);

#[derive(Grammar)]
#[rule(_+ % ",", greedy = ",")]
struct List<T>(Vec<T>);

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct IdleHint(List<Word>, List<Number>);
