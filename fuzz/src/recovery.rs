//! What a derived parser promises on any input.

use std::fmt::Debug;

use derivant::{Grammar, ParseError, Source};

pub fn check<'s, G: Grammar<'s> + Debug + PartialEq>(source: &'s G::Source) {
    let (tree, errors) = G::parse_recovering(source);
    match G::parse(source) {
        Ok(strict) => assert_eq!((tree, &errors[..]), (Some(strict), &[][..])),
        Err(first) => assert_eq!(errors.first(), Some(&first)),
    }
    assert!(errors.is_sorted_by_key(|error| error.span().start), "{errors:?}");
    // Rendering costs more than parsing, and a flood of errors shows nothing that a few do not.
    for (index, error) in errors.iter().enumerate() {
        // It panics outside the input, and inside a character.
        source.slice(error.span());
        if index < 2 || index + 1 == errors.len() {
            check_printable(error, source.as_bytes());
        }
    }
}

fn check_printable(error: &ParseError, text: &[u8]) {
    assert!(!error.to_string().contains(char::is_control), "{error:?}");
    let rendered = error.render("input", text);
    assert!(!rendered.contains(|c: char| c.is_control() && c != '\n'), "{rendered:?}");
}
