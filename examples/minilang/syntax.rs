//! The syntax tree, which is also the grammar.

use std::fmt;

use derivant::{Grammar, Spanned};

use super::token::Token;

/// A whole file. All its variables share one scope.
#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Token)]
pub struct Program<'s> {
    pub body: Vec<Stmt<'s>>,
}

/// A statement. An `else` belongs to the nearest `if`.
#[derive(Grammar, Debug, PartialEq)]
#[grammar(name = "a statement")]
pub enum Stmt<'s> {
    #[rule(_ ";")]
    Assign(Assignment<'s>),
    #[rule("if" "(" test ")" then ("else" otherwise)?, greedy = "else")]
    If { test: Spanned<Expr<'s>>, then: Box<Stmt<'s>>, otherwise: Option<Box<Stmt<'s>>> },
    #[rule("while" "(" test ")" body)]
    While { test: Spanned<Expr<'s>>, body: Box<Stmt<'s>> },
    #[rule("for" "(" start? ";" test ";" step? ")" body)]
    For {
        start: Option<Box<Assignment<'s>>>,
        test: Spanned<Expr<'s>>,
        step: Option<Box<Assignment<'s>>>,
        body: Box<Stmt<'s>>,
    },
    #[rule("{" _* "}")]
    Block(Vec<Stmt<'s>>),
    /// What recovery leaves in place of a statement with a mistake in it.
    #[grammar(error)]
    Broken,
}

/// Gives a variable a value. With `let` it also gives it a type, for the whole program.
#[derive(Grammar, Debug, PartialEq)]
#[rule(name:Name "=" value)]
#[rule("let" name:Name ":" declared "=" value)]
pub struct Assignment<'s> {
    pub name: &'s str,
    pub declared: Option<Spanned<Type>>,
    pub value: Spanned<Expr<'s>>,
}

/// An integer has 64 bits and a sign.
#[derive(Grammar, Debug, Clone, Copy, PartialEq)]
#[rustfmt::skip]
pub enum Type {
    #[rule("int")] Int,
    #[rule("bool")] Bool,
}

/// An expression.
#[derive(Grammar, Debug, PartialEq)]
#[grammar(name = "an expression")]
pub enum Expr<'s> {
    #[rule(_:Integer)]
    Int(i64),
    #[rule(_:Truth)]
    Bool(bool),
    #[rule(_:Name)]
    Var(&'s str),
    #[rule("(" _ ")")]
    Group(Box<Spanned<Expr<'s>>>),
    Unary(UnaryOp, Box<Spanned<Expr<'s>>>),
    Binary(Box<Spanned<Expr<'s>>>, BinaryOp, Box<Spanned<Expr<'s>>>),
    Logical(Box<Spanned<Expr<'s>>>, LogicalOp, Box<Spanned<Expr<'s>>>),
}

/// The loosest operators. They skip their right operand once the left one decides.
#[derive(Grammar, Debug, Clone, Copy, PartialEq)]
#[grammar(name = "an operator")]
#[rustfmt::skip]
pub enum LogicalOp {
    #[rule("||", left = 1)] Or,
    #[rule("&&", left = 2)] And,
}

/// Comparison and arithmetic. `/` rounds toward minus infinity.
#[derive(Grammar, Debug, Clone, Copy, PartialEq)]
#[grammar(name = "an operator")]
#[rustfmt::skip]
pub enum BinaryOp {
    #[rule("==", left = 3)] Equal,
    #[rule("!=", left = 3)] NotEqual,
    #[rule("<", left = 3)] Less,
    #[rule(">", left = 3)] Greater,
    #[rule("<=", left = 3)] LessOrEqual,
    #[rule(">=", left = 3)] GreaterOrEqual,
    #[rule("+", left = 4)] Add,
    #[rule("-", left = 4)] Subtract,
    #[rule("*", left = 5)] Multiply,
    #[rule("/", left = 5)] Divide,
}

/// The tightest operators.
#[derive(Grammar, Debug, Clone, Copy, PartialEq)]
#[rustfmt::skip]
pub enum UnaryOp {
    #[rule("-", prec = 6)] Negate,
    #[rule("!", prec = 6)] Not,
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Int => "int",
            Self::Bool => "bool",
        })
    }
}

impl fmt::Display for BinaryOp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::Greater => ">",
            Self::LessOrEqual => "<=",
            Self::GreaterOrEqual => ">=",
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
        })
    }
}

impl fmt::Display for UnaryOp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Negate => "-",
            Self::Not => "!",
        })
    }
}
