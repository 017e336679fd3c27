//! The syntax of Python 3.12: what `ast.parse` accepts.
//!
//! Many decisions take any number of tokens, such as whether a line begins with a target or with a
//! value. The start symbol's `default_lookahead = any` covers them all. Where a message can say more
//! than "expected", as for parameters out of order, the rule is loose and a `with` function checks.
//!
//! CPython refuses a little more: arguments or patterns out of order, as in `f(a=1, b)`; `except`
//! beside `except*`; an unknown name in a `\N{..}`; and brackets nested over 200 deep. It also takes a
//! lone carriage return for a line break, and compares indentation by width, not as text.

pub mod expr;
pub mod literal;
pub mod params;
pub mod pattern;
pub mod stmt;
pub mod target;

use derivant::{Grammar, Spanned};

use self::{expr::*, literal::*, params::*, pattern::*, stmt::*, target::*};
use super::token::Token;

/// A whole file.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(tokens = Token, default_lookahead = any, print)]
pub struct Module<'s> {
    pub body: Vec<Spanned<Stmt<'s>>>,
}

/// A name, which may be a soft keyword.
#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(_:Name)]
pub struct Ident<'s>(pub &'s str);

/// What a `with` function gives: the value, or what is wrong with it.
type Checked<T> = Result<T, &'static str>;
