use derivant::{Grammar, Lexer, Span};
use derivant_examples::Slip;

use super::{File, Token, rename};

#[path = "../lua/tests/files.rs"]
mod files;

#[test]
fn only_variables_change() {
    let text = "-- n\r\nlocal n <const> =  t.n --[[ n ]] + n:n 'n'\nreturn { n = n }\t";
    let wanted = "-- n\r\nlocal m <const> =  t.n --[[ n ]] + m:n 'n'\nreturn { n = m }\t";
    assert_eq!(rename(text, "n", "m"), (wanted.to_owned(), vec![]));
}

#[test]
fn a_syntax_error_costs_nothing() {
    let (renamed, errors) = rename("local n = 1\nx = n + * t.n -- n\nprint( n )\n", "n", "m");
    assert_eq!(renamed, "local m = 1\nx = m + * t.n -- n\nprint( m )\n");
    assert_eq!(errors.iter().map(|error| error.found()).collect::<Vec<_>>(), [Some("*")]);
}

#[test]
#[ignore = "needs the corpus named by DERIVANT_CORPUS"]
fn the_tree_has_every_byte_of_the_corpus_and_of_damaged_copies() {
    let mut random = fastrand::Rng::with_seed(15);
    for (path, source) in files::corpus() {
        let text = String::from_utf8_lossy(&source);
        let (tree, errors) = File::parse_lossless(&text);
        assert!(tree.text() == *text && errors.is_empty(), "{}: {errors:?}", path.display());
        let tokens: Vec<Span> = Token::lexer(&text).spanned().map(|(_, span)| span).collect();
        for slip in Slip::ALL {
            let copy = String::from_utf8(slip.copy(text.as_bytes(), &tokens, &mut random)).unwrap();
            let (tree, errors) = File::parse_lossless(&copy);
            assert!(tree.text() == *copy, "{slip:?} in {}", path.display());
            assert_eq!(errors, File::parse_recovering(&copy).1, "{slip:?} in {}", path.display());
        }
    }
}
