//! Where a syntax error lies, and what it expects.

use derivant::{Grammar, ParseErrorKind, Span};

use crate::language::Program;
use crate::tokens::{Token, failure};

#[test]
fn expected_has_what_was_passed_over() {
    for (text, rest, expected) in [
        ("let = 1;", "= 1;", "mut Name"),
        ("let x = 1 2;", "2;", "( ; + * ^"),
        ("f(a b);", "b);", "( ) , + * ^"),
        ("if (a) b; )", ")", "let if else Name Int ( { - end of input"),
        ("{ if (a) b; )", ")", "let if else Name Int ( { } -"),
        ("f(", "", "Name Int ( ) -"),
    ] {
        assert_eq!(failure(text, Program::parse(text)), (rest, expected.to_owned()), "{text}");
    }
}

#[test]
fn names_stand_for_long_sets() {
    let message = |text| Program::parse(text).unwrap_err().to_string();
    assert_eq!(message("a;\n{ )"), "expected a statement or `}`, found `)` (line 2, column 3)");
    assert_eq!(
        message("f("),
        "expected an expression or `)`, found end of input (line 1, column 3)"
    );
    assert_eq!(
        message("é b"),
        "expected `(`, `;`, an operator or `^`, found `b` (line 1, column 3)"
    );
    assert_eq!(message("let 1"), "expected `mut` or Name, found `1` (line 1, column 5)");
}

#[test]
fn an_error_describes_itself() {
    let error = Program::parse("let 12").unwrap_err();
    assert_eq!(
        (error.kind(), error.span(), error.found()),
        (ParseErrorKind::UnexpectedToken, Span::new(4, 6), Some("12"))
    );
    let described: Vec<_> =
        error.expected().iter().map(|token| (token.variant(), token.text())).collect();
    assert_eq!(described, [(Some("Mut"), Some("mut")), (Some("Name"), None)]);
    let error = Program::parse("let ").unwrap_err();
    assert_eq!(
        (error.kind(), error.span(), error.found()),
        (ParseErrorKind::UnexpectedEnd, Span::new(4, 4), None)
    );
}

#[test]
fn a_lexers_error_keeps_its_span_and_cause() {
    let error = Program::parse("a + 99999999999999999999;").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ParseErrorKind::InvalidToken, Span::new(4, 24)));
    assert_eq!(error.message(), "invalid token: number too large to fit in target type");
    assert_eq!(failure("a @", Program::parse("a @")), ("@", "( ; + * ^".into()));
}

#[derive(Grammar, Debug)]
#[grammar(tokens = Token)]
enum Strong {
    #[rule("+" _ "+" "+")]
    Plus(Maybe),
    #[rule("-" _ "-" "+")]
    Minus(Maybe),
}

#[derive(Grammar, Debug)]
#[grammar(lookahead = 3)]
#[rule("-"?)]
struct Maybe;

#[test]
fn lookahead_that_chooses_wrongly_does_not_move_the_error() {
    assert!(["+++", "+-++", "--+", "---+"].iter().all(|text| Strong::parse(text).is_ok()));
    assert_eq!(failure("+-+", Strong::parse("+-+")), ("", "+".into()));
    assert_eq!(failure("+--+", Strong::parse("+--+")), ("-+", "+".into()));
    assert_eq!(failure("--;", Strong::parse("--;")), (";", "+ -".into()));
    // A bad token that was only peeked at does not hide the mistake before it.
    assert_eq!(failure("-+@", Strong::parse("-+@")), ("+@", "-".into()));
}
