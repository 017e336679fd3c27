//! The theory behind derivant, on plain data: no syntax trees, no spans, no I/O.

#![warn(missing_docs)]
// What only grammars use of the shared helpers is not worth a `cfg` each.
#![cfg_attr(not(feature = "parser"), allow(dead_code))]

#[cfg(feature = "parser")]
pub mod grammar;
mod index;
#[cfg(feature = "parser")]
mod numbering;
mod sort;

pub mod regular;

#[cfg(feature = "parser")]
#[doc(hidden)]
#[allow(missing_docs)]
pub mod parser;

#[cfg(feature = "tooling")]
#[doc(hidden)]
#[allow(missing_docs)]
pub mod textbook;
