//! The statements that change rows.

use derivant::Grammar;

use super::{expr::*, name::*, select::*};

/// `insert-stmt`. It has no `rows` if it says `DEFAULT VALUES`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(
    with? ("INSERT" ("OR" or)? | replace:"REPLACE") "INTO" table ("AS" alias)? columns?
    ("DEFAULT" "VALUES" | rows upserts*)
    returning?
)]
pub struct Insert<'s> {
    pub with: Option<With<'s>>,
    pub or: Option<Resolve>,
    pub replace: bool,
    pub table: TableName<'s>,
    pub alias: Option<Ident<'s>>,
    pub columns: Option<Columns<'s>>,
    pub rows: Option<Select<'s>>,
    pub upserts: Vec<Upsert<'s>>,
    pub returning: Option<Returning<'s>>,
}

/// `upsert-clause`. Its `set` is empty if it says `DO NOTHING`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(
    "ON" "CONFLICT" ("(" target+ % "," ")" ("WHERE" partial)?)?
    "DO" ("NOTHING" | "UPDATE" "SET" set+ % "," ("WHERE" filter)?)
)]
pub struct Upsert<'s> {
    pub target: Vec<Ordering<'s>>,
    pub partial: Option<Expr<'s>>,
    pub set: Vec<Assign<'s>>,
    pub filter: Option<Expr<'s>>,
}

/// `update-stmt-limited`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(
    with? "UPDATE" ("OR" or)? table ("AS" alias)? indexed?
    "SET" set+ % ","
    ("FROM" from)?
    ("WHERE" filter)?
    returning?
    ("ORDER" "BY" order+ % ",")? limit?
)]
pub struct Update<'s> {
    pub with: Option<With<'s>>,
    pub or: Option<Resolve>,
    pub table: TableName<'s>,
    pub alias: Option<Ident<'s>>,
    pub indexed: Option<Indexed<'s>>,
    pub set: Vec<Assign<'s>>,
    pub from: Option<Source<'s>>,
    pub filter: Option<Expr<'s>>,
    pub returning: Option<Returning<'s>>,
    pub order: Vec<Ordering<'s>>,
    pub limit: Option<Limit<'s>>,
}

/// `delete-stmt-limited`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(
    with? "DELETE" "FROM" table ("AS" alias)? indexed?
    ("WHERE" filter)?
    returning?
    ("ORDER" "BY" order+ % ",")? limit?
)]
pub struct Delete<'s> {
    pub with: Option<With<'s>>,
    pub table: TableName<'s>,
    pub alias: Option<Ident<'s>>,
    pub indexed: Option<Indexed<'s>>,
    pub filter: Option<Expr<'s>>,
    pub returning: Option<Returning<'s>>,
    pub order: Vec<Ordering<'s>>,
    pub limit: Option<Limit<'s>>,
}

/// One entry after `SET`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule((columns | "(" columns+ % "," ")") ("=" | "==") value)]
pub struct Assign<'s> {
    pub columns: Vec<Ident<'s>>,
    pub value: Expr<'s>,
}

/// `returning-clause`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("RETURNING" _+ % ",")]
pub struct Returning<'s>(pub Vec<ResultColumn<'s>>);

/// What to do about a row that breaks a constraint.
#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum Resolve {
    #[rule("ROLLBACK")]
    Rollback,
    #[rule("ABORT")]
    Abort,
    #[rule("FAIL")]
    Fail,
    #[rule("IGNORE")]
    Ignore,
    #[rule("REPLACE")]
    Replace,
}
