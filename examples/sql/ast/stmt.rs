//! Statements. The longer ones have types of their own.

use derivant::{Grammar, Span};

use super::{change::*, expr::*, name::*, schema::*, select::*, table::*};

/// `sql-stmt`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "a statement")]
pub enum Stmt<'s> {
    Select(Select<'s>),
    Insert(Insert<'s>),
    Update(Update<'s>),
    Delete(Delete<'s>),
    CreateTable(CreateTable<'s>),
    CreateIndex(CreateIndex<'s>),
    CreateView(CreateView<'s>),
    CreateTrigger(CreateTrigger<'s>),
    CreateVirtualTable(CreateVirtualTable<'s>),
    #[rule("ALTER" "TABLE" _ _)]
    AlterTable(TableName<'s>, Alteration<'s>),
    #[rule("DROP" kind:("TABLE" | "INDEX" | "VIEW" | "TRIGGER") (if_exists:"IF" "EXISTS")? name)]
    Drop {
        kind: &'s str,
        if_exists: bool,
        name: TableName<'s>,
    },
    #[rule("BEGIN" _:("DEFERRED" | "IMMEDIATE" | "EXCLUSIVE")? _?)]
    Begin(Option<&'s str>, Option<Transaction<'s>>),
    #[rule(("COMMIT" | "END") _?)]
    Commit(Option<Transaction<'s>>),
    #[rule("ROLLBACK" transaction? ("TO" "SAVEPOINT"? savepoint)?)]
    Rollback {
        transaction: Option<Transaction<'s>>,
        savepoint: Option<Ident<'s>>,
    },
    #[rule("SAVEPOINT" _)]
    Savepoint(Ident<'s>),
    #[rule("RELEASE" "SAVEPOINT"? _)]
    Release(Ident<'s>),
    #[rule("ATTACH" "DATABASE"? file "AS" schema ("KEY" key)?)]
    Attach {
        file: Expr<'s>,
        schema: Expr<'s>,
        key: Option<Expr<'s>>,
    },
    #[rule("DETACH" "DATABASE"? _)]
    Detach(Expr<'s>),
    #[rule("PRAGMA" name (("=" | "==") value | "(" value ")")?)]
    Pragma {
        name: TableName<'s>,
        value: Option<PragmaValue<'s>>,
    },
    #[rule("VACUUM" schema? ("INTO" file)?)]
    Vacuum {
        schema: Option<Ident<'s>>,
        file: Option<Expr<'s>>,
    },
    #[rule("ANALYZE" _?)]
    Analyze(Option<TableName<'s>>),
    #[rule("REINDEX" _?)]
    Reindex(Option<TableName<'s>>),
    #[rule("EXPLAIN" (query_plan:"QUERY" "PLAN")? statement - Explain)]
    Explain {
        query_plan: bool,
        statement: Box<Stmt<'s>>,
    },
    /// What recovery leaves in place of a statement with a mistake in it.
    #[grammar(error)]
    Broken(Span),
}

/// The word `TRANSACTION`, with a name that SQLite ignores.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("TRANSACTION" _?)]
pub struct Transaction<'s>(pub Option<Ident<'s>>);

/// `pragma-value`.
#[derive(Grammar, Debug, Clone, PartialEq)]
pub enum PragmaValue<'s> {
    #[rule(sign:("+" | "-")? digits:Number)]
    Number {
        sign: Option<&'s str>,
        digits: &'s str,
    },
    Name(Ident<'s>),
    #[rule(_:("ON" | "DELETE" | "DEFAULT"))]
    Keyword(&'s str),
}
