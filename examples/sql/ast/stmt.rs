use super::{expr::*, name::*, select::*};
use derivant::Grammar;

#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "a statement")]
pub enum Stmt<'s> {
    Select(Select<'s>),
    Insert(Insert<'s>),
    Update(Update<'s>),
    Delete(Delete<'s>),
    CreateTable(CreateTable<'s>),
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(with? ("INSERT" ("OR" or)? | replace:"REPLACE") "INTO" table ("AS" alias)? columns? ("DEFAULT" "VALUES" | rows upserts*) returning?)]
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

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("ON" "CONFLICT" ("(" target+ % "," ")" ("WHERE" partial)?)? "DO" ("NOTHING" | "UPDATE" "SET" set+ % "," ("WHERE" filter)?))]
pub struct Upsert<'s> {
    pub target: Vec<Ordering<'s>>,
    pub partial: Option<Expr<'s>>,
    pub set: Vec<Assign<'s>>,
    pub filter: Option<Expr<'s>>,
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(with? "UPDATE" ("OR" or)? table ("AS" alias)? indexed? "SET" set+ % "," ("FROM" from)? ("WHERE" filter)? returning?)]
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
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(with? "DELETE" "FROM" table ("AS" alias)? indexed? ("WHERE" filter)? returning?)]
pub struct Delete<'s> {
    pub with: Option<With<'s>>,
    pub table: TableName<'s>,
    pub alias: Option<Ident<'s>>,
    pub indexed: Option<Indexed<'s>>,
    pub filter: Option<Expr<'s>>,
    pub returning: Option<Returning<'s>>,
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule((columns | "(" columns+ % "," ")") ("=" | "==") value)]
pub struct Assign<'s> {
    pub columns: Vec<Ident<'s>>,
    pub value: Expr<'s>,
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("RETURNING" _+ % ",")]
pub struct Returning<'s>(pub Vec<ResultColumn<'s>>);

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

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("CREATE" temp:("TEMP" | "TEMPORARY")? "TABLE" (if_not_exists:"IF" "NOT" "EXISTS")? name body)]
pub struct CreateTable<'s> {
    pub temp: bool,
    pub if_not_exists: bool,
    pub name: TableName<'s>,
    pub body: TableBody<'s>,
}

#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum TableBody<'s> {
    #[rule("AS" _)]
    As(Select<'s>),
    #[rule("(" columns+ % "," ("," constraints)* ")" ("WITHOUT"? options)* % ",")]
    Columns {
        columns: Vec<ColumnDef<'s>>,
        constraints: Vec<TableConstraint<'s>>,
        options: Vec<Ident<'s>>,
    },
}

#[derive(Grammar, Debug, Clone, PartialEq)]
pub struct ColumnDef<'s> {
    pub name: Ident<'s>,
    pub ty: Option<TypeName<'s>>,
    pub constraints: Vec<ColumnConstraint<'s>>,
}

#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum ColumnConstraint<'s> {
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
    #[rule("DEFAULT" _:("+" | "-")? _:(Number | Str | Blob | "NULL" | Id))]
    Default(Option<&'s str>, &'s str),
    #[rule("COLLATE" _)]
    Collate(Ident<'s>),
    References(References<'s>),
    #[rule(("GENERATED" "ALWAYS")? "AS" "(" _ ")" _:Id?)]
    Generated(Expr<'s>, Option<&'s str>),
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("ON" "CONFLICT" _)]
pub struct OnConflict(pub Resolve);

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("REFERENCES" table columns? ("ON" actions | "MATCH" matches)* (not:"NOT"? deferrable:"DEFERRABLE" ("INITIALLY" initially:("DEFERRED" | "IMMEDIATE"))?)?)]
pub struct References<'s> {
    pub table: Ident<'s>,
    pub columns: Option<Columns<'s>>,
    pub actions: Vec<Action<'s>>,
    pub matches: Vec<Ident<'s>>,
    pub not: bool,
    pub deferrable: bool,
    pub initially: Option<&'s str>,
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(event:("DELETE" | "UPDATE" | "INSERT") ("SET" then:("NULL" | "DEFAULT") | then:("CASCADE" | "RESTRICT") | "NO" then:"ACTION"))]
pub struct Action<'s> {
    pub event: &'s str,
    pub then: &'s str,
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(("CONSTRAINT" name)? kind)]
pub struct TableConstraint<'s> {
    pub name: Option<Ident<'s>>,
    pub kind: TableRule<'s>,
}

#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum TableRule<'s> {
    #[rule("PRIMARY" "KEY" "(" _+ % "," "AUTOINCREMENT"? ")" _?)]
    PrimaryKey(Vec<Ordering<'s>>, Option<OnConflict>),
    #[rule("UNIQUE" "(" _+ % "," ")" _?)]
    Unique(Vec<Ordering<'s>>, Option<OnConflict>),
    #[rule("CHECK" "(" _ ")" _?)]
    Check(Expr<'s>, Option<OnConflict>),
    #[rule("FOREIGN" "KEY" _ _)]
    ForeignKey(Columns<'s>, References<'s>),
}
