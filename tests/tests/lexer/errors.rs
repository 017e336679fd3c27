//! `LexError`, and the user's own error types.

use std::num::ParseIntError;

use derivant::{LexError, LexErrorKind, Lexer, Span};

fn errors<'s, T: Lexer<'s, Source = str, Extras = ()>>(text: &'s str) -> Vec<T::Error> {
    T::lexer(text).filter_map(Result::err).collect()
}

#[test]
fn the_default_error_carries_any_cause() {
    #[derive(Debug)]
    struct OnlyDebug;
    struct Mute;
    lexer! {
        #[lexer(skip = " ")]
        enum Token {
            #[regex("[0-9]+")] Int(i8),
            #[token("a", |_| Err("a str"))]
            #[token("b", |_| Err(String::from("a String")))]
            #[token("c", |_| Err(OnlyDebug))]
            #[token("d", |_| Err(Mute))]
            #[token("e", |_| Err(()))]
            #[token("f", |_| false)]
            #[token("g", |s| Err(LexError::new(Span::new(0, s.span().end), "its own")))]
            Refused,
        }
    }
    let errors = errors::<Token>("128 a b c d e f g ?");
    let messages: Vec<_> = errors.iter().map(LexError::to_string).collect();
    assert_eq!(
        messages,
        [
            "invalid token: number too large to fit in target type (bytes 0..3)",
            "invalid token: a str (bytes 4..5)",
            "invalid token: a String (bytes 6..7)",
            "invalid token: OnlyDebug (bytes 8..9)",
            "invalid token (bytes 10..11)",
            "invalid token (bytes 12..13)",
            "invalid token (bytes 14..15)",
            "invalid token: its own (bytes 0..17)",
            "no token matches this text (bytes 18..19)",
        ]
    );
    let boxed: Box<dyn std::error::Error + Send + Sync> = errors[0].clone().into();
    assert_eq!(boxed.downcast_ref().map(LexError::kind), Some(LexErrorKind::Invalid));
}

#[test]
fn an_error_type_takes_a_cause_directly_or_else_through_lex_error() {
    #[derive(Debug, Default, PartialEq)]
    enum Fault {
        #[default]
        Unexplained,
        Number,
        Lexical(Option<String>),
    }
    impl From<ParseIntError> for Fault {
        fn from(_: ParseIntError) -> Self {
            Self::Number
        }
    }
    impl From<LexError> for Fault {
        fn from(error: LexError) -> Self {
            Self::Lexical(error.cause().map(str::to_owned))
        }
    }
    lexer! {
        #[lexer(error = Fault)]
        enum Token {
            #[regex("[0-9]+")]
            #[regex("#[0-9]+", |s| Ok(s.slice()[1..].parse::<u8>()? / 2))]
            #[token("a", |_| Err(Fault::Unexplained))]
            #[token("b", |_| Err("words"))]
            Int(u8),
        }
    }
    use Fault::*;
    let expected = [Number, Number, Unexplained, Lexical(Some("words".into())), Lexical(None)];
    assert_eq!(errors::<Token>("300#300ab?"), expected);
}

#[test]
fn an_error_type_may_have_only_default() {
    lexer! {
        #[lexer(error = ())]
        enum Token {
            #[regex("[0-9]+")] Int(u8),
        }
    }
    let items: Vec<_> = Token::lexer("300?1").spanned().map(|(t, span)| (t, span.range())).collect();
    assert_eq!(items, [(Err(()), 0..3), (Err(()), 3..4), (Ok(Token::Int(1)), 4..5)]);
}
