pub mod expr;
pub mod name;
pub mod select;
pub mod stmt;

use derivant::Grammar;

use crate::token::Token;
use self::{expr::*, name::*, select::*, stmt::*};

#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(tokens = Token, default_lookahead = any)]
#[rule(_* %% ";")]
pub struct Script<'s>(pub Vec<Stmt<'s>>);
