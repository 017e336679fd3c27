//! `trivia(..)` and `layout(..)`.

use derivant::{LexErrorKind, Lexer, Scanner};

use crate::support::scan;

lexer! {
    #[lexer(modes(Quoted, Field), trivia(Comment), extras = usize)]
    #[lexer(skip(r"[ \t\f]+|\\\r?\n", mode = Initial, mode = Field))]
    #[lexer(skip(r"\r?\n", mode = Field))]
    #[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent))]
    enum Plain {
        Newline,
        Indent,
        Dedent,
        #[regex("#.*$")] Comment,
        #[regex("[a-z]+", |s| s.extras += 1, mode = Initial, mode = Field)] Name,
        #[token("'", push = Quoted)] #[token("'", mode = Quoted, pop)] Quote,
        #[regex("[^'{]+", mode = Quoted)] Text,
        #[token("{", mode = Quoted, push = Field)] Open,
        #[token("}", mode = Field, pop)] Close,
    }
}

lexer! {
    #[lexer(modes(Inner), skip = r"[ \t]+", trivia(Comment))]
    #[lexer(layout(
        newline = Newline, indent = Indent, dedent = Dedent, brackets("(" ")", Open Close),
    ))]
    enum Bracketed<'s> {
        Newline,
        Indent,
        Dedent,
        #[token("rem")] #[regex("#.*$")] Comment,
        #[token("if")] If,
        #[regex("[a-z]+")] Name(&'s str),
        #[token("(")] Left,
        #[token("(", mode = Inner, switch = Initial)] InnerLeft,
        #[token(")")] Right,
        #[token("[")] Open,
        #[token("]")] Close,
        #[token("@", switch = Inner)] At,
    }
}

lexer! {
    #[lexer(bytes, skip = " +", trivia(Comment), layout(newline = Semi, after(Name, ")")))]
    enum Go {
        #[token(";")] Semi,
        #[regex("//.*$")] Comment,
        #[regex("[a-z]+")] Name,
        #[token("any", soft = Name)] Any,
        #[token("func")] Func,
        #[token("+")] Plus,
        #[token(")")] Right,
    }
}

/// The layout's tokens as `;`, `>` and `<`, errors by their kind, and the rest as their text.
fn outline<'s, T>(text: &'s str) -> String
where
    T: Lexer<'s, Source = str, Extras: Default, Error = derivant::LexError> + std::fmt::Debug,
{
    let show = |(item, span): (Result<T, T::Error>, derivant::Span)| match item {
        Err(error) => format!("{:?}", error.kind()),
        Ok(token) => match format!("{token:?}").as_str() {
            "Newline" => ";".to_owned(),
            "Indent" => ">".to_owned(),
            "Dedent" => "<".to_owned(),
            _ => text[span.range()].to_owned(),
        },
    };
    T::lexer(text).spanned().map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn lines_and_blocks() {
    for (text, expected) in [
        ("", ""),
        ("\n  \n\t", ""),
        ("a", "a ;"),
        ("  a\n", "> a ; <"),
        ("a\n  b\n    c\nd", "a ; > b ; > c ; < < d ;"),
        ("a\n\tb\n\t c\n\n", "a ; > b ; > c ; < <"),
        ("a\n  b # x\n# y\n      # z\n  c\n# w", "a ; > b # x ; # y # z c ; # w <"),
        ("a\n  b\n# x\nc", "a ; > b ; # x < c ;"),
        ("a \\\n    b\nc", "a b ; c ;"),
        ("\u{feff}a\r\n  b\r\n\r\nc", "a ; > b ; < c ;"),
        ("\u{feff} a", "> a ; <"),
        ("a\n  b\n\x0C\n\x0C  c\n  \x0Cd", "a ; > b ; c ; < d ;"),
        ("'x\n  {a\n    b}'\n c", "' x\n   { a b } ' ; > c ; <"),
        ("a\n  ?\n  b", "a ; > NoMatch ; b ; <"),
    ] {
        assert_eq!(outline::<Plain>(text), expected, "{text:?}");
    }
}

#[test]
fn a_newline_is_its_line_break_and_indents_are_empty() {
    assert_eq!(
        scan::<Plain>("a\r\n b\n c"),
        "Name:a|Newline:\r\n|Indent:|Name:b|Newline:\n|Name:c|Newline:|Dedent:"
    );
    let starts: Vec<_> = Plain::lexer("a\n  b\nc ").spanned().map(|it| it.1.start).collect();
    assert_eq!(starts, [0, 1, 4, 4, 5, 6, 6, 8]);
}

#[test]
fn brackets_hide_lines() {
    for (text, expected) in [
        ("a (\n  b [\nc\n]\n )\n d", "a ( b [ c ] ) ; > d ; <"),
        ("@(\n a)\nb", "@ ( a ) ; b ;"),
        ("a )\n (\n)", "a ) ; > ( ) ; <"),
        ("a\n b (\nc\n", "a ; > b ( c"),
        ("if\n   rem\n if", "if ; rem > if ; <"),
    ] {
        assert_eq!(outline::<Bracketed>(text), expected, "{text:?}");
    }
}

#[test]
fn after_names_the_tokens_that_may_end_a_line() {
    use Go::*;
    let tokens = crate::support::tokens::<Go>(b"a +\n b // c\n\nfunc\nany\n);\n)");
    assert_eq!(tokens, [Name, Plus, Name, Comment, Semi, Func, Any, Semi, Right, Semi, Right, Semi]);
    assert_eq!(crate::support::tokens::<Go>(b"a +"), [Name, Plus]);
}

#[test]
fn one_slip_in_indentation_is_one_error() {
    for (text, expected) in [
        ("a\n    b\n   c\n    d\ne", "a ; > b ; UnalignedIndentation c ; d ; < e ;"),
        ("a\n    b\n   c\n   d\ne", "a ; > b ; UnalignedIndentation c ; d ; < e ;"),
        ("a\n    b\n c\n    d\ne", "a ; > b ; UnalignedIndentation < c ; > d ; < e ;"),
        ("a\n    b\n\tc\n\t\td\n    e", "a ; > b ; MixedIndentation c ; > d ; < e ; <"),
        ("a\n\tb\n        c\n\td", "a ; > b ; MixedIndentation c ; d ; <"),
        ("a\n\tb\n\t\tc\n        d", "a ; > b ; > c ; MixedIndentation < d ; <"),
    ] {
        assert_eq!(outline::<Plain>(text), expected, "{text:?}");
    }
    let error = Plain::lexer("a\n    b\n   c").find_map(Result::err).unwrap();
    assert_eq!(
        error.to_string(),
        "this line's indentation matches no enclosing block (bytes 11..11)"
    );
}

#[test]
fn ten_thousand_levels_are_one_error() {
    let line = |depth| " ".repeat(depth) + "a\n";
    let text = (0..10_000).map(line).collect::<String>() + "b";
    let expected = format!("a ; {}> TooMuchIndentation ; < {}b ;", "> a ; ".repeat(128), "< ".repeat(128));
    assert_eq!(outline::<Plain>(&text), expected);
    let error = Plain::lexer(&text).find_map(Result::err).unwrap();
    assert_eq!(text[..error.span().start].lines().count(), 130);
    assert_eq!(error.kind(), LexErrorKind::TooMuchIndentation);
}

#[test]
fn the_widest_indentation() {
    let text = |first: &str, second: &str| format!("a\n{first}b\n{second}c\nd");
    let widest = " \t".repeat(512);
    assert_eq!(outline::<Plain>(&text(&widest, &widest)), "a ; > b ; c ; < d ;");
    let other = widest[..1023].to_owned() + " ";
    assert_eq!(outline::<Plain>(&text(&widest, &other)), "a ; > b ; MixedIndentation c ; < d ;");
    let wider = " ".repeat(70_000);
    assert_eq!(outline::<Plain>(&text(&(widest + " "), &wider)), "a ; > TooMuchIndentation ; < d ;");
}

#[test]
fn a_callback_runs_once_and_after_the_indent() {
    let mut scanner = Plain::lexer("a\n b");
    assert_eq!(scanner.nth(2), Some(Ok(Plain::Indent)));
    assert_eq!((scanner.extras, scanner.slice(), scanner.remainder()), (1, "", "b"));
    assert_eq!(scanner.clone().collect::<Vec<_>>(), scanner.by_ref().collect::<Vec<_>>());
    assert_eq!((scanner.extras, scanner.next()), (2, None));
}

#[test]
fn a_scanner_may_be_paused_or_bumped_after_an_indent() {
    let mut scanner = Scanner::<Bracketed>::partial(" ab c");
    assert_eq!(scanner.next(), Some(Ok(Bracketed::Indent)));
    let mut paused = scanner.clone().pause();
    assert_eq!(paused.next(), None);
    assert_eq!(paused.resume("ab c").next(), Some(Ok(Bracketed::Name("ab"))));
    scanner.bump(1);
    assert_eq!(scanner.next(), Some(Ok(Bracketed::Name("b"))));
}

#[test]
fn morphing_within_a_line_makes_no_indent() {
    let mut scanner = Bracketed::lexer("a b");
    scanner.next();
    assert_eq!(scanner.morph::<Bracketed>().next(), Some(Ok(Bracketed::Name("b"))));
}

#[test]
fn trivia_need_no_layout() {
    lexer! {
        #[lexer(trivia(Space))]
        enum Token { #[token("a")] A, #[token(" ")] Space }
    }
    assert_eq!(scan::<Token>("a a"), "A:a|Space: |A:a");
    assert_eq!([0, 1].map(Token::__is_trivia), [false, true]);
    assert_eq!([Token::__HAS_TRIVIA, Token::__HAS_LAYOUT, Plain::__HAS_LAYOUT], [true, false, true]);
    assert_eq!([0, 1, 2, 3].map(Plain::__is_layout), [true, true, true, false]);
}
