//! Every kind of operator.

use derivant::Grammar;

use crate::tokens::{Token, failure};

type Boxed = Box<Expr>;

#[derive(Grammar, Debug)]
#[grammar(tokens = Token, lookahead = 2)]
enum Expr {
    #[rule(_:Name)]
    Var(String),
    #[rule(_ "?" _ ":" _, right = 1)]
    Choose(Box<Self>, Box<Self>, Box<Self>),
    #[rule(_ "[" _ "]", prec = 9)]
    Index(Box<Self>, Box<Self>),
    #[rule(_ "is" "null", prec = 7)]
    IsNull(Box<Self>),
    #[rule(_ "is" "in" _, left = 3)]
    IsIn(Box<Self>, Box<Self>),
    Prefix(Prefix, Box<Self>),
    Postfix(Box<Self>, Postfix),
    Infix(Box<Self>, Infix, Box<Self>),
}

#[derive(Grammar, Debug)]
enum Prefix {
    #[rule("not", prec = 3)]
    Not,
    #[rule("-", prec = 7)]
    Minus,
}

#[derive(Grammar, Debug)]
enum Postfix {
    #[rule("!", prec = 8)]
    Bang,
    #[rule(".", prec = 0)]
    Dot,
}

#[derive(Grammar, Debug)]
enum Infix {
    #[rule("&&", left = 2)]
    And,
    Compare(Compare),
    #[rule("+" | "-", left = 5)]
    Sum,
    #[rule("*", left = 6)]
    Product,
    #[rule("^", right = 8)]
    Power,
}

#[derive(Grammar, Debug)]
enum Compare {
    #[rule("<", nonassoc = 4)]
    Less,
    #[rule("==", nonassoc = 4)]
    Equal,
}

/// The operands, with brackets around each operator's.
fn grouping(expr: &Expr) -> String {
    let group = |operands: &[&Boxed]| {
        format!("({})", operands.iter().map(|operand| grouping(operand)).collect::<String>())
    };
    match expr {
        Expr::Var(name) => name.clone(),
        Expr::Choose(a, b, c) => group(&[a, b, c]),
        Expr::Index(a, b) | Expr::IsIn(a, b) => group(&[a, b]),
        Expr::Infix(
            a,
            Infix::Compare(Compare::Less | Compare::Equal)
            | Infix::And
            | Infix::Sum
            | Infix::Product
            | Infix::Power,
            b,
        ) => group(&[a, b]),
        Expr::Prefix(Prefix::Not | Prefix::Minus, a) => format!("<{}>", grouping(a)),
        Expr::IsNull(a) | Expr::Postfix(a, Postfix::Bang | Postfix::Dot) => group(&[a]),
    }
}

#[test]
fn operators_group_by_level_and_associativity() {
    for (text, expected) in [
        ("a - b + c", "((ab)c)"),
        ("a ^ b ^ c", "(a(bc))"),
        ("a + b * c ^ d", "(a(b(cd)))"),
        ("a ^ b * c + d", "(((ab)c)d)"),
        ("a ? b : c ? d : e", "(ab(cde))"),
        ("a ? b ? c : d : e && f", "(a(bcd)(ef))"),
        ("- a [ b + c ] !", "<((a(bc)))>"),
        ("- a * b", "(<a>b)"),
        ("- a ^ b", "<(ab)>"),
        ("a ^ - b * c", "((a<b>)c)"),
        ("a * not b + c && d", "((a<(bc)>)d)"),
        ("a + b . * c", "(((ab))c)"),
        ("a < b && c == d", "((ab)(cd))"),
        ("a < not b < c", "(a<(bc)>)"),
        ("a + b is null", "(a(b))"),
        ("a + b is in c", "((ab)c)"),
    ] {
        assert_eq!(grouping(&Expr::parse(text).unwrap()), expected, "{text}");
    }
}

#[test]
fn a_nonassociative_operator_does_not_chain_and_is_not_expected() {
    for text in ["a < b == c", "x && a < b == c", "a < b + x == c", "not a < - b == c"] {
        assert_eq!(
            failure(text, Expr::parse(text)),
            ("== c", "is [ . ? && ! + - * ^ end of input".into())
        );
    }
}

/// Each kind of expression in a struct of its own, as `syn` has them.
mod through_structs {
    use super::{Grammar, Token};

    #[derive(Grammar, Debug, PartialEq)]
    #[grammar(tokens = Token)]
    enum Expr {
        #[rule(_:Int)]
        Int(i64),
        Negation(Box<Negation>),
        Binary(Box<Binary>),
    }

    #[derive(Grammar, Debug, PartialEq)]
    #[rule("-" _, prec = 2)]
    struct Negation(Expr);

    #[derive(Grammar, Debug, PartialEq)]
    struct Binary(Expr, Op, Expr);

    #[derive(Grammar, Debug, PartialEq)]
    enum Op {
        #[rule("-", left = 1)]
        Minus,
        #[rule("^", right = 3)]
        Power,
    }

    fn value(expr: &Expr) -> i64 {
        match expr {
            Expr::Int(value) => *value,
            Expr::Negation(negation) => -value(&negation.0),
            Expr::Binary(binary) if binary.1 == Op::Minus => value(&binary.0) - value(&binary.2),
            Expr::Binary(binary) => value(&binary.0).pow(value(&binary.2) as u32),
        }
    }

    #[test]
    fn precedence_works_across_types() {
        assert_eq!(value(&Expr::parse("-2 ^ 2 - 3 - 2 ^ 3 ^ 2").unwrap()), -4 - 3 - 512);
    }
}
