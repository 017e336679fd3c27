//! What else a schema holds: indexes, views, triggers and virtual tables.

use derivant::{Grammar, Span};

use super::{change::*, expr::*, name::*, select::*};

/// `create-index-stmt`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(
    "CREATE" unique:"UNIQUE"? "INDEX" (if_not_exists:"IF" "NOT" "EXISTS")? name
    "ON" table "(" columns+ % "," ")"
    ("WHERE" filter)?
)]
pub struct CreateIndex<'s> {
    pub unique: bool,
    pub if_not_exists: bool,
    pub name: TableName<'s>,
    pub table: Ident<'s>,
    pub columns: Vec<Ordering<'s>>,
    pub filter: Option<Expr<'s>>,
}

/// `create-view-stmt`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(
    "CREATE" temp:("TEMP" | "TEMPORARY")? "VIEW" (if_not_exists:"IF" "NOT" "EXISTS")? name columns?
    "AS" query
)]
pub struct CreateView<'s> {
    pub temp: bool,
    pub if_not_exists: bool,
    pub name: TableName<'s>,
    pub columns: Option<Columns<'s>>,
    pub query: Select<'s>,
}

/// `create-trigger-stmt`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(
    "CREATE" temp:("TEMP" | "TEMPORARY")? "TRIGGER" (if_not_exists:"IF" "NOT" "EXISTS")? name
    time? event "ON" table ("FOR" "EACH" "ROW")? ("WHEN" condition)?
    "BEGIN" (steps ";")+ "END"
)]
pub struct CreateTrigger<'s> {
    pub temp: bool,
    pub if_not_exists: bool,
    pub name: TableName<'s>,
    pub time: Option<TriggerTime>,
    pub event: TriggerEvent<'s>,
    pub table: TableName<'s>,
    pub condition: Option<Expr<'s>>,
    pub steps: Vec<TriggerStep<'s>>,
}

/// When a trigger runs.
#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum TriggerTime {
    #[rule("BEFORE")]
    Before,
    #[rule("AFTER")]
    After,
    #[rule("INSTEAD" "OF")]
    InsteadOf,
}

/// What sets a trigger off.
#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum TriggerEvent<'s> {
    #[rule("DELETE")]
    Delete,
    #[rule("INSERT")]
    Insert,
    #[rule("UPDATE" ("OF" _+ % ",")?)]
    Update(Vec<Ident<'s>>),
}

/// A statement in the body of a trigger.
#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum TriggerStep<'s> {
    Select(Select<'s>),
    Insert(Insert<'s>),
    Update(Update<'s>),
    Delete(Delete<'s>),
    /// What recovery leaves in place of a step with a mistake in it.
    #[grammar(error)]
    Broken(Span),
}

/// `create-virtual-table-stmt`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(
    "CREATE" "VIRTUAL" "TABLE" (if_not_exists:"IF" "NOT" "EXISTS")? name
    "USING" module args?
)]
pub struct CreateVirtualTable<'s> {
    pub if_not_exists: bool,
    pub name: TableName<'s>,
    pub module: Ident<'s>,
    pub args: Option<ModuleArgs<'s>>,
}

/// The arguments of a virtual table. Empty ones are left out, as SQLite leaves them out.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("(" ","* _* %% (","+) ")")]
pub struct ModuleArgs<'s>(pub Vec<ModuleArg<'s>>);

/// `module-argument`: any tokens whose brackets match. Only the module knows what they mean.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(_+)]
pub struct ModuleArg<'s>(pub Vec<ModuleToken<'s>>);

/// A part of a module's argument.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "an argument")]
pub enum ModuleToken<'s> {
    #[rule(_:(
        Id | Number | Str | Blob | Param | "ADD" | "ALL" | "ALTER" | "AND" | "AS"
        | "AUTOINCREMENT" | "BETWEEN" | "CASE" | "CHECK" | "COLLATE" | "COMMIT" | "CONSTRAINT"
        | "CREATE" | "DEFAULT" | "DEFERRABLE" | "DELETE" | "DISTINCT" | "DROP" | "ELSE"
        | "ESCAPE" | "EXCEPT" | "EXISTS" | "FOREIGN" | "FROM" | "GROUP" | "HAVING" | "IN"
        | "INDEX" | "INSERT" | "INTERSECT" | "INTO" | "IS" | "ISNULL" | "JOIN" | "LIMIT" | "NOT"
        | "NOTHING" | "NOTNULL" | "NULL" | "ON" | "OR" | "ORDER" | "PRIMARY" | "REFERENCES"
        | "RETURNING" | "SELECT" | "SET" | "TABLE" | "THEN" | "TO" | "TRANSACTION" | "UNION"
        | "UNIQUE" | "UPDATE" | "USING" | "VALUES" | "WHEN" | "WHERE" | "." | "*" | "/" | "%"
        | "+" | "-" | "~" | "||" | "->" | "->>" | "<<" | ">>" | "&" | "|" | "<" | "<=" | ">"
        | ">=" | "=" | "==" | "!=" | "<>"
    ))]
    Plain(&'s str),
    Group(ModuleArgs<'s>),
}
