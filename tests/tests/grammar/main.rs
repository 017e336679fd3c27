//! Derived parsers, compiled and run.

#![expect(clippy::vec_box, reason = "a wrapper inside a list is one of the shapes under test")]

mod errors;
mod factoring;
mod fields;
mod first_error;
mod frames;
mod generics;
mod language;
mod left_recursion;
mod limits;
mod modes;
mod precedence;
mod recovery;
mod rendering;
mod scope;
mod shared_texts;
mod spans;
mod tokens;
