//! Callbacks that choose between a token and a skip, or choose the variant.

use derivant::__private::scan::as_name;
use derivant::{Filter, Lexer, Scanner, Span};

use crate::support::{scan, tokens};

#[test]
fn a_filter_emits_or_skips() {
    fn odd<'s>(scanner: &Scanner<'s, Token>) -> Result<Filter<u8>, std::num::ParseIntError> {
        let number: u8 = scanner.slice().parse()?;
        Ok(if number % 2 == 1 { Filter::Emit(number) } else { Filter::Skip })
    }
    lexer! { #[lexer(skip(" ", |_| Filter::Emit(())))] enum Token {
        #[regex("[0-9]+", odd)] Odd(u8),
        #[regex("-+", |s| if s.slice().len() > 1 { Filter::Emit(()) } else { Filter::Skip })] Rule,
        #[token("_", |_| Filter::Skip)] Never(char),
    }}
    assert_eq!(scan::<Token>("1 2 - -- _ 300 3 4"), "Odd(1):1|Rule:--|error:300|Odd(3):3");
}

#[test]
fn a_callback_chooses_the_variant() {
    lexer! {
        #[lexer(skip = " ", skip("\n", |_| Token::Break))]
        enum Token<'s> {
            #[regex("[a-zA-Z]+", |s| match s.slice() {
                name if name.starts_with(char::is_uppercase) => Token::Type(name),
                name => Token::Name(name),
            })]
            Name(&'s str),
            #[regex("[0-9]+", |s| s.slice().parse().map(Token::Byte))]
            #[token("+", |_| Filter::Emit(Token::Byte(1)))]
            #[token("-", |_| Ok::<_, ()>(Filter::Emit(Token::Byte(0))))]
            #[token("_", |_| Filter::<Token>::Skip)]
            Number,
            Type(&'s str),
            Byte(u8),
            Break,
        }
    }
    assert_eq!(
        scan::<Token>("a B 7 256\n+_-"),
        "Name(\"a\"):a|Type(\"B\"):B|Byte(7):7|error:256|Break:\n|Byte(1):+|Byte(0):-"
    );
    assert_ne!(tokens::<Token>("1"), [Token::Number]);
}

#[test]
fn a_payload_that_is_a_filter_stays_a_payload() {
    lexer! { enum Token {
        #[token("a", |_| Filter::Skip)]
        #[token("b", |_| Ok::<_, ()>(Filter::Skip))]
        #[token("c", |_| Filter::Emit(Filter::Emit(1)))]
        Held(Filter<u8>),
    }}
    let expected = [Filter::Skip, Filter::Skip, Filter::Emit(1)].map(Token::Held);
    assert_eq!(tokens::<Token>("abc"), expected);
}

#[test]
fn a_soft_keyword_is_no_name_if_the_callback_chooses_something_else() {
    lexer! { enum Token {
        #[token("on", soft = Name)] #[token("off", soft = Name)] Switch,
        #[regex("[a-z]+", |s| if s.slice() == "on" { Token::Name(2) } else { Token::Other })]
        Name(u8),
        Other,
    }}
    let name = |text: &str| {
        as_name(&mut Token::lexer(text), Token::Switch.__kind(), Span::new(0, text.len()))
    };
    assert_eq!(name("on"), Some(Ok(Token::Name(2))));
    assert_eq!(name("off"), None);
}
