//! What a derived parser promises on any input.

use std::fmt::Debug;

use derivant::{Grammar, ParseError, Source};

pub fn check<'s, G: Grammar<'s> + Debug + PartialEq>(source: &'s G::Source) {
    // Limits that a short input can reach, and that keep a run on garbage quick.
    let length = source.as_bytes().len();
    let (max_errors, max_depth) = (1 + length % 7, 4 << (length % 5));
    let parser = G::parser(source).max_errors(max_errors).max_depth(max_depth);
    let (tree, errors) = parser.clone().parse_recovering();
    match parser.parse() {
        Ok(strict) => assert_eq!((tree, &errors[..]), (Some(strict), &[][..])),
        Err(first) => assert_eq!(errors.first(), Some(&first)),
    }
    assert!(errors.is_sorted_by_key(|error| error.span().start), "{errors:?}");
    assert!(errors.len() <= max_errors + 1, "{errors:?}");
    for error in &errors {
        // It panics outside the input, and inside a character.
        source.slice(error.span());
        check_printable(error, source.as_bytes());
    }
}

fn check_printable(error: &ParseError, text: &[u8]) {
    assert!(!error.to_string().contains(char::is_control), "{error:?}");
    let rendered = error.render("input", text);
    assert!(!rendered.contains(|c: char| c.is_control() && c != '\n'), "{rendered:?}");
}
