//! Anchors, trailing context, lazy quantifiers, `except`, and who wins.

use crate::support::scan;

#[test]
fn trailing_context_may_overlap_the_token() {
    lexer! { enum Token {
        #[regex("zx*", followed_by = "xy*")] Head,
        #[regex("[xyz]")] Letter,
    }}
    assert_eq!(scan::<Token>("zxxxy"), "Head:zxx|Letter:x|Letter:y");
    assert_eq!(scan::<Token>("zy"), "Letter:z|Letter:y");
}

#[test]
fn trailing_context_adds_no_length_and_exclusive_contexts_do_not_tie() {
    lexer! { #[lexer(skip = r"\s")] enum Token {
        #[token("a", followed_by = "bcd|bb")] Short,
        #[token("ab", not_followed_by = "b")] Long,
        #[token("x", followed_by = "c")] BeforeC,
        #[token("x", followed_by = r" *$")] Last,
        #[regex("[b-d]")] Letter,
    }}
    assert_eq!(scan::<Token>("abcd abb"), "Long:ab|Letter:c|Letter:d|Short:a|Letter:b|Letter:b");
    assert_eq!(scan::<Token>("xc x \r\nx x"), "BeforeC:x|Letter:c|Last:x|error:x|Last:x");
}

#[test]
fn a_line_ends_before_lf_or_crlf_but_not_at_a_lone_cr() {
    lexer! { #[lexer(skip = r"\s")] enum Token {
        #[regex("#.*$")] Comment,
        #[regex("^a$")] Alone,
        #[token("a")] A,
    }}
    assert_eq!(scan::<Token>("#x\r\n#y\n#z"), "Comment:#x|Comment:#y|Comment:#z");
    assert_eq!(scan::<Token>("a\r\na\ra\n a\na"), "Alone:a|A:a|A:a|A:a|Alone:a");
}

#[test]
fn the_input_starts_after_a_byte_order_mark() {
    lexer! { #[lexer(skip = r"\s")] enum Token {
        #[regex(r"\Aa")] First,
        #[regex(r"a\z", priority = -1)] Last,
        #[token("a", priority = -2)] A,
    }}
    assert_eq!(scan::<Token>("\u{FEFF}a\na\na"), "First:a|A:a|Last:a");
    assert_eq!(scan::<Token>(" \u{FEFF}"), "error:\u{FEFF}");
}

#[test]
fn a_word_boundary_knows_unicode_on_both_sides() {
    lexer! { enum Token {
        #[regex(r"\bif\b")] If,
        #[regex(".")] Other,
    }}
    assert_eq!(scan::<Token>("if€if"), "If:if|Other:€|If:if");
    assert_eq!(scan::<Token>("éif ifé"), "Other:é|Other:i|Other:f|Other: |Other:i|Other:f|Other:é");
}

#[test]
fn a_lazy_rule_stops_where_its_context_first_holds() {
    lexer! { enum Token {
        #[regex(r"(?s)[^{].*?", followed_by = r"\{\{|\z")] Text,
        #[regex(r"\{\{.*?\}\}")] Hole,
    }}
    assert_eq!(scan::<Token>("a{b\n{{c}}}{{d}}e"), "Text:a{b\n|Hole:{{c}}|Text:}|Hole:{{d}}|Text:e");
}

#[test]
fn a_greedy_part_of_a_lazy_rule_stays_greedy() {
    lexer! { enum Token {
        #[regex("<.*?>+")] Tag,
        #[token("a")] A,
    }}
    assert_eq!(scan::<Token>("<a>>>a<>"), "Tag:<a>>>|A:a|Tag:<>");
}

#[test]
fn except_removes_whole_texts_only() {
    lexer! { #[lexer(skip = " ", define(reserved = "if|in"))] enum Token {
        #[regex("[a-z]+", except = "(?&reserved)")] Name,
    }}
    assert_eq!(scan::<Token>("iff in"), "Name:iff|Name:i|Name:n");
}

#[test]
fn the_narrowest_of_nested_languages_wins() {
    lexer! { #[lexer(skip = " ")] enum Token {
        #[regex("[a-z0-9]+")] Word,
        #[regex("[01]+")] Binary,
        #[regex("[0-9]+")] Decimal,
    }}
    assert_eq!(scan::<Token>("10 12 1a"), "Binary:10|Decimal:12|Word:1a");
}

#[test]
fn a_definition_is_a_group_and_may_use_a_later_one() {
    lexer! {
        #[lexer(define(pair = "(?&bit){2}", bit = "0|1"), skip = " ")]
        enum Token {
            #[regex("(?&pair)+")] Pairs,
            #[regex(r"\(?&bit\)")] Escaped,
        }
    }
    assert_eq!(scan::<Token>("0110 &bit) 1"), "Pairs:0110|Escaped:&bit)|error:1");
}
