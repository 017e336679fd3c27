//! How one derive sees the whole grammar.
//!
//! Each derive [publishes](publish) its definition in a hidden macro that is imported under the
//! type's own name, so it travels with every `use` of the type. A start symbol calls those macros
//! one after another, each of which hands what has been [collected](collection) to [`hop`], and the
//! last hop [assembles](assembly) the grammar. There is no global state, so incremental builds and
//! editors see the same as a clean build.
//!
//! No code here has an `#[allow]` that it can do without, since a user's `#![forbid]` refuses it.

mod assembly;
mod collection;
mod definition;
mod identity;
mod publish;
mod request;
mod trees;
mod witness;

pub use collection::{hop, start};
pub use publish::{publish_lexer, publish_rule_type};
