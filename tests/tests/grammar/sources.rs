//! Lent extras, tokens from an iterator, and prefixes.

use std::panic::{AssertUnwindSafe, catch_unwind};

use derivant::{Grammar, LexError, Lexer, ParseErrorKind, Scanner, Span};

/// It has neither `Default` nor `Clone`.
struct Interner {
    names: Vec<String>,
    numbers_scanned: usize,
}

fn interner() -> Interner {
    Interner { names: vec!["old".to_owned()], numbers_scanned: 0 }
}

fn intern(interner: &mut Interner, name: &str) -> Result<usize, &'static str> {
    assert_ne!(name, "panic");
    if name == "reserved" {
        return Err("that name is reserved");
    }
    Ok(interner.names.iter().position(|known| known == name).unwrap_or_else(|| {
        interner.names.push(name.to_owned());
        interner.names.len() - 1
    }))
}

fn number(scanner: &mut Scanner<'_, Token>) -> Option<u32> {
    scanner.extras.numbers_scanned += 1;
    scanner.slice().parse().ok()
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " +", extras = Interner)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("let", soft = Name)]
    Let,
    #[regex("[0-9]+", number)]
    Int(u32),
    #[token("=")]
    Is,
    #[token(";")]
    Semicolon,
}

#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Token)]
struct Settings(Vec<Setting>);

#[derive(Grammar, Debug, PartialEq)]
enum Setting {
    #[rule("let"? _:Name "=" _:Int ";")]
    Set(#[grammar(with_extras = intern)] usize, u32),
    #[grammar(error)]
    Broken(Span),
}

#[test]
fn callbacks_and_functions_share_the_lent_extras() {
    let mut extras = interner();
    let tree = Settings::parser("a = 1; let old = 2; let = 3;").extras(&mut extras).parse();
    assert_eq!(tree.unwrap().0, [Setting::Set(1, 1), Setting::Set(0, 2), Setting::Set(2, 3)]);
    assert_eq!((extras.names.join(" "), extras.numbers_scanned), ("old a let".to_owned(), 3));
}

#[test]
fn lent_extras_see_the_input_once_when_a_parse_fails_or_recovers() {
    let text = "a = 1; b = = 2; reserved = 3; c = 4; d = $;";
    let mut extras = interner();
    let error = Settings::parser(text).extras(&mut extras).parse().unwrap_err();
    assert_eq!((error.message(), extras.numbers_scanned), ("expected Int, found `=`", 1));

    let mut extras = interner();
    let (tree, errors) = Settings::parser(text).extras(&mut extras).parse_recovering();
    let kinds: Vec<_> = errors.iter().map(|error| error.kind()).collect();
    assert_eq!(kinds, [error.kind(), ParseErrorKind::Conversion, ParseErrorKind::InvalidToken]);
    assert_eq!((&errors[0], extras.numbers_scanned), (&error, 4));
    assert_eq!(tree.unwrap().0[3], Setting::Set(2, 4));
}

#[test]
fn the_extras_come_back_after_a_panic() {
    let mut extras = interner();
    let parse = || Settings::parser("a = 1; panic = 2;").extras(&mut extras).parse();
    assert!(catch_unwind(AssertUnwindSafe(parse)).is_err());
    assert_eq!(extras.names, ["old", "a"]);
}

#[test]
fn the_options_combine() {
    let text = "a = 1;; b = 2; = c";
    let mut last_was_a_semicolon = false;
    let tokens = Token::lexer_with_extras(text, interner()).spanned().filter(|(token, _)| {
        let is_one = *token == Ok(Token::Semicolon);
        !(std::mem::replace(&mut last_was_a_semicolon, is_one) && is_one)
    });
    let mut extras = interner();
    let (tree, end) =
        Settings::parser(text).tokens(tokens).extras(&mut extras).parse_prefix().unwrap();
    assert_eq!((tree.0, end), (vec![Setting::Set(1, 1), Setting::Set(2, 2)], 14));
    assert_eq!(extras.numbers_scanned, 0);
}

#[derive(Lexer, Debug, Clone)]
#[lexer(skip = " +")]
enum Plain {
    #[regex("[a-zé]+")]
    Name,
    #[token("+")]
    Plus,
    #[token(",")]
    Comma,
    #[token("}")]
    Close,
    Nothing,
}

#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Plain, lookahead = 2)]
#[rule((_:Name | Nothing)+ % "+" ("+" ",")?)]
struct Sum<'s>(Vec<&'s str>);

#[test]
fn tokens_may_come_from_anywhere() {
    let spanned = |token, start, end| (Ok::<_, LexError>(token), Span::new(start, end));
    let tokens =
        [spanned(Plain::Nothing, 0, 0), spanned(Plain::Plus, 0, 1), spanned(Plain::Name, 1, 3)];
    assert_eq!(Sum::parser("?é").tokens(tokens.clone()).parse(), Ok(Sum(vec!["é"])));
    assert_eq!(
        Sum::parser("?é").tokens(tokens[..2].to_vec()).parse().unwrap_err().kind(),
        ParseErrorKind::UnexpectedEnd
    );
    for bad in [spanned(Plain::Name, 1, 2), spanned(Plain::Name, 1, 9)] {
        let error = Sum::parser("?é").tokens([bad.clone()]).parse().unwrap_err();
        assert!(error.message().ends_with("is not a part of the input"), "{error}");
        assert_eq!(Sum::parser("?é").tokens([bad]).parse_recovering().1, [error]);
    }
}

#[test]
fn a_prefix_ends_before_what_cannot_go_on() {
    let prefix = |text| Sum::parser(text).parse_prefix().map(|(sum, end)| (sum.0.len(), end));
    assert_eq!(prefix("a + b } c"), Ok((2, 5)));
    assert_eq!(prefix("a + b  $"), Ok((2, 5)));
    assert_eq!(prefix("a + , b "), Ok((1, 5)));
    assert_eq!(prefix("a  "), Ok((1, 1)));
    for unfinished in ["a + }", "a + $", "a +", "}"] {
        assert_eq!(prefix(unfinished), Err(Sum::parse(unfinished).unwrap_err()));
    }
}

#[test]
fn a_prefix_reads_no_further_than_it_must() {
    let endless = std::iter::repeat((Ok(Plain::Name), Span::new(0, 1)));
    assert_eq!(Sum::parser("a").tokens(endless).parse_prefix(), Ok((Sum(vec!["a"]), 1)));
}
