//! What a rule puts in each kind of field.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use derivant::{Grammar, Lexer, ParseErrorKind, Span, Spanned};

use crate::tokens::Token;

#[derive(Grammar, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[rule(_:Int)]
struct Number(i64);

fn spanned<T>(value: T, range: Range<usize>) -> Spanned<T> {
    Spanned::new(value, range.into())
}

#[test]
fn tokens_give_their_payload_their_text_or_their_presence() {
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    #[rule(owned:Name boxed:Name wide:Int text:Text sign:("+" | "-") truth:Bool r#mut:"mut"? maybe:Bool? Name)]
    struct All<'s> {
        owned: String,
        boxed: Box<str>,
        wide: i128,
        text: &'s str,
        sign: Spanned<&'s str>,
        truth: bool,
        r#mut: bool,
        maybe: Option<bool>,
        #[grammar(default)]
        extra: Vec<u8>,
        #[grammar(span)]
        range: Range<usize>,
    }
    let expected = All {
        owned: "a".into(),
        boxed: "b".into(),
        wide: 7,
        text: "\"t\"",
        sign: spanned("-", 11..12),
        truth: false,
        r#mut: true,
        maybe: Some(false),
        extra: Vec::new(),
        range: 1..30,
    };
    assert_eq!(All::parse(" a b 7 \"t\" - false mut false z "), Ok(expected));
}

#[test]
fn a_token_may_be_named_by_a_keyword_of_a_later_edition() {
    #[derive(derivant::Lexer)]
    #[allow(non_camel_case_types)]
    enum Word {
        #[regex("[0-9]")]
        r#gen(u8),
    }
    #[derive(Grammar)]
    #[grammar(tokens = Word)]
    #[rule(_:r#gen)]
    struct Digit(u8);
    assert_eq!(Digit::parse("7").unwrap().0, 7);
}

#[test]
fn rule_types_are_found_under_every_wrapper() {
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    #[rule(_ _ _ "[" _* "]" "(" _* ")" _? ";" _:Number)]
    struct All(
        Rc<Number>,
        Arc<Spanned<Number>>,
        Spanned<Box<Number>>,
        Spanned<Vec<Box<Number>>>,
        Box<[Number]>,
        Box<Option<Number>>,
        Box<Number>,
    );
    let expected = All(
        Rc::new(Number(1)),
        Arc::new(spanned(Number(2), 2..3)),
        spanned(Box::new(Number(3)), 4..5),
        spanned(vec![Box::new(Number(4)), Box::new(Number(5))], 7..10),
        Box::new([Number(6)]),
        Box::new(None),
        Box::new(Number(7)),
    );
    assert_eq!(All::parse("1 2 3 [4 5] (6) ; 7"), Ok(expected));
}

#[test]
fn a_type_without_a_rule_is_its_fields_in_order() {
    #[derive(Grammar, Debug, PartialEq)]
    #[rule(_:Name)]
    struct Word(String);
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    struct Line {
        word: Option<Word>,
        numbers: Option<VecDeque<Number>>,
    }
    assert_eq!(Line::parse(""), Ok(Line { word: None, numbers: None }));
    assert_eq!(
        Line::parse("a 1 2"),
        Ok(Line { word: Some(Word("a".into())), numbers: Some([Number(1), Number(2)].into()) })
    );
}

#[test]
fn separated_lists() {
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    enum List<'s> {
        #[rule("(" _:Int* % "," ")")]
        Strict(Vec<i64>),
        #[rule("[" _+ %% ("," | ";") "]")]
        Trailing(BTreeSet<Number>),
        #[rule("{" terms:Int+ % signs:("+" | "-") "}")]
        Sum { terms: Vec<i64>, signs: Vec<&'s str> },
    }
    assert_eq!(List::parse("()"), Ok(List::Strict(vec![])));
    assert_eq!(List::parse("(1, 2)"), Ok(List::Strict(vec![1, 2])));
    assert_eq!(List::parse("[2; 1, 2;]"), Ok(List::Trailing([Number(1), Number(2)].into())));
    assert_eq!(
        List::parse("{1 + 2 - 3}"),
        Ok(List::Sum { terms: vec![1, 2, 3], signs: vec!["+", "-"] })
    );
    for bad in ["(1,)", "(,)", "[]", "[;]", "[1,,]", "{1 +}"] {
        assert!(List::parse(bad).is_err(), "{bad}");
    }
}

#[test]
fn an_optional_list_is_some_once_its_group_is_there() {
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    #[rule(Name ("(" _* % "," ")")?)]
    struct Call(Option<Vec<Number>>);
    assert_eq!(Call::parse("f"), Ok(Call(None)));
    assert_eq!(Call::parse("f()"), Ok(Call(Some(vec![]))));
    assert_eq!(Call::parse("f(1)"), Ok(Call(Some(vec![Number(1)]))));
}

#[test]
fn a_variant_may_have_several_rules() {
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    #[rule(from:Int ":" to:Int)]
    #[rule(":" to:Int)]
    struct Slice {
        from: Option<i64>,
        to: i64,
    }
    assert_eq!(Slice::parse("1:2"), Ok(Slice { from: Some(1), to: 2 }));
    assert_eq!(Slice::parse(":2"), Ok(Slice { from: None, to: 2 }));
}

#[derive(Grammar)]
#[rule(_:Name "=" _:Int)]
struct Pair(String, i64);

fn entry(pair: Pair) -> Result<(String, i64), &'static str> {
    if pair.1 > 0 { Ok((pair.0, pair.1)) } else { Err("must be positive") }
}

fn unquote(text: &str) -> Result<&str, &'static str> {
    Some(text.trim_matches('"')).filter(|inner| !inner.is_empty()).ok_or("must not be empty")
}

#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Token)]
#[rule(small:Int bytes:Int* title:Text? "{" entries* % "," "}")]
struct Converted<'s> {
    #[grammar(with = str::parse)]
    small: Spanned<i8>,
    #[grammar(with = u8::try_from, from = i64)]
    bytes: Vec<u8>,
    #[grammar(with = unquote)]
    title: Option<&'s str>,
    #[grammar(with = entry, from = Pair)]
    entries: BTreeMap<String, i64>,
}

#[test]
fn with_converts_each_element() {
    let expected = Converted {
        small: spanned(1, 0..1),
        bytes: vec![2, 3],
        title: Some("t"),
        entries: [("a".into(), 4), ("b".into(), 5)].into(),
    };
    assert_eq!(Converted::parse("1 2 3 \"t\" { b = 5, a = 4 }"), Ok(expected));
}

#[test]
fn a_failed_conversion_is_an_error_at_its_element() {
    for (text, at, message) in [
        ("300 {}", "300", "number too large to fit in target type"),
        ("1 2 256 {}", "256", "out of range integral type conversion attempted"),
        ("1 \"\" {}", "\"\"", "must not be empty"),
        ("1 { a = 1, b = 0 }", "b = 0", "must be positive"),
    ] {
        let error = Converted::parse(text).unwrap_err();
        assert_eq!(
            (error.kind(), &text[error.span().range()], error.message()),
            (ParseErrorKind::Conversion, at, message)
        );
    }
}

#[test]
fn an_empty_match_lies_after_the_last_token() {
    #[derive(Grammar, Debug)]
    #[rule(Int?)]
    struct Maybe(#[grammar(span)] Span);
    #[derive(Grammar, Debug)]
    #[grammar(tokens = Token)]
    #[rule(Name _ ";")]
    struct Line(Maybe);
    assert_eq!(Line::parse("a  ;").unwrap().0.0, Span::new(1, 1));
    assert_eq!(Line::parse("a 1 ;").unwrap().0.0, Span::new(2, 3));
}

#[test]
fn a_byte_lexer_gives_bytes() {
    #[derive(Lexer)]
    #[lexer(bytes, skip = " ")]
    enum Byte {
        #[regex("[^ ,]+")]
        Cell,
        #[token(",")]
        Comma,
    }
    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Byte)]
    #[rule(_:Cell "," _:Cell)]
    struct Row<'s>(&'s [u8], #[grammar(with = str::parse)] u32);
    assert_eq!(Row::parse(b"\xFF, 12"), Ok(Row(b"\xFF", 12)));
    assert_eq!(Row::parse(b"a, \xFF").unwrap_err().kind(), ParseErrorKind::Conversion);
}

#[test]
fn from_may_leave_out_lifetimes() {
    #[derive(Grammar)]
    #[rule(_:Name)]
    struct Word<'s>(&'s str);

    fn text(word: Word<'_>) -> Result<&str, String> {
        Ok(word.0)
    }

    fn first(name: &str) -> Result<&str, &'static str> {
        name.get(..1).ok_or("no first byte")
    }

    #[derive(Grammar)]
    #[grammar(tokens = Token)]
    #[rule(_ _ _ _:Name)]
    struct Words<'a, 'b>(
        #[grammar(with = text, from = Word)] &'a str,
        #[grammar(with = text, from = Word<'_>)] &'b str,
        #[grammar(with = text, from = Word<'a>)] &'a str,
        #[grammar(with = first, from = &str)] &'b str,
    );

    let Words(a, b, c, d) = Words::parse("a b c de").unwrap();
    assert_eq!([a, b, c, d], ["a", "b", "c", "d"]);
}

#[test]
fn a_rule_type_may_be_named_string() {
    mod shadowed {
        use crate::tokens::Token;

        #[derive(derivant::Grammar)]
        #[rule(_:Text)]
        pub struct String(pub std::string::String);

        #[derive(derivant::Grammar)]
        #[grammar(tokens = Token)]
        pub struct Strings(pub Vec<self::String>);
    }

    assert_eq!(shadowed::Strings::parse(r#""a" "b""#).unwrap().0[1].0, r#""b""#);
}
