//! Names of tables, columns, types and the like.
//!
//! The words of a join and `INDEXED` are names in fewer places than the other soft keywords: not
//! as an alias without `AS`, a type, a collation or a default. Those rules subtract them.

use derivant::Grammar;

/// A name as it is written: bare, in quotes of any kind, or a soft keyword.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(name = "a name")]
#[rule(_:(Id | Str))]
pub struct Ident<'s>(pub &'s str);

/// The name of a table, or of anything else that a schema holds.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule((schema ".")? name)]
pub struct TableName<'s> {
    pub schema: Option<Ident<'s>>,
    pub name: Ident<'s>,
}

/// Another name for a result column or a table.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("AS" _)]
#[rule(_ - ("CROSS" | "FULL" | "INNER" | "LEFT" | "NATURAL" | "OUTER" | "RIGHT" | "INDEXED"))]
pub struct Alias<'s>(pub Ident<'s>);

/// `column-name-list`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule("(" _+ % "," ")")]
pub struct Columns<'s>(pub Vec<Ident<'s>>);

/// `type-name`: any words at all, such as `UNSIGNED BIG INT`, and up to two sizes.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(
    (words - ("CROSS" | "FULL" | "INNER" | "LEFT" | "NATURAL" | "OUTER" | "RIGHT" | "INDEXED"))+
    ("(" sizes ("," sizes)? ")")?
)]
pub struct TypeName<'s> {
    pub words: Vec<Ident<'s>>,
    pub sizes: Vec<Size<'s>>,
}

/// `signed-number`.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(sign:("+" | "-")? digits:Number)]
pub struct Size<'s> {
    pub sign: Option<&'s str>,
    pub digits: &'s str,
}
