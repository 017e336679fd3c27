//! `lookahead = any` and `prefer`, on the places where real languages need them.

#![expect(dead_code, reason = "the trees are read through `Debug`")]

use derivant::{Grammar, Lexer, Span};

#[derive(Lexer, Debug)]
#[lexer(skip = " +")]
pub enum Token<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
    #[token("fn")]
    Fn,
    #[token("struct")]
    Struct,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("[")]
    OpenSquare,
    #[token("]")]
    CloseSquare,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token(".")]
    Dot,
    #[token("=")]
    Is,
    #[token("=>")]
    Arrow,
    #[token("*")]
    Star,
    #[token("-")]
    Minus,
    #[token("#")]
    Hash,
}

/// The tree as `Debug` writes it, without quotes, or the error.
pub fn shown<'s, G: Grammar<'s, Source = str> + std::fmt::Debug>(text: &'s str) -> String {
    match G::parse(text) {
        Ok(tree) => format!("{tree:?}").replace('"', ""),
        Err(error) => format!("{}: {}", error.span().start, error.message()),
    }
}

#[derive(Grammar, Debug)]
#[grammar(tokens = Token, lookahead = any)]
pub enum Script<'s> {
    #[rule(_:Name)]
    Var(&'s str),
    #[rule("(" _+ % "," ")")]
    Group(Vec<Script<'s>>),
    #[rule("(" _:Name* % "," ")" "=>" _, prec = 1)]
    Arrow(Vec<&'s str>, Box<Script<'s>>),
    #[rule(_ "-" _, left = 2)]
    Sub(Box<Script<'s>>, Box<Script<'s>>),
}

#[test]
fn arrow_functions_stand_beside_brackets() {
    let parse = shown::<Script>;
    assert_eq!(parse("(a, b, c, d)"), "Group([Var(a), Var(b), Var(c), Var(d)])");
    assert_eq!(parse("(a, b, c, d) => a - b"), "Arrow([a, b, c, d], Sub(Var(a), Var(b)))");
    assert_eq!(parse("((a) => (a)) - b"), "Sub(Group([Arrow([a], Group([Var(a)]))]), Var(b))");
    assert_eq!(parse("(a, b - c) => a"), "11: expected `-` or end of input, found `=>`");
    assert_eq!(parse("(a, b, c) b"), "10: expected `=>`, `-` or end of input, found `b`");
    assert_eq!(parse("()"), "2: expected `=>`, found end of input");
}

#[derive(Grammar, Debug)]
#[grammar(tokens = Token, lookahead = any)]
enum C<'s> {
    #[rule(_:Name)]
    Var(&'s str),
    #[rule("(" _ ")")]
    Group(Box<C<'s>>),
    #[rule("(" _ ")" _, prec = 3, prefer)]
    Cast(CType<'s>, Box<C<'s>>),
    #[rule("*" _, prec = 3)]
    Deref(Box<C<'s>>),
    #[rule(_ "*" _, left = 2)]
    Mul(Box<C<'s>>, Box<C<'s>>),
}

#[derive(Grammar, Debug)]
#[rule(_:Name _:"*"*)]
struct CType<'s>(&'s str, Vec<&'s str>);

#[test]
fn a_preferred_cast_wins_only_where_both_are_possible() {
    let parse = shown::<C>;
    assert_eq!(parse("(t) * x"), "Cast(CType(t, []), Deref(Var(x)))");
    assert_eq!(parse("(t * * *) x * y"), "Mul(Cast(CType(t, [*, *, *]), Var(x)), Var(y))");
    assert_eq!(parse("(t * * x) * y"), "Mul(Group(Mul(Var(t), Deref(Var(x)))), Var(y))");
    assert_eq!(parse("x * (t)"), "Mul(Var(x), Group(Var(t)))");
}

#[derive(Grammar, Debug)]
#[grammar(tokens = Token, lookahead = any)]
enum Sharp<'s> {
    #[rule(_:Name)]
    Var(&'s str),
    #[rule("(" _ ")")]
    Group(Box<Sharp<'s>>),
    #[rule(_ "<" _, left = 1)]
    Less(Box<Sharp<'s>>, Box<Sharp<'s>>),
    #[rule(_ ">" _, left = 1)]
    Greater(Box<Sharp<'s>>, Box<Sharp<'s>>),
    #[rule(_ "-" _, left = 2)]
    Sub(Box<Sharp<'s>>, Box<Sharp<'s>>),
    #[rule(_ "(" _* % "," ")", prec = 3)]
    Call(Box<Sharp<'s>>, Vec<Sharp<'s>>),
    #[rule(_ "<" _:Name+ % "," ">" "(" _* % "," ")", prec = 3, prefer)]
    Generic(Box<Sharp<'s>>, Vec<&'s str>, Vec<Sharp<'s>>),
}

#[test]
fn generic_calls_stand_beside_comparisons() {
    let parse = shown::<Sharp>;
    assert_eq!(parse("f<a, b>(c)"), "Generic(Var(f), [a, b], [Var(c)])");
    assert_eq!(parse("x - f<a>(c)"), "Sub(Var(x), Generic(Var(f), [a], [Var(c)]))");
    assert_eq!(parse("x - f < a > c"), "Greater(Less(Sub(Var(x), Var(f)), Var(a)), Var(c))");
    assert_eq!(parse("g(f<a, b>(c))"), "Call(Var(g), [Generic(Var(f), [a, b], [Var(c)])])");
    assert_eq!(
        parse("g(f<a, b>c)"),
        "Call(Var(g), [Less(Var(f), Var(a)), Greater(Var(b), Var(c))])"
    );
}

#[derive(Grammar, Debug)]
#[grammar(tokens = Token, default_lookahead = any)]
pub struct Items<'s>(Vec<Item<'s>>);

#[derive(Grammar, Debug)]
pub enum Item<'s> {
    Function(Function<'s>),
    Record(Record<'s>),
    #[rule((_ "=")+ _ ";")]
    Assign(Vec<Target<'s>>, Script<'s>),
    #[grammar(error)]
    Broken(Span),
}

#[derive(Grammar, Debug)]
#[rule(_* "fn" _:Name ";")]
pub struct Function<'s>(Vec<Attribute<'s>>, &'s str);

#[derive(Grammar, Debug)]
#[rule(_* "struct" _:Name ";")]
pub struct Record<'s>(Vec<Attribute<'s>>, &'s str);

#[derive(Grammar, Debug)]
#[rule("#" "[" _:Name "]")]
pub struct Attribute<'s>(&'s str);

#[derive(Grammar, Debug)]
pub enum Target<'s> {
    #[rule(_:Name)]
    Name(&'s str),
    #[rule("(" _+ % "," ")")]
    Tuple(Vec<Target<'s>>),
}

#[test]
fn items_each_begin_with_their_own_attributes() {
    assert_eq!(
        shown::<Items>("#[a] #[b] struct s; #[c] fn f;"),
        "Items([Record(Record([Attribute(a), Attribute(b)], s)), Function(Function([Attribute(c)], f))])"
    );
    assert_eq!(shown::<Items>("#[a] #[b] x"), "10: expected `fn`, `struct` or `#`, found `x`");
}

#[test]
fn a_chain_of_targets_ends_at_the_value() {
    assert_eq!(
        shown::<Items>("a = (b, c) = (d, e);"),
        "Items([Assign([Name(a), Tuple([Name(b), Name(c)])], Group([Var(d), Var(e)]))])"
    );
}

#[test]
fn recovery_gives_up_only_the_bad_items() {
    let text = "a = (b, c) = d; #[x] #[y] f; a = (b, c -) = d; #[z] fn g; a = (b) => c;";
    let (tree, errors) = Items::parse_recovering(text);
    let found: Vec<_> = errors.iter().map(|error| &text[error.span().range()]).collect();
    assert_eq!(found, ["f", ")"]);
    let items = tree.unwrap().0;
    let is_sound = |item: &Item| !matches!(item, Item::Broken(_));
    assert_eq!(items.iter().map(is_sound).collect::<Vec<_>>(), [true, false, false, true, true]);
}

/// No `any`: a `prefer` asks for its own decision to be read ahead.
#[derive(Grammar, Debug)]
#[grammar(tokens = Token)]
enum Dangling<'s> {
    #[rule(_:Name)]
    Do(&'s str),
    #[rule("if" _, prefer)]
    If(Box<Dangling<'s>>),
    #[rule("if" _ "else" _)]
    IfElse(Box<Dangling<'s>>, Box<Dangling<'s>>),
}

#[test]
fn the_first_decision_where_two_trees_part_chooses() {
    assert_eq!(shown::<Dangling>("if a else b"), "IfElse(Do(a), Do(b))");
    assert_eq!(shown::<Dangling>("if if a else b"), "IfElse(If(Do(a)), Do(b))");
    assert_eq!(shown::<Dangling>("if if a else b else c"), "IfElse(IfElse(Do(a), Do(b)), Do(c))");
}
