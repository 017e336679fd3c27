//! Tables, with their columns and constraints.

use derivant::Grammar;

use super::{change::*, expr::*, name::*, select::*};

/// `create-table-stmt`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(
    "CREATE" temp:("TEMP" | "TEMPORARY")? "TABLE" (if_not_exists:"IF" "NOT" "EXISTS")? name
    body
)]
pub struct CreateTable<'s> {
    pub temp: bool,
    pub if_not_exists: bool,
    pub name: TableName<'s>,
    pub body: TableBody<'s>,
}

/// What stands after a new table's name.
#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum TableBody<'s> {
    #[rule("AS" _)]
    As(Select<'s>),
    /// Only the first constraint needs a comma.
    #[rule("(" columns+ % "," ("," constraints+)* ")" options* % ",")]
    Columns {
        columns: Vec<ColumnDef<'s>>,
        constraints: Vec<TableConstraint<'s>>,
        options: Vec<TableOption<'s>>,
    },
}

/// `WITHOUT ROWID` or `STRICT`. Neither name is a keyword.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(without:"WITHOUT"? name)]
pub struct TableOption<'s> {
    pub without: bool,
    pub name: Ident<'s>,
}

/// `column-def`.
#[derive(Grammar, Debug, Clone, PartialEq)]
pub struct ColumnDef<'s> {
    pub name: Ident<'s>,
    pub ty: Option<TypeName<'s>>,
    pub constraints: Vec<ColumnConstraint<'s>>,
}

/// `column-constraint`.
#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum ColumnConstraint<'s> {
    /// Names the constraints after it, of which there may be none.
    #[rule("CONSTRAINT" _)]
    Name(Ident<'s>),
    #[rule("PRIMARY" "KEY" _:("ASC" | "DESC")? _? _:"AUTOINCREMENT"?)]
    PrimaryKey(Option<&'s str>, Option<OnConflict>, bool),
    #[rule(_:"NOT"? "NULL" _?)]
    Null(bool, Option<OnConflict>),
    #[rule("UNIQUE" _?)]
    Unique(Option<OnConflict>),
    #[rule("CHECK" "(" _ ")")]
    Check(Expr<'s>),
    #[rule("DEFAULT" "(" _ ")")]
    DefaultExpr(Expr<'s>),
    #[rule(
        "DEFAULT" _:("+" | "-")?
        _:(Number | Str | Blob | "NULL"
            | Id - ("CROSS" | "FULL" | "INNER" | "LEFT" | "NATURAL" | "OUTER" | "RIGHT"))
    )]
    Default(Option<&'s str>, &'s str),
    #[rule(
        "COLLATE"
        _ - ("CROSS" | "FULL" | "INNER" | "LEFT" | "NATURAL" | "OUTER" | "RIGHT" | "INDEXED")
    )]
    Collate(Ident<'s>),
    References(References<'s>),
    /// The word at the end is `STORED` or `VIRTUAL`.
    #[rule(("GENERATED" "ALWAYS")? "AS" "(" _ ")" _:Id?)]
    Generated(Expr<'s>, Option<&'s str>),
}

/// `conflict-clause`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("ON" "CONFLICT" _)]
pub struct OnConflict(pub Resolve);

/// `foreign-key-clause`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(
    "REFERENCES" table columns? ("ON" actions | "MATCH" matches)*
    (not:"NOT"? deferrable:"DEFERRABLE" ("INITIALLY" initially:("DEFERRED" | "IMMEDIATE"))?)?
)]
pub struct References<'s> {
    pub table: Ident<'s>,
    pub columns: Option<Columns<'s>>,
    pub actions: Vec<Action<'s>>,
    pub matches: Vec<Ident<'s>>,
    pub not: bool,
    pub deferrable: bool,
    pub initially: Option<&'s str>,
}

/// What becomes of a row when the row that it refers to changes.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(
    event:("DELETE" | "UPDATE" | "INSERT")
    ("SET" then:("NULL" | "DEFAULT") | then:("CASCADE" | "RESTRICT") | "NO" then:"ACTION")
)]
pub struct Action<'s> {
    pub event: &'s str,
    pub then: &'s str,
}

/// `table-constraint`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(("CONSTRAINT" name)? kind)]
pub struct TableConstraint<'s> {
    pub name: Option<Ident<'s>>,
    pub kind: TableRule<'s>,
}

/// What a table constraint demands.
#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum TableRule<'s> {
    #[rule("PRIMARY" "KEY" "(" _+ % "," _:"AUTOINCREMENT"? ")" _?)]
    PrimaryKey(Vec<Ordering<'s>>, bool, Option<OnConflict>),
    #[rule("UNIQUE" "(" _+ % "," ")" _?)]
    Unique(Vec<Ordering<'s>>, Option<OnConflict>),
    #[rule("CHECK" "(" _ ")" _?)]
    Check(Expr<'s>, Option<OnConflict>),
    #[rule("FOREIGN" "KEY" _ _)]
    ForeignKey(Columns<'s>, References<'s>),
}

/// What an `alter-table-stmt` does.
#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum Alteration<'s> {
    #[rule("RENAME" "TO" _)]
    Rename(Ident<'s>),
    #[rule("RENAME" "COLUMN"? old "TO" new)]
    RenameColumn { old: Ident<'s>, new: Ident<'s> },
    #[rule("ADD" "COLUMN"? _)]
    AddColumn(ColumnDef<'s>),
    #[rule("DROP" "COLUMN"? _)]
    DropColumn(Ident<'s>),
}
