//! `error(Type, callback)`.

use derivant::{LexError, LexErrorKind, Lexer, ReadError, ReadScanner, Scanner};

#[derive(Debug, PartialEq)]
enum Fault {
    Stray(String, usize),
    Other(LexErrorKind),
}

impl From<LexError> for Fault {
    fn from(error: LexError) -> Self {
        Self::Other(error.kind())
    }
}

fn stray(scanner: &mut Scanner<'_, Token>) -> Fault {
    scanner.extras += 1;
    Fault::Stray(scanner.slice().to_owned(), scanner.extras)
}

lexer! { #[lexer(error(Fault, stray), extras = usize, skip = " ")] enum Token {
    #[regex("[0-9]+")] Byte(u8),
    #[token("<=>")] Compare,
}}

#[test]
fn the_callback_makes_only_the_error_for_text_that_no_rule_matches() {
    let text = "é 1 256 <=";
    let expected = [
        Err(Fault::Stray("é".into(), 1)),
        Ok(Token::Byte(1)),
        Err(Fault::Other(LexErrorKind::Invalid)),
        Err(Fault::Stray("<=".into(), 2)),
    ];
    assert_eq!(Token::lexer(text).collect::<Vec<_>>(), expected);
    let fault = |error| match error {
        ReadError::Lex(fault) => fault,
        other => panic!("{other:?}"),
    };
    let read = ReadScanner::<Token, _>::new(text.as_bytes()).map(|item| item.map_err(fault));
    assert_eq!(read.collect::<Vec<_>>(), expected);
}

#[test]
fn a_closure_may_take_in_more_text_and_lend_it() {
    lexer! {
        #[lexer(error(&'s str, callback = |s| {
            s.bump(s.remainder().find('a').unwrap_or(0));
            s.slice()
        }))]
        enum Token { #[token("a")] A }
    }
    assert_eq!(Token::lexer("?!?a").collect::<Vec<_>>(), [Err("?!?"), Ok(Token::A)]);
}
