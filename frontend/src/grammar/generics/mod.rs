//! Rule types with type parameters. The core knows nothing of them: each distinct list of
//! arguments makes a rule of its own, an *instance*.
//!
//! [`syntax`] is what one type shows by itself. [`term`] looks each name up where it is written,
//! [`growth`] proves that the instances are finitely many, and [`instances`] makes them.

mod growth;
mod instances;
mod repeats;
pub(super) mod syntax;
mod term;

pub use instances::{Argument, Instance, Instances};
