//! End-to-end tests of both derives. The tests are under `tests/`.

pub mod upstream;

#[cfg(doctest)]
#[doc = include_str!("../../docs/lexer.md")]
mod lexer_manual {}
