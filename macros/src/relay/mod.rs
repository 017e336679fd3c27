//! How one derive sees the whole grammar.
//!
//! Each derive [publishes](publish) its definition in a hidden macro that is imported under the
//! type's own name, so it travels with every `use` of the type. A start symbol calls those macros
//! one after another, each of which hands what has been [collected](collection) to [`hop`]. There
//! is no global state, so incremental builds and editors see the same as a clean build.

mod collection;
mod definition;
mod publish;

pub use collection::{hop, start};
pub use publish::{publish_lexer, publish_rule_type};
