//! What derivant's generator and its runtime must agree on, and so have only once.
//!
//! It is internal to them: its interface may change in any release.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;

pub mod layout;
#[cfg(feature = "recogniser")]
pub mod recogniser;
pub mod text;
pub mod tiles;

/// The most tokens that a generated `match` looks at.
pub const MAX_LOOKAHEAD: usize = 4;

/// How high a tree may be, unless the caller says otherwise.
pub const DEFAULT_MAX_DEPTH: usize = 1024;

/// How many mistakes recovery reports, unless the caller says otherwise.
pub const DEFAULT_MAX_ERRORS: usize = 100;
