//! Reads derivant's attributes into checked models, and words every mistake.
//!
//! The derives and `cargo derivant` share this crate so that they cannot disagree. It is internal
//! to them: its interface may change in any release.

// What only grammars use of the shared helpers is not worth a `cfg` each.
#![cfg_attr(not(feature = "parser"), allow(dead_code))]

#[cfg(feature = "tooling")]
pub mod bnf;
mod diagnostic;
#[cfg(feature = "parser")]
pub mod grammar;
pub mod lexer;
mod options;
mod spelling;
mod vocabulary;

pub use diagnostic::{Diagnostic, Message, Place, Remark};
pub use spelling::{edit_distance, nearest};
pub use vocabulary::{Input, Opening, Payload, TokenInfo, TokenRole, Vocabulary};
