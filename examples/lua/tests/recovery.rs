//! What bad input becomes.

use derivant::{Grammar, ParseErrorKind};

use crate::syntax::{Block, Chunk, Stat};

/// The first word of each statement's `Debug` text, and the text of the broken ones.
fn outline(block: &Block, source: &str) -> String {
    let statement = |statement: &Stat| match statement {
        Stat::Broken(span) => format!("<{}>", &source[span.range()]),
        Stat::Do(body) | Stat::While { body, .. } => format!("[{}]", outline(body, source)),
        _ => format!("{statement:?}").chars().take_while(char::is_ascii_alphabetic).collect(),
    };
    block.statements.iter().map(statement).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_mistake_is_reported_once_and_its_neighbours_are_kept() {
    for (source, mistakes, expected) in [
        ("f() a = = 1 g()", &["="][..], "Call <a = = 1> Call"),
        ("do f() local = 1 g() end break", &["="], "[Call <local = 1> Call] Break"),
        ("a = 3x f() b = { 1 2 } g()", &["3x", "2"], "<a = 3x> Call <b = { 1 2 }> Call"),
        ("local a <b> f() local c <d>", &["b", "d"], "<local a <b>> Call <local c <d>>"),
        ("local a <b> = = 1 f()", &["b", "="], "<local a <b> = = 1> Call"),
        ("t = { 1 2, 3, 4, 5, 6, 7 8 } f()", &["2", "8"], "<t = { 1 2, 3, 4, 5, 6, 7 8 }> Call"),
        ("while a do f() g()", &[""], "[Call Call]"),
        ("f() end g()", &["end"], "Call <end> Call"),
    ] {
        let (chunk, errors) = Chunk::parse_recovering(source.as_bytes());
        let found: Vec<&str> = errors.iter().map(|error| &source[error.span().range()]).collect();
        assert_eq!(found, mistakes, "{source}");
        assert_eq!(outline(&chunk.unwrap().0, source), expected, "{source}");
    }
}

#[test]
fn endless_nesting_is_one_error() {
    for opening in ["(", "{", "- ", "f(", "1 .. ", "1 + ", "a.", "function() return "] {
        let source = format!("return {}", opening.repeat(100_000));
        let kinds: Vec<_> =
            Chunk::parse_recovering(source.as_bytes()).1.iter().map(|error| error.kind()).collect();
        assert!(
            matches!(kinds[..], [ParseErrorKind::TooDeep | ParseErrorKind::OutOfStack]),
            "{opening}: {kinds:?}"
        );
    }
}
