//! A lexer with modes, extras and its own error type, under a derived parser.

use std::fmt;

use derivant::{Grammar, LexError, Lexer};

#[derive(Debug, PartialEq)]
struct Stray(usize);

impl From<LexError> for Stray {
    fn from(error: LexError) -> Self {
        Self(error.span().start)
    }
}

impl fmt::Display for Stray {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "stray text at {}", self.0)
    }
}

#[derive(Lexer)]
#[lexer(modes(Quoted), extras = usize, error = Stray, skip = " +")]
enum Token<'s> {
    #[token("'", push = Quoted)]
    #[token("'", mode = Quoted, pop)]
    Quote,
    #[regex("[^'{]+", mode = Quoted)]
    Text(&'s str),
    #[token("{", mode = Quoted, push = Initial)]
    Open,
    #[token("}", pop)]
    Close,
    #[token("#", |scanner| { scanner.extras += 1; scanner.extras })]
    Counter(usize),
}

#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Token)]
pub enum Value<'s> {
    #[rule(_:Counter)]
    Count(usize),
    #[rule("'" _* "'")]
    Quoted(Vec<Piece<'s>>),
}

#[derive(Grammar, Debug, PartialEq)]
pub enum Piece<'s> {
    #[rule(_:Text)]
    Text(&'s str),
    #[rule("{" _ "}")]
    Value(Value<'s>),
}

#[test]
fn interpolation_nests() {
    let inner = Value::Quoted(vec![Piece::Text(" # "), Piece::Value(Value::Count(2))]);
    let expected = Value::Quoted(vec![Piece::Value(Value::Count(1)), Piece::Value(inner)]);
    assert_eq!(Value::parse("'{#}{ ' # {#}' }'"), Ok(expected));
}

#[test]
fn recovery_starts_the_lexer_afresh_and_uses_its_words() {
    let (value, errors) = Value::parse_recovering("'{#}{?}{#}'");
    assert_eq!(
        value,
        Some(Value::Quoted(vec![Piece::Value(Value::Count(1)), Piece::Value(Value::Count(2))]))
    );
    assert_eq!(errors.iter().map(|error| error.message()).collect::<Vec<_>>(), ["stray text at 5"]);
}
