//! Parsing.
//!
//! Generated code is the fast path: it builds the tree, and on bad input it only gives up. All the
//! rest is done here, by the recogniser on the same grammar's [`tables`]: finding the exact error,
//! and planning a recovery that the generated code then carries out.

#![allow(missing_docs, reason = "most items here are public only for generated code")]

mod buffer;
mod convert;
mod diagnose;
#[warn(missing_docs)]
mod error;
mod feed;
#[warn(missing_docs)]
mod grammar;
mod lengths;
mod lexeme;
mod outlook;
mod recover;
mod render;
mod run;
mod state;
mod tables;
mod wording;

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

    pub use super::convert::{Extent, Lasting, Text, apply, apply_to_text, in_own_frame, keep};
    pub use super::grammar::Limits;
    pub use super::outlook::Outlook;
    pub use super::run::{Unfinished, parse, parse_recovering};
    pub use super::state::ParseState;
    pub use super::tables::{NO_LEVEL, Tables, TokenInfo};
    pub use crate::{Span, Spanned};
    pub use derivant_base::recogniser::{Address, Program};
}

/// What `cargo derivant` uses to answer as a generated parser would.
pub mod interpreted {
    pub use super::recover::{Input, every_error};
    pub use super::tables::{Tables, TokenInfo};
    pub use super::wording::{invalid_token, past_a_limit, unexpected};
}
