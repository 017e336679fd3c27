//! Keywords are looked up after a name has matched. That must never show.

use crate::support::scan;

#[test]
fn a_keyword_is_found_at_every_length_and_distance_from_the_end() {
    lexer! { #[lexer(skip = " ")] enum Token {
        #[token("a")] One,
        #[token("abcdefgh")] Eight,
        #[token("abcdefghi")] Nine,
        #[token("abcdefghijklmnop")] Sixteen,
        #[token("abcdefghijklmnopq")] Seventeen,
        #[regex(r"[a-z\x00]+")] Name,
    }}
    let kinds = [(1, "One"), (8, "Eight"), (9, "Nine"), (16, "Sixteen"), (17, "Seventeen")];
    for length in 1..20 {
        let word = &"abcdefghijklmnopqrst"[..length];
        let kind = kinds.iter().find(|kind| kind.0 == length).map_or("Name", |kind| kind.1);
        for padding in (0..20).map(|count| " ".repeat(count)) {
            assert_eq!(scan::<Token>(&format!("{word}{padding}")), format!("{kind}:{word}"));
            assert_eq!(scan::<Token>(&format!("{word}\0{padding}")), format!("Name:{word}\0"));
        }
    }
}

#[test]
fn keywords_that_ignore_case_mix_with_those_that_do_not() {
    lexer! { #[lexer(skip = " ")] enum Token {
        #[token("ask", ignore_case)] Ask,
        #[token("a_1", ignore_case)] Mixed,
        #[token("from", ignore_case)] From,
        #[token("self")] Value,
        #[token("Self")] Type,
        #[regex(r"[^ ]+")] Name,
    }}
    assert_eq!(
        scan::<Token>("ASK aſ\u{212A} A_1 a\x7F1 a_\x11 FrOm self Self SELF"),
        "Ask:ASK|Ask:aſ\u{212A}|Mixed:A_1|Name:a\x7F1|Name:a_\x11|From:FrOm|Value:self|Type:Self|\
         Name:SELF"
    );
    assert_eq!(scan::<Token>("ſelf aſé éſk"), "Name:ſelf|Name:aſé|Name:éſk");
}

#[test]
fn a_keyword_keeps_to_its_modes_and_yields_to_context() {
    lexer! { #[lexer(modes(Inner), skip(" ", mode = Initial, mode = Inner))] enum Token {
        #[token("in", push = Inner)] In,
        #[token("if")] If,
        #[token("out", mode = Inner, pop)] Out,
        #[regex("[a-z]+", mode = Initial, mode = Inner)] Name,
        #[regex("[a-z]+", followed_by = ":")] Label,
        #[token(":")] Colon,
    }}
    assert_eq!(
        scan::<Token>("out if if: in if out if"),
        "Name:out|If:if|Label:if|Colon::|In:in|Name:if|Out:out|If:if"
    );
}
