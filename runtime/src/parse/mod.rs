//! Parsing.
//!
//! Generated code is the fast path: it builds the tree, and on bad input it only gives up. All the
//! rest is done here, by a [`walker`] over the same grammar as [`tables`]: finding the exact error,
//! and planning a recovery that the generated code then carries out.

#![allow(missing_docs, reason = "most items here are public only for generated code")]

mod convert;
mod cursor;
mod diagnose;
#[warn(missing_docs)]
mod error;
#[warn(missing_docs)]
mod grammar;
mod lengths;
mod lexeme;
mod location;
mod recover;
mod render;
mod run;
mod tables;
mod walker;

pub use error::{Expected, ParseError, ParseErrorKind};
pub use grammar::{Grammar, Parser};

/// What generated parsers use.
pub mod generated {
    pub use alloc::boxed::Box;
    pub use alloc::rc::Rc;
    pub use alloc::string::String;
    #[cfg(target_has_atomic = "ptr")]
    pub use alloc::sync::Arc;
    pub use alloc::vec::Vec;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, u16, usize};
    pub use core::result::Result;

    pub use super::convert::{Text, apply, apply_to_text, keep, widen};
    pub use super::cursor::Cursor;
    pub use super::grammar::Limits;
    pub use super::run::{Unfinished, parse, parse_recovering};
    pub use super::tables::{Bracket, NO_LEVEL, Op, Role, Tables, TokenInfo, Unit};
    pub use crate::{Span, Spanned};
}
