//! Derived parsers, compiled and run.

#![expect(clippy::vec_box, reason = "a wrapper inside a list is one of the shapes under test")]

mod arena;
mod errors;
mod factoring;
mod fields;
mod first_error;
mod frames;
mod generics;
mod language;
mod left_recursion;
mod limits;
mod lossless;
mod messages;
mod modes;
mod precedence;
mod printing;
mod printing_shortcuts;
mod reading_ahead;
mod recovery;
mod rendering;
mod restrictions;
mod scope;
mod shared_texts;
mod soft;
mod sources;
mod spans;
mod tokens;
mod trivia;
