//! `@N`, `-` and `EOF`. None of these grammars asks for more than one token of lookahead.

#![expect(dead_code, reason = "the trees are read through `Debug`")]

use derivant::{Grammar, Lexer, Span};

use crate::reading_ahead::shown;

#[derive(Lexer, Debug)]
#[lexer(skip = " +")]
enum Token<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
    #[token("and")]
    And,
    #[token("not")]
    Not,
    #[token("between")]
    Between,
    #[token("match")]
    Match,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token("=")]
    Is,
    #[token("\n")]
    Newline,
}

#[derive(Grammar, Debug)]
#[grammar(tokens = Token)]
enum Expr<'s> {
    #[rule(_:Name)]
    Var(&'s str),
    #[rule("(" _ ")")]
    Group(Box<Expr<'s>>),
    #[rule("not" _, prec = 1)]
    Not(Box<Expr<'s>>),
    #[rule(_ "and" _, left = 2)]
    And(Box<Expr<'s>>, Box<Expr<'s>>),
    #[rule(_ "between" _@3 "and" _, left = 3)]
    Between(Box<Expr<'s>>, Box<Expr<'s>>, Box<Expr<'s>>),
    #[rule(_ (("<" | ">") _@5)+, left = 4, greedy = ("<" | ">"))]
    Compare(Box<Expr<'s>>, Vec<Expr<'s>>),
    Binary(Box<Binary<'s>>),
    #[rule(_:Name "{" _* % "," "}")]
    Struct(&'s str, Vec<Expr<'s>>),
    #[rule("match" _ - Struct "{" _* % "," "}")]
    Match(Box<Expr<'s>>, Vec<Expr<'s>>),
}

#[derive(Grammar, Debug)]
struct Binary<'s>(Expr<'s>, Operator, Expr<'s>);

#[derive(Grammar, Debug)]
enum Operator {
    #[rule("+", left = 5)]
    Add,
    #[rule("*", left = 6)]
    Mul,
}

#[test]
fn a_level_stops_an_operand_before_looser_operators() {
    let parse = shown::<Expr>;
    assert_eq!(
        parse("a between b + c and d and e"),
        "And(Between(Var(a), Binary(Binary(Var(b), Add, Var(c))), Var(d)), Var(e))"
    );
    assert_eq!(
        parse("a between (b and c) and d"),
        "Between(Var(a), Group(And(Var(b), Var(c))), Var(d))"
    );
    assert_eq!(
        parse("a < b + c > d and e"),
        "And(Compare(Var(a), [Binary(Binary(Var(b), Add, Var(c))), Var(d)]), Var(e))"
    );
}

#[test]
fn a_level_reaches_the_prefix_operators_of_its_operands() {
    assert_eq!(shown::<Expr>("a + not b"), "Binary(Binary(Var(a), Add, Not(Var(b))))");
    assert_eq!(shown::<Expr>("a < b + not c"), "8: expected Name, `match` or `(`, found `not`");
}

#[test]
fn a_condition_has_no_struct_literal_outside_brackets() {
    let parse = shown::<Expr>;
    assert_eq!(parse("match a { b { } }"), "Match(Var(a), [Struct(b, [])])");
    assert_eq!(parse("match not a * b { }"), "Match(Not(Binary(Binary(Var(a), Mul, Var(b)))), [])");
    assert_eq!(parse("match (a { }) { }"), "Match(Group(Struct(a, [])), [])");
    assert_eq!(
        parse("match a between b { } and c { }"),
        "Match(Between(Var(a), Struct(b, []), Var(c)), [])"
    );
    assert!(parse("match a { } { }").starts_with("12: "));
}

#[derive(Grammar, Debug)]
#[grammar(tokens = Token)]
enum Statement<'s> {
    #[rule("{" _* % "," "}")]
    Block(Vec<Statement<'s>>),
    #[rule(_ - ("{" | "not"))]
    Value(Value<'s>),
}

#[derive(Grammar, Debug)]
enum Value<'s> {
    #[rule(_ _:Name)]
    Var(Signs, &'s str),
    #[rule(_ "{" "}")]
    Object(Signs),
    #[rule(_ "+" _, left = 1)]
    Add(Box<Value<'s>>, Box<Value<'s>>),
}

#[derive(Grammar, Debug)]
#[rule(_:"*"? _:"not"?)]
struct Signs(bool, bool);

#[test]
fn a_type_does_not_begin_with_a_token_even_behind_an_empty_part() {
    let parse = shown::<Statement>;
    assert_eq!(parse("{ }"), "Block([])");
    assert_eq!(parse("* { }"), "Value(Object(Signs(true, false)))");
    assert_eq!(
        parse("a + not { }"),
        "Value(Add(Var(Signs(false, false), a), Object(Signs(false, true))))"
    );
    assert_eq!(parse("not a"), "0: expected Name, `{` or `*`, found `not`");
}

/// As in C, where only a unary expression can be assigned to.
#[derive(Grammar, Debug)]
#[grammar(tokens = Token, lookahead = any)]
enum Assignment<'s> {
    #[rule(_:Name)]
    Var(&'s str),
    #[rule(_@3 "=" _, right = 1)]
    Set(Box<Assignment<'s>>, Box<Assignment<'s>>),
    #[rule(_ "+" _, left = 2)]
    Add(Box<Assignment<'s>>, Box<Assignment<'s>>),
    #[rule("*" _, prec = 3)]
    Deref(Box<Assignment<'s>>),
}

#[test]
fn a_restricted_left_operand_keeps_its_precedence() {
    let parse = shown::<Assignment>;
    assert_eq!(parse("*a = b = c + d"), "Set(Deref(Var(a)), Set(Var(b), Add(Var(c), Var(d))))");
    assert_eq!(parse("a + b = c"), "6: expected `+` or end of input, found `=`");
}

#[derive(Grammar, Debug)]
#[grammar(tokens = Token)]
struct Lines<'s>(Vec<Line<'s>>);

#[derive(Grammar, Debug)]
#[rule(key:Name "=" Name (Newline | is_cut_short:EOF))]
struct Line<'s> {
    key: &'s str,
    is_cut_short: bool,
    #[grammar(span)]
    span: Span,
}

#[test]
fn the_last_line_needs_no_line_break() {
    let lines = |text| {
        let Lines(lines) = Lines::parse(text).unwrap();
        lines.iter().map(|it| (it.key, it.is_cut_short, it.span.range())).collect::<Vec<_>>()
    };
    assert_eq!(lines("a = b\nc = d  "), [("a", false, 0..6), ("c", true, 6..11)]);
    assert_eq!(lines("a = b\n"), [("a", false, 0..6)]);
    assert_eq!(shown::<Lines>("a = b c"), "6: expected `\\n` or end of input, found `c`");
    let (tree, errors) = Lines::parse_recovering("a = = b\nc = d");
    assert_eq!((tree.unwrap().0.last().unwrap().key, errors.len()), ("c", 1));
}

/// No `Unmoved` begins with `{`, so that restriction leaves out nothing.
#[derive(Grammar, Debug)]
#[grammar(tokens = Token)]
enum Unmoved {
    #[rule(Name)]
    Var,
    #[rule("(" _ - "{" ")")]
    Group(Box<Unmoved>),
    #[rule(_ "+" _, left = 1)]
    Add(Box<Unmoved>, Box<Unmoved>),
    #[rule(_ "*" _, left = 2)]
    Mul(Box<Unmoved>, Box<Unmoved>),
}

#[test]
fn a_token_that_could_not_come_first_anyway_changes_nothing() {
    assert_eq!(shown::<Unmoved>("(a + b * c)"), "Group(Add(Var, Mul(Var, Var)))");
    assert_eq!(shown::<Unmoved>("(a * b + c)"), "Group(Add(Mul(Var, Var), Var))");
}

#[derive(Grammar, Debug)]
#[grammar(tokens = Token, lookahead = any)]
enum OneLevel {
    #[rule(Name)]
    Var,
    #[rule("{" "}")]
    Block,
    #[rule("not" _, prec = 1)]
    Not(Box<OneLevel>),
    #[rule(_ "(" ")", prec = 1)]
    Call(Box<OneLevel>),
    #[rule(_ - Block "=" _, right = 1)]
    Set(Box<OneLevel>, Box<OneLevel>),
}

#[test]
fn a_restricted_left_operand_may_be_a_one_sided_operator_of_the_same_level() {
    assert_eq!(shown::<OneLevel>("not a = b"), "Set(Not(Var), Var)");
    assert_eq!(shown::<OneLevel>("a() = b() = c"), "Set(Call(Var), Set(Call(Var), Var))");
}

#[derive(Grammar, Debug)]
#[grammar(tokens = Token, lookahead = any)]
enum Unchained {
    #[rule(Name)]
    Var,
    #[rule("{" "}")]
    Block,
    #[rule(_ - Block "<" _, nonassoc = 1)]
    Less(Box<Unchained>, Box<Unchained>),
    #[rule(_ ">" _, nonassoc = 1)]
    Greater(Box<Unchained>, Box<Unchained>),
    #[rule(_ "+" _, right = 2)]
    Add(Box<Unchained>, Box<Unchained>),
    #[rule(_ - Block "*", prec = 2)]
    Star(Box<Unchained>),
}

#[test]
fn a_restricted_left_operand_keeps_the_associativity_of_its_level() {
    assert_eq!(shown::<Unchained>("{} > a + b*"), "Greater(Block, Add(Var, Star(Var)))");
    assert!(shown::<Unchained>("a < b > c").starts_with("6: "));
    assert!(shown::<Unchained>("a > b < c").starts_with("6: "));
}
