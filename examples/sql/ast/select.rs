//! Queries.

use derivant::Grammar;

use super::{expr::*, name::*, window::*};

/// `select-stmt`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(with? body)]
pub struct Select<'s> {
    pub with: Option<With<'s>>,
    pub body: SelectBody<'s>,
}

/// A query after its `WITH` clause. Each of `ops` stands between two of `cores`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(cores+ % ops ("ORDER" "BY" order+ % ",")? limit?)]
pub struct SelectBody<'s> {
    pub cores: Vec<Core<'s>>,
    pub ops: Vec<SetOp>,
    pub order: Vec<Ordering<'s>>,
    pub limit: Option<Limit<'s>>,
}

/// `compound-operator`.
#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum SetOp {
    #[rule("UNION")]
    Union,
    #[rule("UNION" "ALL")]
    UnionAll,
    #[rule("INTERSECT")]
    Intersect,
    #[rule("EXCEPT")]
    Except,
}

/// A `LIMIT` clause. With a comma, the offset comes first.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("LIMIT" count ("OFFSET" offset)?)]
#[rule("LIMIT" offset "," count)]
pub struct Limit<'s> {
    pub count: Expr<'s>,
    pub offset: Option<Expr<'s>>,
}

/// `with-clause`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("WITH" recursive:"RECURSIVE"? tables+ % ",")]
pub struct With<'s> {
    pub recursive: bool,
    pub tables: Vec<Cte<'s>>,
}

/// `common-table-expression`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(name columns? "AS" (not:"NOT"? materialized:"MATERIALIZED")? "(" query ")")]
pub struct Cte<'s> {
    pub name: Ident<'s>,
    pub columns: Option<Columns<'s>>,
    pub not: bool,
    pub materialized: bool,
    pub query: Select<'s>,
}

/// `select-core`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[expect(clippy::large_enum_variant, reason = "the large one is the common one")]
pub enum Core<'s> {
    #[rule(
        "SELECT" (distinct:"DISTINCT" | "ALL")? columns+ % ","
        ("FROM" from)?
        ("WHERE" filter)?
        ("GROUP" "BY" group+ % ",")?
        ("HAVING" having)?
        ("WINDOW" windows+ % ",")?
    )]
    Select {
        distinct: bool,
        columns: Vec<ResultColumn<'s>>,
        from: Option<Box<Source<'s>>>,
        filter: Option<Expr<'s>>,
        group: Vec<Expr<'s>>,
        having: Option<Expr<'s>>,
        windows: Vec<NamedWindow<'s>>,
    },
    #[rule("VALUES" _+ % ",")]
    Values(Vec<Row<'s>>),
}

/// One row of a `VALUES`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("(" _+ % "," ")")]
pub struct Row<'s>(pub Vec<Expr<'s>>);

/// `result-column`.
#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum ResultColumn<'s> {
    #[rule("*")]
    All,
    #[rule(_ "." "*")]
    AllOf(Ident<'s>),
    Expr(Expr<'s>, Option<Alias<'s>>),
}

/// `join-clause`: all that stands after `FROM`.
#[derive(Grammar, Debug, Clone, PartialEq)]
pub struct Source<'s> {
    pub first: TableRef<'s>,
    pub joins: Vec<Join<'s>>,
}

/// One more table, with its `join-constraint`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(op table ("ON" on | "USING" using)?)]
pub struct Join<'s> {
    pub op: JoinOp<'s>,
    pub table: TableRef<'s>,
    pub on: Option<Expr<'s>>,
    pub using: Option<Columns<'s>>,
}

/// `join-operator`. SQLite takes the words in any order, and checks their sense afterwards.
#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum JoinOp<'s> {
    #[rule(",")]
    Comma,
    #[rule(_:("NATURAL" | "LEFT" | "RIGHT" | "FULL" | "OUTER" | "INNER" | "CROSS")* "JOIN")]
    Join(Vec<&'s str>),
}

/// `table-or-subquery`.
#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum TableRef<'s> {
    #[rule(name alias? indexed?)]
    Table { name: TableName<'s>, alias: Option<Alias<'s>>, indexed: Option<Indexed<'s>> },
    #[rule(name "(" args* % "," ")" alias?)]
    Function { name: TableName<'s>, args: Vec<Expr<'s>>, alias: Option<Alias<'s>> },
    #[rule("(" _ ")" _?)]
    Subquery(Box<Select<'s>>, Option<Alias<'s>>),
    #[rule("(" _ ")" _?)]
    Nested(Box<Source<'s>>, Option<Alias<'s>>),
}

/// Which index a table must be read through.
#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum Indexed<'s> {
    #[rule("INDEXED" "BY" _)]
    By(Ident<'s>),
    #[rule("NOT" "INDEXED")]
    Not,
}

/// `ordering-term`, and `indexed-column` too. A `COLLATE` is part of the expression.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(expr direction:("ASC" | "DESC")? ("NULLS" nulls:("FIRST" | "LAST"))?)]
pub struct Ordering<'s> {
    pub expr: Expr<'s>,
    pub direction: Option<&'s str>,
    pub nulls: Option<&'s str>,
}
