//! Soft keywords, taken as names the way that a parser takes them.

use derivant::__private::scan::as_name;
use derivant::{Lexer, Scanner, Skip, Span};

use crate::support::tokens;

/// Each token as a name, once the scanner has reached the end.
fn names<'s, T: Lexer<'s, Extras: Default>>(source: &'s T::Source) -> Vec<Option<T>> {
    let mut scanner = T::lexer(source).spanned();
    let items: Vec<_> = scanner.by_ref().collect();
    let name = |(item, span): (Result<T, _>, _)| as_name(&mut scanner, item.ok()?.__kind(), span);
    items.into_iter().map(name).map(|name| name?.ok()).collect()
}

#[test]
fn a_soft_keyword_is_scanned_as_itself_and_can_be_a_name() {
    lexer! {
        #[lexer(skip = " ")]
        enum T<'s> {
            #[token("key", ignore_case, soft = Id)] Key,
            #[regex("'[a-z]*'", |s| s.slice().trim_matches('\''))]
            #[regex("[A-Za-z_][A-Za-z0-9_]*")] Id(&'s str),
            #[token("if")] If,
            #[token("0", soft = Int)] #[token("00", soft = Int)] Zero,
            #[regex("[0-9]+")] Int(u8),
        }
    }
    let text = "kEy if 00 x \u{212A}ey";
    assert_eq!(tokens::<T>(text), [T::Key, T::If, T::Zero, T::Id("x"), T::Key]);
    let expected = [Some(T::Id("kEy")), None, Some(T::Int(0)), None, Some(T::Id("\u{212A}ey"))];
    assert_eq!(names::<T>(text), expected);
}

#[test]
fn the_rule_is_the_one_that_would_have_won() {
    lexer! {
        #[lexer(skip = " ")]
        enum T {
            #[regex("[a-zA-Z]+", |_| 1)] #[regex("[a-z]+", |_| 2)] #[regex("[A-Z]+", |_| 3)]
            #[regex("[a-z]+", followed_by = ":", |_| 4)] Name(u8),
            #[token("on", ignore_case, soft = Name)] On,
            #[token("Up", soft = Name)] Up,
        }
    }
    assert_eq!(names::<T>("On on ON Up"), [1, 2, 3, 1].map(|rule| Some(T::Name(rule))));
}

#[test]
fn the_rule_is_of_the_keywords_mode_if_there_is_one() {
    lexer! {
        #[lexer(bytes, modes(Inner), skip(" ", mode = Initial, mode = Inner))]
        enum T {
            #[regex("[a-z]+", |_| 1)] #[regex("[a-y]+", mode = Inner, |_| 2)] Name(u8),
            #[token("go", push = Inner, soft = Name)] Go,
            #[token("in", mode = Inner, soft = Name)] In,
            #[token("z", mode = Inner, soft = Name)] Z,
        }
    }
    assert_eq!(names::<T>(b"go in z"), [1, 2, 1].map(|rule| Some(T::Name(rule))));
}

#[test]
fn only_the_extras_change() {
    lexer! {
        #[lexer(extras = Vec<Span>, modes(Inner), skip = " ")]
        enum T {
            #[regex("[a-z]+", push = Inner, |s| s.extras.push(s.span()))] Name,
            #[token("!", mode = Inner, pop)] Close,
            #[token("on", soft = Name)] On,
        }
    }
    let (mut scanner, span) = (T::lexer(" on on"), Span::new(1, 3));
    for expected in [Some(Ok(T::On)), Some(Ok(T::On)), None, None] {
        let before = scanner.span();
        assert_eq!(as_name(&mut scanner, T::On.__kind(), span), Some(Ok(T::Name)));
        assert_eq!((scanner.span(), scanner.mode()), (before, "Initial"));
        assert_eq!(scanner.next(), expected);
    }
    assert_eq!(scanner.extras, [span; 4]);
    assert_eq!(as_name(&mut scanner, T::On.__kind(), Span::new(5, 9)), None);
}

#[test]
fn a_callback_may_fail_but_not_skip_or_bump() {
    fn soft<'s>(scanner: &mut Scanner<'s, T>) -> bool {
        if scanner.slice() == "more" {
            scanner.bump(1);
        }
        scanner.slice() != "bad"
    }
    lexer! {
        #[lexer(skip = "[ é]")]
        enum T {
            #[regex("[a-z]+", soft)] Name,
            #[regex("[A-Z]+", |_| Skip)] Noise,
            #[token("more", soft = Name)] #[token("bad", soft = Name)] Word,
            #[token("UM", soft = Noise)] Um,
        }
    }
    assert_eq!(names::<T>("more moreé UM more"), [None, None, None, None]);
    let (mut scanner, span) = (T::lexer(" bad"), Span::new(1, 4));
    let error = as_name(&mut scanner, T::Word.__kind(), span).and_then(Result::err);
    assert_eq!(error.map(|error| error.span()), Some(span));
}
