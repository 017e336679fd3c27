//! Derived parsers, compiled and run.

mod fields;
mod language;
mod left_recursion;
mod precedence;
mod tokens;
