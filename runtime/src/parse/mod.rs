//! Parsing.
//!
//! Generated code is the fast path: it builds the tree, and on bad input it only gives up. All the
//! rest is done here, by the recogniser on the same grammar's [`tables`]: finding the exact error,
//! and planning a recovery that the generated code then carries out.

#![allow(missing_docs, reason = "most items here are public only for generated code")]

mod arena;
mod buffer;
mod claimants;
mod convert;
mod diagnose;
#[warn(missing_docs)]
mod error;
mod explain;
mod feed;
#[warn(missing_docs)]
mod grammar;
mod height;
mod holder;
mod lengths;
mod lexeme;
mod limits;
mod lines;
#[cfg(feature = "rowan")]
mod lossless;
mod outlook;
mod record;
mod recover;
mod render;
mod run;
mod sources;
mod state;
mod tables;
mod tap;
mod trace;
mod trivia;
mod ways;
mod with_extras;
mod wording;

#[cfg(feature = "arena")]
pub use arena::Arena;
pub use error::{Expected, ParseError, ParseErrorKind};
pub use grammar::{Grammar, Parser};
pub(crate) use limits::Limits;
#[cfg(feature = "rowan")]
pub use lossless::{Syntax, SyntaxKind};
#[cfg(feature = "miette")]
pub(crate) use render::UNCLOSED;
pub(crate) use trace::{Observer, Tracer, trace};

/// What generated parsers use.
pub mod generated {
    pub use alloc::boxed::Box;
    pub use alloc::rc::Rc;
    pub use alloc::string::String;
    #[cfg(target_has_atomic = "ptr")]
    pub use alloc::sync::Arc;
    pub use alloc::vec::Vec;
    pub use core::any::Any;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, u16, usize};
    pub use core::result::Result;

    pub use super::arena::MaybeArena;
    #[cfg(feature = "arena")]
    pub use super::arena::{Arena, ArenaList, allocate, into_slice};
    pub use super::convert::{Extent, Lasting, Text, apply, apply_to_text, in_own_frame, keep};
    pub use super::limits::Limits;
    #[cfg(feature = "rowan")]
    pub use super::lossless::{Lossless, LosslessTables, Named, parse_lossless};
    pub use super::outlook::{OpenFork, Outlook};
    pub use super::run::{Compiled, Unfinished};
    pub use super::sources::{NoDefault, Over, Probe};
    pub use super::state::ParseState;
    pub use super::tables::{Claims, NO_LEVEL, Opening, Tables, TokenInfo};
    pub use super::trace::{Observer, Tracer};
    pub use super::ways::{Given, Way, Whole};
    pub use super::with_extras::{check_fit, share};
    pub use crate::{Span, Spanned};
    pub use derivant_base::recogniser::{Address, Kind, Program, Side, Skim};

    /// Written with `&`, a field's type could make clippy warn of `&Box<T>` or `&Option<&T>`.
    pub type Ref<'a, T> = &'a T;
}

/// What `cargo derivant` uses to answer as a generated parser would.
pub mod interpreted {
    #[cfg(feature = "rowan")]
    pub use super::lossless::{Item, LosslessTables, build};
    pub use super::recover::{Input, every_error};
    pub use super::tables::{Claims, Opening, Tables, TokenInfo};
    pub use super::wording::{Expectation, invalid_token, past_a_limit, unexpected};
}
