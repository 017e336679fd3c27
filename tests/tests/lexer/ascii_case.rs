//! `ignore_case = ascii`. Unicode would also fold `ſ` to `s`, and the Kelvin sign to `k`.

use crate::support::scan;

/// Those of the words that the regex matches in full.
macro_rules! matched {
    ($regex:literal, $words:literal) => {{
        lexer! { enum Token { #[regex($regex, ignore_case = ascii)] Word } }
        let matches = |word: &&str| scan::<Token>(word) == format!("Word:{word}");
        $words.split(' ').filter(matches).collect::<Vec<_>>().join(" ")
    }};
}

#[test]
fn only_ascii_letters_are_folded() {
    assert_eq!(matched!("sé", "sé Sé ſé sÉ"), "sé Sé");
    assert_eq!(matched!("[j-té]", "k K \u{212A} ſ A é É"), "k K é");
    assert_eq!(matched!("[Y-b]", "y B _ c X {"), "y B _");
    assert_eq!(matched!(r"\x41[[:upper:]]", "aa AA aſ"), "aa AA");
    assert_eq!(matched!(r"\p{Lu}", "a A É é"), "a A É");
}

#[test]
fn a_class_is_folded_before_it_is_negated() {
    assert_eq!(matched!("[^s]", "s S ſ t"), "ſ t");
    assert_eq!(matched!("[^[^k]]", "k K \u{212A} t"), "k K");
    assert_eq!(matched!("[a-z--K]", "k K a A"), "a A");
    assert_eq!(matched!("[[:^lower:]]", "a A 1"), "1");
    assert_eq!(matched!(r"\P{Lu}", "a A É é"), "é");
    assert_eq!(matched!(r"[\p{gc!=Lu}]", "a A É é"), "é");
}

#[test]
fn the_flag_turns_it_off_and_on() {
    assert_eq!(matched!("a(?-i:b)c", "AbC ABC"), "AbC");
    assert_eq!(matched!("(a(?-i)b|c)d", "AbD aBd cD Cd"), "AbD cD");
    assert_eq!(matched!("(?-i)a(?i)s", "aS AS aſ"), "aS");
}

#[test]
fn it_reaches_skips_definitions_and_context() {
    lexer! {
        #[lexer(define(unit = "k"), skip("s| ", ignore_case = ascii))]
        enum Token {
            #[regex("1(?&unit)", ignore_case = ascii, not_followed_by = "x")] Size,
        }
    }
    assert_eq!(scan::<Token>("S1K ſ"), "Size:1K|error:ſ");
    assert!(!scan::<Token>("1kX 1\u{212A}").contains("Size"));
}

#[test]
fn bytes_above_ascii_stay_as_they_are() {
    lexer! { #[lexer(bytes)] enum Token {
        #[token("aé", ignore_case = ascii)] Word,
        #[regex(b"[x\xE0][^y]", ignore_case = ascii)] Pair,
    }}
    let first = |text| <Token as derivant::Lexer>::lexer(text).next().and_then(Result::ok);
    assert_eq!(first("Aé".as_bytes()), Some(Token::Word));
    assert_eq!([first(b"X\xFF"), first(b"\xE0z")], [Some(Token::Pair), Some(Token::Pair)]);
    assert_eq!([first("AÉ".as_bytes()), first(b"xY"), first(b"\xC0z")], [None, None, None]);
}

#[test]
fn keywords_have_no_odd_spellings_even_beside_those_that_do() {
    lexer! { #[lexer(skip = " ")] enum Alone {
        #[token("ask", ignore_case = ascii)] Ask,
        #[token("été", ignore_case = ascii)] Summer,
        #[regex("[^ ]+")] Name,
    }}
    assert_eq!(scan::<Alone>("aSK aſk éTé ÉTÉ"), "Ask:aSK|Name:aſk|Summer:éTé|Name:ÉTÉ");
    lexer! { #[lexer(skip = " ")] enum Mixed {
        #[token("ask", ignore_case = ascii)] Ask,
        #[token("if", ignore_case = ascii)] If,
        #[token("set", ignore_case)] Set,
        #[regex("[^ ]+")] Name,
    }}
    assert_eq!(scan::<Mixed>("aSK aſk IF ſET"), "Ask:aSK|Name:aſk|If:IF|Set:ſET");
}
