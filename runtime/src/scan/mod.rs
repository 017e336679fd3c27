//! Scanning: the public [`Scanner`], and the parts of a generated scanner that every lexer shares.
//!
//! A scanner has two tiers. Generated direct code takes the common tokens, and gives up on anything
//! rare: an error, a rollback, the end of a piece. The table driver then scans that token again
//! from its start. With `#[lexer(table)]`, a short loop over the tables is the first tier.
//! Where a lexer has names, the iterator tries [`tiles`] before the direct code.

mod convert;
mod cursor;
mod dead_ends;
mod decimal;
mod error;
mod hooks;
mod input;
mod keywords;
mod layout;
mod lexer;
#[cfg(test)]
mod linear_time;
mod modes;
mod pieces;
#[cfg(feature = "std")]
mod reader;
mod scanner;
mod slots;
mod soft;
mod source;
#[cfg(test)]
mod steps;
mod tables;
mod tiles;
mod vector;

pub use convert::{Filter, Skip};
pub use error::{LexError, LexErrorKind};
#[cfg(feature = "rowan")]
pub(crate) use keywords::LENGTH_MASKS;
pub use lexer::Lexer;
#[cfg(feature = "std")]
pub use reader::{OwnedLexer, ReadError, ReadScanner};
pub use scanner::{Scanner, SpannedTokens};
pub use source::Source;
#[cfg(feature = "alloc")]
pub(crate) use source::sealed::Sealed;

/// What generated scanners call.
pub mod generated {
    pub use super::convert::{call, first_preference};
    pub use super::hooks::*;
    pub use super::keywords::Keywords;
    pub use super::layout::{Lines, break_line, hold_back, next_in_layout, scan_in_layout};
    pub use super::soft::{as_name, only_of_kind, rule_of_slice};
    pub use super::tables::DfaTables;
    pub use super::tiles::{Classes, Tiling, tile};
    pub use super::vector::ByteClass;
    pub use derivant_base::layout::{Bracket, Item, Mark};
}
