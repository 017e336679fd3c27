//! Payloads, and everything that a callback may be and may return.

use std::borrow::Cow;
use std::collections::HashMap;

use derivant::{LexError, LexErrorKind, Lexer, Scanner, Skip, Span};

use crate::support::{scan, tokens};

#[test]
fn a_payload_is_the_text_or_is_made_from_it() {
    type Text<'a> = &'a str;
    lexer! {
        #[lexer(skip = " ")]
        enum Token<'src> {
            #[regex("a+")] Slice(&'src str),
            #[regex("b+")] Alias(Text<'src>),
            #[regex("c+")] Owned(String),
            #[regex("d+")] Either(Cow<'src, str>),
            #[regex("e+")] Boxed(Box<str>),
            #[regex("-?[0-9]+")] Int(i64),
            #[token("true")] #[token("false")] Bool(bool),
            #[regex("[x-z]")] Letter(char),
        }
    }
    use Token::*;
    assert_eq!(
        tokens::<Token>("a bb c d e -7 false y"),
        [
            Slice("a"),
            Alias("bb"),
            Owned("c".into()),
            Either("d".into()),
            Boxed("e".into()),
            Int(-7),
            Bool(false),
            Letter('y')
        ]
    );
}

#[test]
fn every_return_type_of_a_token_with_a_payload() {
    lexer! {
        #[lexer(skip = " ")]
        enum Token {
            #[regex("p[0-9]+", |s| s.slice().len())] Plain(usize),
            #[regex("o[0-9]+", |s| s.slice()[1..].parse().ok())] Optional(u8),
            #[regex("r[0-9]+", |s| s.slice()[1..].parse())] Fallible(u8),
            #[regex("i[0-9]+", |s| s.slice().into())] Into(String),
            #[regex("n[0-9]+", |s| s.slice()[1..].parse::<u8>().ok())] Maybe(Option<u8>),
            #[token("k", |_| Ok(1))] Unannotated(u8),
            #[token("s", |_| Skip)]
            #[regex("t[01]", |s| if s.slice() == "t1" { Ok(Skip) } else { Err("no") })]
            Skipped(u8),
        }
    }
    assert_eq!(
        scan::<Token>("p12 o1 o256 r2 r256 i3 n4 n256 k s t1 t0"),
        "Plain(3):p12|Optional(1):o1|error:o256|Fallible(2):r2|error:r256|Into(\"i3\"):i3|\
         Maybe(Some(4)):n4|Maybe(None):n256|Unannotated(1):k|error:t0"
    );
}

#[test]
fn every_return_type_of_a_unit_token_and_of_a_skip() {
    fn at_most_two(scanner: &Scanner<'_, Token>) -> Result<(), String> {
        if scanner.slice().len() <= 2 { Ok(()) } else { Err("too long".to_owned()) }
    }
    lexer! {
        #[lexer(skip(" ", |s| s.extras += 1), skip("_+", at_most_two), extras = u32)]
        #[lexer(skip("-+", |s| s.slice().len() < 2), skip(";", |_| Skip))]
        enum Token {
            #[token("u", |_| ())] Unit,
            #[regex("b+", |s| s.slice().len() < 2, priority = 1)] Bool,
            #[regex("r+", callback = at_most_two)] Result,
            #[token("s", |_| Skip)] Skipped,
        }
    }
    let text = "u b bb rr rrr s__;___-;--";
    assert_eq!(scan::<Token>(text), "Unit:u|Bool:b|error:bb|Result:rr|error:rrr|error:___|error:--");
    let mut scanner = Token::lexer_with_extras(text, 10);
    scanner.by_ref().for_each(drop);
    assert_eq!(scanner.extras, 15);
}

#[test]
fn commas_and_angles_in_a_callback_do_not_end_it() {
    fn pair<A: Default, B: Default>(_: &mut Scanner<'_, Token>) -> (A, B) {
        Default::default()
    }
    impl Token {
        fn seven(_: &mut Scanner<'_, Self>) -> (u8, u8) {
            (7, 7)
        }
    }
    lexer! {
        #[lexer(extras = HashMap<u8, u8>, skip = " ")]
        enum Token {
            #[token("a", pair::<u8, u8>, priority = 1)]
            #[token("b", |s: &mut Scanner<'_, Token>| (s.extras.len() as u8, 1), priority = 1)]
            #[token("c", |_| -> Result<(u8, u8), LexError> { Ok((2, 2)) }, ignore_case)]
            #[token("d", move |_| (HashMap::<u8, u8>::new().len() as u8, u8::from(1 < 2)), ignore_case)]
            #[token("e", Self::seven)]
            Pair((u8, u8)),
        }
    }
    let pairs = [(0, 0), (0, 1), (2, 2), (0, 1), (7, 7)];
    assert_eq!(tokens::<Token>("a b C D e"), pairs.map(Token::Pair));
}

#[test]
fn a_callback_can_read_on_and_can_borrow_the_input() {
    fn raw<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Option<&'s str> {
        let fence = scanner.slice();
        let (body, _) = scanner.remainder().split_once(fence)?;
        scanner.bump(body.len() + fence.len());
        Some(body)
    }
    lexer! {
        #[lexer(extras = Vec<&'s str>)]
        enum Token<'s> {
            #[regex("`+", raw)] Raw(&'s str),
            #[regex("[a-z]", |s| s.extras.push(s.slice()))] Letter,
        }
    }
    assert_eq!(scan::<Token>("``é`b``x`y"), "Raw(\"é`b\"):``é`b``|Letter:x|error:`|Letter:y");
    let mut scanner = Token::lexer("pq");
    scanner.by_ref().for_each(drop);
    assert_eq!(scanner.extras, ["p", "q"]);
}

#[test]
fn bytes_need_not_be_utf8() {
    lexer! {
        #[lexer(bytes, skip = " ")]
        enum Token<'s> {
            #[token(b"\xFF\x00")] Magic,
            #[regex(r#""[^"]*""#)] Text(&'s [u8]),
            #[regex(b"<\xFE+>")] Owned(Vec<u8>),
            #[regex("#[^ ]+")] Tag(String),
            #[regex("[0-9]+")] Int(u8),
            #[regex(r"(?u:\p{Greek}+)")] Greek,
        }
    }
    use Token::*;
    assert_eq!(
        tokens::<Token>(b"\xFF\x00 \"\xC3(\" <\xFE> #a 12 \xCE\xB1\xCE\xB2"),
        [Magic, Text(b"\"\xC3(\""), Owned(b"<\xFE>".to_vec()), Tag("#a".into()), Int(12), Greek]
    );
    let first_error = |input| Token::lexer(input).next().unwrap().unwrap_err();
    assert_eq!(first_error(b"#\xFF").cause(), Some("it is not UTF-8"));
    let mark = first_error("\u{FEFF}1".as_bytes());
    assert_eq!((mark.kind(), mark.span()), (LexErrorKind::NoMatch, Span::new(0, 1)));
}
