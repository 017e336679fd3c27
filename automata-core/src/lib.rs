//! The theory behind derivant, on plain data: no syntax trees, no spans, no I/O.

#![warn(missing_docs)]

pub mod grammar;
mod index;
mod numbering;
mod sort;

pub mod regular;

#[doc(hidden)]
#[allow(missing_docs)]
pub mod parser;

#[cfg(feature = "tooling")]
#[doc(hidden)]
#[allow(missing_docs)]
pub mod textbook;
