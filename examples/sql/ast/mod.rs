//! The syntax of SQLite 3.40, in the shape of its manual's diagrams.
//!
//! Many decisions here take more than one token, and some take any number: a `WITH` clause may
//! lead to any of four statements, and `((` in a `FROM` to a join or a query. The start symbol's
//! `default_lookahead = any` covers them all.
//!
//! A keyword is a name wherever only a name lets the statement parse. SQLite decides that from one
//! token, so it refuses a few statements that are taken here, such as `SELECT cast FROM t`. It also
//! takes two things that its manual does not have and that are refused here: a table's
//! `CONSTRAINT name` with nothing after it, and a `DEFERRABLE` apart from its `REFERENCES`.

pub mod change;
pub mod expr;
pub mod name;
pub mod schema;
pub mod select;
pub mod stmt;
pub mod table;
pub mod window;

use derivant::Grammar;

use self::{change::*, expr::*, name::*, schema::*, select::*, stmt::*, table::*, window::*};
use super::token::Token;

/// A whole file. Empty statements leave nothing in the tree.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(tokens = Token, default_lookahead = any, print)]
#[rule(";"* _* %% (";"+))]
pub struct Script<'s>(pub Vec<Stmt<'s>>);
