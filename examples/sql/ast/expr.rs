//! Expressions. The levels of the operators run from 1 for `OR` to 11 for a sign.

use derivant::Grammar;

use super::{name::*, select::*, window::*};

/// `expr`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "an expression")]
pub enum Expr<'s> {
    /// A string on its own is a value, though it could name a column.
    #[rule(_:(Number | Str | Blob | "NULL"), prefer)]
    #[rule(_:("CURRENT_TIME" | "CURRENT_DATE" | "CURRENT_TIMESTAMP"))]
    Literal(&'s str),
    #[rule(_:Param)]
    Param(&'s str),
    #[rule(((schema ".")? table ".")? column)]
    Column {
        schema: Option<Ident<'s>>,
        table: Option<Ident<'s>>,
        column: Ident<'s>,
    },
    #[rule(
        name "(" (star:"*" | (distinct:"DISTINCT" | "ALL")? args* % ",") ")"
        ("FILTER" "(" "WHERE" filter ")")?
        ("OVER" over)?
    )]
    Call {
        name: Ident<'s>,
        star: bool,
        distinct: bool,
        args: Vec<Expr<'s>>,
        filter: Option<Box<Expr<'s>>>,
        over: Option<Box<Over<'s>>>,
    },
    /// One expression in brackets, or a row value.
    #[rule("(" _+ % "," ")")]
    Parens(Vec<Expr<'s>>),
    #[rule("(" _ ")")]
    Subquery(Box<Select<'s>>),
    #[rule("EXISTS" "(" _ ")")]
    Exists(Box<Select<'s>>),
    #[rule("CAST" "(" _ "AS" _? ")")]
    Cast(Box<Expr<'s>>, Option<TypeName<'s>>),
    #[rule("CASE" operand? arms+ ("ELSE" otherwise)? "END")]
    Case {
        operand: Option<Box<Expr<'s>>>,
        arms: Vec<When<'s>>,
        otherwise: Option<Box<Expr<'s>>>,
    },
    #[rule("RAISE" "(" (action:"IGNORE" | action:("ROLLBACK" | "ABORT" | "FAIL") "," message) ")")]
    Raise {
        action: &'s str,
        message: Option<Ident<'s>>,
    },
    Unary(UnOp, Box<Expr<'s>>),
    Binary(Box<Expr<'s>>, BinOp, Box<Expr<'s>>),
    #[rule(
        _ "COLLATE"
        _ - ("CROSS" | "FULL" | "INNER" | "LEFT" | "NATURAL" | "OUTER" | "RIGHT" | "INDEXED"),
        prec = 10
    )]
    Collate(Box<Expr<'s>>, Ident<'s>),
    /// An `ESCAPE` belongs to the nearest `LIKE`.
    #[rule(
        left not:"NOT"? op:("LIKE" | "GLOB" | "REGEXP" | "MATCH") right ("ESCAPE" escape)?,
        left = 4,
        greedy = "ESCAPE"
    )]
    Like {
        left: Box<Expr<'s>>,
        not: bool,
        op: &'s str,
        right: Box<Expr<'s>>,
        escape: Option<Box<Expr<'s>>>,
    },
    #[rule(_ "ISNULL", prec = 4)]
    IsNull(Box<Expr<'s>>),
    #[rule(_ ("NOTNULL" | "NOT" "NULL"), prec = 4)]
    NotNull(Box<Expr<'s>>),
    /// `a IS NOT b` is never `a IS (NOT b)`.
    #[rule(left "IS" not:"NOT"? (distinct:"DISTINCT" "FROM")? right, left = 4, greedy = "NOT")]
    Is {
        left: Box<Expr<'s>>,
        not: bool,
        distinct: bool,
        right: Box<Expr<'s>>,
    },
    /// The lower bound stops before `AND`, whose level is 2.
    #[rule(value not:"NOT"? "BETWEEN" low@3 "AND" high, left = 4)]
    Between {
        value: Box<Expr<'s>>,
        not: bool,
        low: Box<Expr<'s>>,
        high: Box<Expr<'s>>,
    },
    #[rule(value not:"NOT"? "IN" set, prec = 4)]
    In {
        value: Box<Expr<'s>>,
        not: bool,
        set: InSet<'s>,
    },
}

/// What stands after `IN`.
#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum InSet<'s> {
    #[rule("(" _ ")")]
    Select(Box<Select<'s>>),
    #[rule("(" _* % "," ")")]
    List(Vec<Expr<'s>>),
    /// A table, or a table-valued function with its arguments.
    #[rule(_ ("(" _* % "," ")")?)]
    Table(TableName<'s>, Option<Vec<Expr<'s>>>),
}

/// One arm of a `CASE`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("WHEN" test "THEN" result)]
pub struct When<'s> {
    pub test: Expr<'s>,
    pub result: Expr<'s>,
}

/// `unary-operator`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rustfmt::skip]
pub enum UnOp {
    #[rule("NOT", prec = 3)] Not,
    #[rule("-", prec = 11)] Neg,
    #[rule("+", prec = 11)] Plus,
    #[rule("~", prec = 11)] BitNot,
}

/// `binary-operator`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "an operator")]
#[rustfmt::skip]
pub enum BinOp {
    #[rule("OR", left = 1)]
    Or,
    #[rule("AND", left = 2)]
    And,
    #[rule("=" | "==", left = 4)]
    Eq,
    #[rule("!=" | "<>", left = 4)]
    Ne,
    #[rule("<", left = 5)]
    Lt,
    #[rule("<=", left = 5)]
    Le,
    #[rule(">", left = 5)]
    Gt,
    #[rule(">=", left = 5)]
    Ge,
    #[rule("&", left = 6)]
    BitAnd,
    #[rule("|", left = 6)]
    BitOr,
    #[rule("<<", left = 6)]
    Shl,
    #[rule(">>", left = 6)]
    Shr,
    #[rule("+", left = 7)]
    Add,
    #[rule("-", left = 7)]
    Sub,
    #[rule("*", left = 8)]
    Mul,
    #[rule("/", left = 8)]
    Div,
    #[rule("%", left = 8)]
    Rem,
    #[rule("||", left = 9)]
    Concat,
    #[rule("->", left = 9)]
    Json,
    #[rule("->>", left = 9)]
    JsonText,
}
