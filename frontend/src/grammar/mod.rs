//! `#[derive(Grammar)]`: each type is read by itself, then all are linked into one [`Model`].

mod attributes;
mod binding;
mod link;
mod notation;
mod report;
mod rule_type;
mod shape;

pub use attributes::{TypeOptions, documentation};
pub use binding::{Conversion, Filling, Holder};
pub use link::{Binding, Model, Source};
pub use notation::{Atom, Part, Quantity, RuleSyntax, Target};
pub use report::{Names, listed};
pub use rule_type::{Field, FieldId, FieldRole, RuleType, Variant};
pub use shape::{Wrapper, bare_path};
