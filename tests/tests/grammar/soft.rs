//! Keywords that are also names. No grammar here has a `lookahead`.

#![expect(dead_code, reason = "the trees are read through `Debug`")]

use derivant::{Grammar, Lexer, ParseErrorKind, Scanner, Span};

use crate::reading_ahead::shown;

#[derive(Lexer, Debug)]
#[lexer(skip = " +")]
enum Token<'s> {
    #[regex("[a-z_]+")]
    Name(&'s str),
    #[token("print", soft = Name)]
    Print,
    #[token("from", soft = Name)]
    From,
    #[token("on", soft = Name)]
    On,
    #[token("_", soft = Name)]
    Wildcard,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("=")]
    Is,
    #[token(";")]
    Semicolon,
}

#[derive(Grammar, Debug)]
#[grammar(tokens = Token)]
pub struct Program<'s>(Vec<Stmt<'s>>);

#[derive(Grammar, Debug)]
enum Stmt<'s> {
    #[rule("print" _ ";")]
    Print(Expr<'s>),
    #[rule(_ ("=" _)? ";")]
    Plain(Expr<'s>, Option<Expr<'s>>),
    #[rule("from" _:Name _:Name - "on"? ("on" _?)? ";")]
    From(&'s str, Option<&'s str>, Option<Expr<'s>>),
    #[grammar(error)]
    Broken(Span),
}

#[derive(Grammar, Debug)]
enum Expr<'s> {
    #[rule(_:Name)]
    Var(&'s str),
    #[rule("_")]
    Hole,
    #[rule("(" _ ")")]
    Group(Box<Expr<'s>>),
    #[rule(_ "(" _ ")")]
    Call(Box<Expr<'s>>, Box<Expr<'s>>),
}

fn statement(text: &str) -> String {
    let whole = shown::<Program>(text);
    whole
        .strip_prefix("Program([")
        .and_then(|it| it.strip_suffix("])"))
        .unwrap_or(&whole)
        .to_owned()
}

#[test]
fn a_keyword_is_a_name_where_only_that_fits() {
    assert_eq!(statement("print = from;"), "Plain(Var(print), Some(Var(from)))");
    assert_eq!(statement("print print;"), "Print(Var(print))");
    assert_eq!(
        statement("print(((a))) = b;"),
        "Plain(Call(Var(print), Group(Group(Var(a)))), Some(Var(b)))"
    );
    assert_eq!(statement("from _ from;"), "From(_, Some(from), None)");
}

#[test]
fn where_both_fit_it_is_a_keyword() {
    assert_eq!(statement("print(a);"), "Print(Group(Var(a)))");
    assert_eq!(statement("_(_);"), "Plain(Call(Hole, Hole), None)");
}

#[test]
fn a_name_can_leave_out_a_keyword() {
    assert_eq!(statement("from on on;"), "From(on, None, None)");
    assert_eq!(statement("from a on on;"), "From(a, None, Some(Var(on)))");
    assert!(statement("from a on on b;").starts_with("13: "));
}

#[test]
fn messages_do_not_list_keywords_beside_their_name() {
    assert_eq!(statement("a = ;"), "4: expected Name or `(`, found `;`");
    assert_eq!(statement("from a b c;"), "9: expected `on` or `;`, found `c`");
}

#[test]
fn recovery_takes_keywords_as_names_too() {
    let (tree, errors) =
        Program::parse_recovering("print = ; print = on; on = = on; print(_) = _;");
    let is_sound = |stmt: &Stmt| !matches!(stmt, Stmt::Broken(_));
    assert_eq!(
        tree.unwrap().0.iter().map(is_sound).collect::<Vec<_>>(),
        [false, true, false, true]
    );
    assert_eq!(errors.len(), 2);
}

fn short<'s>(scanner: &mut Scanner<'s, Measured>) -> Result<usize, &'static str> {
    Some(scanner.slice().len()).filter(|&length| length < 4).ok_or("too long")
}

#[derive(Lexer, Debug)]
#[lexer(skip = " +")]
enum Measured {
    #[regex("[a-z]+", short)]
    Word(usize),
    #[token("let", soft = Word)]
    Let,
    #[token("const", soft = Word)]
    Const,
}

#[derive(Grammar, Debug)]
#[grammar(tokens = Measured)]
#[rule("const" _:Word*)]
struct Lengths(Vec<usize>);

#[test]
fn the_name_s_callback_makes_the_payload() {
    assert_eq!(Lengths::parse("const a let ab").unwrap().0, [1, 3, 2]);
    let error = Lengths::parse("const a const").unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ParseErrorKind::Conversion, 8..13));
    assert!(error.message().contains("too long"), "{error}");
}
