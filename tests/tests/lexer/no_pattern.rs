//! Variants that only some other source of tokens gives.

use derivant::{Grammar, ReadScanner};

use crate::support::scan;

#[test]
fn a_grammar_may_name_a_variant_that_the_scanner_never_gives() {
    lexer! { enum Token { #[token("a")] A, Made(u8) } }
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    #[rule("a" made:Made?)]
    struct Start { made: Option<u8> }

    assert_eq!(Start::parse("a").unwrap(), Start { made: None });
    assert_ne!(Token::A, Token::Made(0));
}

#[test]
fn no_variant_need_have_a_pattern() {
    lexer! { enum Token { Open, Number(u8) } }
    assert_ne!(Token::Open, Token::Number(0));
    assert_eq!(scan::<Token>(""), "");
    assert_eq!(scan::<Token>("aé"), "error:a|error:é");
    assert_eq!(ReadScanner::<Token, _>::new("aé".as_bytes()).filter(Result::is_err).count(), 2);
}
