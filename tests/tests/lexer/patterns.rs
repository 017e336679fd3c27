//! How the text of a pattern is read: byte strings, definitions and lazy quantifiers.

use derivant::Lexer;

/// Declares a lexer of one rule, and checks how many bytes it takes from the start of each input.
macro_rules! takes {
    ($options:tt #[$rule:meta] $($input:literal => $length:expr),+ $(,)?) => {{
        lexer! { #[lexer $options] enum Token { #[$rule] Only } }
        $(
            let mut scanner = Token::lexer($input);
            let length = scanner.next().and_then(Result::ok).map(|_| scanner.span().range().end);
            assert_eq!(length, $length, "{} on {}", stringify!($rule), stringify!($input));
        )+
    }};
}

#[test]
fn each_byte_of_a_byte_string_is_itself() {
    takes!((bytes) #[regex(b"\xC3\xA9+")] b"\xC3\xA9\xA9" => Some(3), b"\xC3\xA9\xC3\xA9" => Some(2));
    takes!((bytes) #[regex(b"[\xC2-\xDF\x80-\xBF]+")] b"\x80\xDF\xC2\xC0" => Some(3));
    takes!((bytes) #[regex(b"[^\xC3\xA9]+")] b"a\xFF\xA9" => Some(2));
    takes!((bytes) #[regex(b"(?u)\xE9[\xE0-\xE1].")] b"\xE9\xE0\xC3\xA9" => Some(4));
    takes!((bytes) #[regex(b"\\\xFF\\\\\xFE")] b"\xFF\\\xFE" => Some(3));
    takes!((bytes) #[regex(b"(?x) \xC2\xA0 + # \xFF")] b"\xC2\xA0\xA0" => Some(3));
    takes!((bytes) #[regex(b"(?x) \xFF # a comment")] b"\xFF" => Some(1));
}

#[test]
fn every_pattern_of_a_rule_may_be_a_byte_string() {
    takes!((bytes, define(e = b"\xC3\xA9+")) #[regex("(?&e)")] b"\xC3\xA9\xA9" => Some(3));
    takes!((bytes) #[regex("a", followed_by = b"\xC3\xA9?")] b"a\xC3" => Some(1), b"a" => None);
    takes!((bytes) #[regex("a", not_followed_by = b"[\xC3\xA9]")] b"a\xA9" => None, b"a" => Some(1));
    takes!((bytes) #[regex(".+", except = b"\xC3\xA9+")] b"\xC3\xA9\xA9" => Some(1));
}

#[test]
fn a_string_keeps_its_characters() {
    takes!((bytes) #[regex("é+")] b"\xC3\xA9\xC3\xA9\xA9" => Some(4));
    takes!((bytes) #[token("à", ignore_case)] b"\xC3\x80" => Some(2));
    takes!(() #[regex(b"\xC3\xA9+")] "éé" => Some(4));
}

#[test]
fn a_byte_string_has_case_only_in_ascii() {
    takes!((bytes) #[token(b"a\xC3\xA0", ignore_case)] b"A\xC3\xA0" => Some(3), b"a\xC3\x80" => None);
    takes!((bytes) #[regex(b"a\xC3\xA0", ignore_case)] b"A\xC3\xA0" => Some(3), b"a\xC3\x80" => None);
    takes!((bytes) #[token(b"a\xE0", ignore_case)] b"A\xE0" => Some(2), b"a\xC0" => None);
    takes!(() #[token(b"a\xC3\xA0", ignore_case)] "Aà" => Some(3), "aÀ" => None);
}

#[test]
fn a_definition_is_read_on_its_own() {
    takes!((define(d = "a b#")) #[regex("(?x) (?&d) c")] "a b#c" => Some(5), "abc" => None);
    takes!((define(d = "(?x) a b # two")) #[regex("(?&d) c")] "ab c" => Some(4), "abc" => None);
    takes!((define(d = "(?x) a # [\n (?&e)", e = " ")) #[regex("(?&d)+")] "a a a" => Some(4));
    takes!((define(d = "(?i)a|b")) #[regex("(?&d)c")] "Bc" => Some(2), "aC" => None);
    takes!((define(d = "(?<name>a)")) #[regex("(?&d)(?&d)")] "aa" => Some(2));
}

#[test]
fn only_a_real_reference_is_one() {
    takes!((define(d = "b")) #[regex("(?x) a # [ (?&missing)\n (?&d)")] "ab" => Some(2));
    takes!((define(d = "b")) #[regex(r"[]\[](?&d)")] "]b" => Some(2));
    takes!((define(d = "b")) #[regex(r"(\(?&d)\\(?&d)")] r"(&d\b" => Some(5));
}

#[test]
fn only_the_flag_for_case_reaches_a_definition() {
    takes!((define(d = "ab")) #[regex("(?&d)", ignore_case)] "aB" => Some(2));
    takes!((define(d = "ab")) #[regex("(?&d)(?i)(?&d)")] "abAB" => Some(4), "ABab" => None);
    takes!((define(d = ".")) #[regex("(?s)(?&d)")] "\n" => None);
    takes!((define(d = "a+")) #[regex("(?U)(?&d)")] "aa" => Some(2));
}

#[test]
fn a_lazy_quantifier_in_a_loop_stops_at_the_first_end() {
    takes!(() #[regex("<(.*?,?)*>")] "<a> >" => Some(3), "<a,b> >" => Some(5));
    takes!(() #[regex("<(.*?)+>")] "<a> >" => Some(3));
    takes!(() #[regex("<((.*?)+){2,}>")] "<a> >" => Some(3));
}
