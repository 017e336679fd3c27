//! A byte-order mark as ordinary text.

use std::io::Read;

use derivant::{Grammar, ReadScanner, Scanner};

use crate::support::scan;

lexer! { #[lexer(keep_bom)] enum Token {
    #[token("\u{FEFF}")] Mark,
    #[regex(r"\Aa")] First,
    #[token("a")] Later,
}}

#[test]
fn rules_and_anchors_see_the_mark() {
    assert_eq!(scan::<Token>("\u{FEFF}a"), "Mark:\u{FEFF}|Later:a");
    assert_eq!(scan::<Token>("a\u{FEFF}"), "First:a|Mark:\u{FEFF}");
}

#[test]
fn it_is_kept_wherever_the_input_is_cut() {
    let text = "\u{FEFF}a";
    for cut in 0..=text.len() {
        let (head, tail) = text.as_bytes().split_at(cut);
        let tokens: Vec<Token> = ReadScanner::new(head.chain(tail)).map(Result::unwrap).collect();
        assert_eq!(tokens, [Token::Mark, Token::Later]);
    }
    assert_eq!(Scanner::<Token>::partial("").resume(text).next(), Some(Ok(Token::Mark)));
}

#[test]
fn a_parser_can_refuse_it() {
    #[derive(Grammar, Debug)]
    #[grammar(tokens = Token)]
    #[rule(First)]
    struct Start;

    let text = "\u{FEFF}a";
    let error = Start::parse(text).unwrap_err();
    assert_eq!(error.span().range(), 0..3);
    assert!(error.render("in.txt", text).contains("in.txt:1:1\n"));
}
