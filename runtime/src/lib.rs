//! Derive a scanner from a token enum, and a parser from the types of a syntax tree.
//!
//! Start with the two derives, whose pages list every attribute: [`Lexer`](derive@Lexer) and
#![cfg_attr(feature = "alloc", doc = "[`Grammar`](derive@Grammar).")]
#![cfg_attr(not(feature = "alloc"), doc = "`Grammar`, which needs the `alloc` feature.")]
//!
//! | feature | adds |
//! |---|---|
//! | none | Lexers, without `std` or `alloc` |
//! | `alloc` | Parsers, printers and `LineIndex` |
//! | `std` (default) | `alloc`, and scanning from an `io::Read` |
//! | `arena` | `alloc`, and trees in an arena |
//! | `rowan` | `std`, and lossless trees |
//! | `miette` | `miette::Diagnostic` for `LexError` and `ParseError` |
//! | `serde` | `Serialize` and `Deserialize` for [`Span`] and [`Spanned`] |

#![no_std]
#![warn(missing_docs)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "alloc")]
mod line_index;
#[cfg(feature = "alloc")]
mod location;
#[cfg(feature = "miette")]
mod miette;
#[cfg(feature = "alloc")]
mod print;
mod scan;
mod span;
#[cfg(feature = "alloc")]
mod stack;

#[doc = include_str!("scan/derive.md")]
pub use derivant_macros::Lexer;

#[cfg(feature = "alloc")]
#[doc = include_str!("parse/derive.md")]
pub use derivant_macros::Grammar;
#[cfg(feature = "alloc")]
pub use line_index::LineIndex;
#[cfg(feature = "alloc")]
pub use location::Location;
#[cfg(feature = "arena")]
pub use parse::Arena;
#[cfg(feature = "alloc")]
pub use parse::{Expected, Grammar, ParseError, ParseErrorKind, Parser};
#[cfg(feature = "rowan")]
pub use parse::{Syntax, SyntaxKind};
#[cfg(feature = "alloc")]
pub use print::{PrintError, PrintErrorKind};
#[cfg(feature = "rowan")]
pub use rowan;
pub use scan::{Filter, LexError, LexErrorKind, Lexer, Scanner, Skip, Source, SpannedTokens};
#[cfg(feature = "std")]
pub use scan::{OwnedLexer, ReadError, ReadScanner};
pub use span::{Span, Spanned};

#[cfg(feature = "alloc")]
mod parse;

/// What generated code calls. Not part of the public interface.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "alloc")]
    pub use crate::parse::{generated as parse, interpreted};
    #[cfg(feature = "alloc")]
    pub use crate::print::generated as print;
    pub use crate::scan::generated as scan;
    #[cfg(feature = "alloc")]
    pub use derivant_macros::relay;
}
