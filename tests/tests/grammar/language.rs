//! A small language that uses most of the notation at once.

use std::fmt;

use derivant::{Grammar, Span};

use crate::tokens::Token;

#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Token)]
pub struct Program<'s> {
    pub body: Vec<Stmt<'s>>,
}

#[derive(Grammar, Debug, PartialEq)]
#[grammar(name = "a statement")]
pub enum Stmt<'s> {
    #[rule("let" mutable:"mut"? name:Name "=" value ";")]
    Let {
        mutable: bool,
        name: &'s str,
        value: Expr<'s>,
        #[grammar(span)]
        span: Span,
    },
    #[rule("if" "(" test ")" then ("else" otherwise)?, greedy = "else")]
    If { test: Expr<'s>, then: Box<Stmt<'s>>, otherwise: Option<Box<Stmt<'s>>> },
    #[rule("{" _* "}")]
    Block(Vec<Stmt<'s>>),
    #[rule(_ ";")]
    Eval(Expr<'s>),
    #[grammar(error)]
    Broken(Span),
}

#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Token, name = "an expression")]
pub enum Expr<'s> {
    #[rule(_:Int)]
    Int(i64),
    #[rule(_:Name)]
    Var(&'s str),
    #[rule("(" _ ")")]
    Group(Box<Expr<'s>>),
    #[rule("-" _, prec = 3)]
    Negate(Box<Expr<'s>>),
    #[rule(_ "(" _* % "," ")", prec = 5)]
    Call(Box<Expr<'s>>, Vec<Expr<'s>>),
    #[rule(_ "^" _, right = 4)]
    Power(Box<Expr<'s>>, Box<Expr<'s>>),
    Binary(Box<Expr<'s>>, Op, Box<Expr<'s>>),
}

#[derive(Grammar, Debug, PartialEq)]
#[grammar(name = "an operator")]
pub enum Op {
    #[rule("+", left = 1)]
    Add,
    #[rule("*", left = 2)]
    Mul,
}

fn joined<T: fmt::Display>(items: &[T], separator: &str) -> String {
    items.iter().map(T::to_string).collect::<Vec<_>>().join(separator)
}

impl fmt::Display for Program<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&joined(&self.body, " "))
    }
}

impl fmt::Display for Stmt<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Let { mutable, name, value, .. } => {
                write!(f, "let {}{name} = {value};", if *mutable { "mut " } else { "" })
            }
            Self::If { test, then, otherwise: None } => write!(f, "if[{test} {then}]"),
            Self::If { test, then, otherwise: Some(otherwise) } => {
                write!(f, "if[{test} {then} else {otherwise}]")
            }
            Self::Block(body) => write!(f, "{{{}}}", joined(body, " ")),
            Self::Eval(value) => write!(f, "{value};"),
            Self::Broken(_) => f.write_str("BROKEN"),
        }
    }
}

impl fmt::Display for Expr<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(value) => write!(f, "{value}"),
            Self::Var(name) => f.write_str(name),
            Self::Group(inner) => write!(f, "({inner})"),
            Self::Negate(operand) => write!(f, "[-{operand}]"),
            Self::Call(callee, arguments) => write!(f, "{callee}({})", joined(arguments, ",")),
            Self::Power(base, exponent) => write!(f, "[{base}^{exponent}]"),
            Self::Binary(left, op, right) => {
                write!(f, "[{left}{}{right}]", if *op == Op::Add { "+" } else { "*" })
            }
        }
    }
}

#[test]
fn parses_statements_and_expressions() {
    let program = Program::parse("let mut x = 1 + 2 * -f(a, b)^2; { x; } // done").unwrap();
    assert_eq!(program.to_string(), "let mut x = [1+[2*[-[f(a,b)^2]]]]; {x;}");
    assert!(matches!(program.body[0], Stmt::Let { span: Span { start: 0, end: 31 }, .. }));
}

#[test]
fn a_greedy_else_joins_the_nearest_if() {
    assert_eq!(
        Program::parse("if (a) if (b) c; else d;").unwrap().to_string(),
        "if[a if[b c; else d;]]"
    );
}

#[test]
fn start_symbols_share_types() {
    assert_eq!(Expr::parse("2 ^ -3 ^ 4 + 1").unwrap().to_string(), "[[2^[-[3^4]]]+1]");
    assert_eq!(Program::parse("").unwrap().body, []);
    assert!(Expr::parse("1;").is_err());
}
