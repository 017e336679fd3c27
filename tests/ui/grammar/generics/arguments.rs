include!("../tokens.rs");

#[derive(Grammar)]
#[rule(Name)]
struct Word;

#[derive(Grammar)]
struct Pair<L, R = Word>(L, R);

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(_ _:Pair<Word, Word, Word>? _:Word<Word>?)]
struct Miscounted(Pair<Word>, bool, bool);

#[derive(Grammar)]
struct Nest<T>(T, Option<Box<Nest<Nest<T>>>>);

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(_:Nest<Word>?)]
struct Nested(bool);

#[derive(Grammar)]
struct Ping<T>(T, Option<Pong<Box<T>>>);

#[derive(Grammar)]
struct Pong<U>(Box<Ping<U>>);

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(_:Ping<Word>?)]
struct Mutual(bool);
