//! Modes and their stack.

use derivant::{LexErrorKind, Lexer};

use crate::support::scan;

lexer! {
    #[lexer(modes(Comment, Text), skip = " +")]
    #[lexer(skip(r"/\*", mode = Initial, mode = Comment, push = Comment))]
    #[lexer(skip(r"\*/", mode = Comment, pop), skip(r"[^*/]+|[*/]", mode = Comment))]
    enum Token {
        #[regex("[a-z]+")] Name,
        #[token("{", push = Initial)] Open,
        #[token("}", pop)] Close,
        #[token("'", push = Text)] Quote,
        #[token("'", mode = Text, pop)] Unquote,
        #[regex(r"[^'$]+|\$", mode = Text)] Chars,
        #[token("${", mode = Text, push = Initial)] Hole,
    }
}

fn faults(text: &str) -> Vec<(LexErrorKind, std::ops::Range<usize>)> {
    Token::lexer(text).filter_map(Result::err).map(|e| (e.kind(), e.span().range())).collect()
}

#[test]
fn comments_nest() {
    assert_eq!(scan::<Token>("a /* b /* c **/ ' */ d"), "Name:a|Name:d");
}

#[test]
fn interpolation_nests_and_skips_keep_to_their_modes() {
    assert_eq!(
        scan::<Token>("' $${ {a} '/*${b}'}'"),
        "Quote:'|Chars: |Chars:$|Hole:${|Open:{|Name:a|Close:}|Quote:'|Chars:/*|Hole:${|Name:b|\
         Close:}|Unquote:'|Close:}|Unquote:'"
    );
}

#[test]
fn a_pop_on_an_empty_stack_is_an_error_and_scanning_goes_on() {
    assert_eq!(scan::<Token>("}a"), "error:}|Name:a");
    assert_eq!(faults("{}}"), [(LexErrorKind::NothingToPop, 2..3)]);
}

#[test]
fn the_stack_has_a_limit() {
    assert_eq!(faults(&"{".repeat(257)), [(LexErrorKind::TooDeep, 256..257)]);
}

#[test]
fn input_that_ends_in_skipped_text_is_an_error_once() {
    assert_eq!(faults("a /* /* */"), [(LexErrorKind::Unclosed, 10..10)]);
    let mut scanner = Token::lexer("{'a");
    assert!(scanner.by_ref().all(|item| item.is_ok()));
    assert_eq!((scanner.mode(), scanner.mode_depth()), ("Text", 2));
}

#[test]
fn switch_replaces_the_mode_and_leaves_the_stack() {
    lexer! { #[lexer(modes(Key, Value))] enum Token {
        #[token("[", push = Key)] Open,
        #[regex("[a-z]+", mode = Key)] Key,
        #[token("=", mode = Key, switch = Value)] Equals,
        #[regex("[a-z=]+", mode = Value)] Value,
        #[token("]", mode = Value, pop)] Close,
    }}
    assert_eq!(scan::<Token>("[a=b=c]["), "Open:[|Key:a|Equals:=|Value:b=c|Close:]|Open:[");
}
