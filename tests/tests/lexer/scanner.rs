//! `Scanner`'s methods.

use derivant::{Lexer, Span};

lexer! {
    #[lexer(skip = " ", extras = u8)]
    enum Outer {
        #[regex("[a-zé]+")] Word,
        #[token("<", |s| s.extras += 1)] Open,
    }
}

lexer! {
    #[lexer(extras = u32)]
    enum Inner {
        #[regex("^[^>]+")] AtLineStart,
        #[regex("[^>]+")] Raw,
    }
}

#[test]
fn it_tells_where_it_is() {
    let mut scanner = Outer::lexer("\u{FEFF}ab ? c ");
    assert_eq!((scanner.slice(), scanner.remainder()), ("", "ab ? c "));
    scanner.next();
    assert_eq!((scanner.span(), scanner.slice(), scanner.remainder()), (Span::new(3, 5), "ab", " ? c "));
    assert!(scanner.next().is_some_and(|item| item.is_err()));
    assert_eq!((scanner.span(), scanner.source()), (Span::new(6, 7), "\u{FEFF}ab ? c "));
    assert_eq!(scanner.clone().count(), 1);
    assert_eq!([scanner.next(), scanner.next(), scanner.next()], [Some(Ok(Outer::Word)), None, None]);
    assert_eq!(scanner.span(), Span::new(10, 10));
}

#[test]
fn morph_keeps_the_place_the_extras_and_what_came_before() {
    let mut outer = Outer::lexer("<a b>");
    outer.next();
    let mut inner = outer.morph::<Inner>();
    assert_eq!((inner.slice(), inner.extras), ("<", 1));
    assert_eq!((inner.next(), inner.slice()), (Some(Ok(Inner::Raw)), "a b"));
}

#[test]
#[should_panic = "cuts a character"]
fn bump_refuses_to_cut_a_character() {
    Outer::lexer("é").bump(1);
}

#[test]
#[should_panic = "passes the input's end"]
fn bump_refuses_to_pass_the_end() {
    Outer::lexer("a").bump(usize::MAX);
}
