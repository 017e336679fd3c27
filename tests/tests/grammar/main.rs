//! Derived parsers, compiled and run.

mod fields;
mod first_error;
mod language;
mod left_recursion;
mod precedence;
mod tokens;
