//! Long inputs and large automata.

use derivant::Lexer;

use crate::support::scan;

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap();
}

lexer! {
    #[lexer(skip = " ", skip("-", |_| derivant::Skip))]
    enum Token {
        #[regex(r#""([^"\\]|\\.)*""#)] Text,
    }
}

#[test]
fn ten_megabytes_of_escapes_need_no_stack() {
    let text = format!("\"{}\"", r#"\"ab\\cdé"#.repeat(1_000_000));
    on_a_small_stack(move || assert_eq!(Token::lexer(&text).collect::<Vec<_>>(), [Ok(Token::Text)]));
}

#[test]
fn a_million_skips_in_a_row_need_no_stack() {
    let text = " -".repeat(500_000) + "\"\"";
    on_a_small_stack(move || assert_eq!(Token::lexer(&text).collect::<Vec<_>>(), [Ok(Token::Text)]));
}

#[test]
fn a_chain_longer_than_direct_code_covers() {
    lexer! { enum Token { #[regex("a{1200}")] Long, #[token("a")] A } }
    let long = "a".repeat(1200);
    assert_eq!(scan::<Token>(&format!("{long}aa")), format!("Long:{long}|A:a|A:a"));
}

#[test]
fn loops_with_many_entrances() {
    lexer! { #[lexer(skip = " ")] enum Token { #[regex("[ab]*a[ab]{5}")] Sixth } }
    assert_eq!(scan::<Token>("babbbbbb abaabaab "), "Sixth:babbbbb|error:b|Sixth:abaabaab");
}

#[test]
fn remembered_dead_ends_hide_no_match() {
    lexer! { enum Token { #[token("a")] A, #[regex("(aaa)+b")] Triples, #[token("c")] C } }
    for length in 90..96 {
        let text = format!("{0}c{0}b", "a".repeat(length));
        let kinds: Vec<_> = Token::lexer(&text).flatten().collect();
        let tail = [&[Token::C][..], &vec![Token::A; length % 3], &[Token::Triples]].concat();
        assert_eq!(kinds, [vec![Token::A; length], tail].concat());
    }
}
