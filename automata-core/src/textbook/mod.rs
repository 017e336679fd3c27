//! What a course does with a grammar by hand, for `cargo derivant` to show.
//!
//! No derive needs any of it. This module may change in any release.

mod as_planned;
mod as_written;
mod backtrack;
mod expand;
mod linear;
pub mod lr;
mod rewrite;
mod sentence;
mod strong;

pub use as_written::AsWritten;
pub use backtrack::{Event, Pushdown, Verdict, backtrack};
pub use expand::expand;
pub use linear::{Edge, Finite, FiniteState};
pub use rewrite::{RewriteError, Rewritten};
pub use sentence::Sentences;
pub use strong::{StrongTable, TooManyStrings, Window, Windows};

use crate::grammar::{Nonterminal, Symbol};

fn nonterminal(symbol: &Symbol) -> Option<Nonterminal> {
    match *symbol {
        Symbol::Nonterminal(inner) => Some(inner),
        Symbol::Terminal(_) => None,
    }
}
