//! Derive a scanner from a token enum and a parser from AST types.

#![no_std]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "alloc")]
mod line_index;
#[cfg(feature = "miette")]
mod miette;
mod scan;
mod span;

#[doc = include_str!("scan/derive.md")]
pub use derivant_macros::Lexer;

#[cfg(feature = "alloc")]
#[doc = include_str!("parse/derive.md")]
pub use derivant_macros::Grammar;
#[cfg(feature = "alloc")]
pub use line_index::{LineIndex, Location};
#[cfg(feature = "alloc")]
pub use parse::{Expected, Grammar, ParseError, ParseErrorKind, Parser};
pub use scan::{LexError, LexErrorKind, Lexer, Scanner, Skip, Source, SpannedTokens};
#[cfg(feature = "std")]
pub use scan::{OwnedLexer, ReadError, ReadScanner};
pub use span::{Span, Spanned};

#[cfg(feature = "alloc")]
mod parse;

/// What generated code calls. Not part of the public interface.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "alloc")]
    pub use crate::parse::generated as parse;
    pub use crate::scan::generated as scan;
    pub use derivant_macros::relay;
}
