//! `#[derive(Grammar)]`: each type is read by itself, then all are linked into one [`Model`].

mod amend;
mod attributes;
mod binding;
mod evident;
mod gaps;
mod generics;
mod link;
mod lossless;
mod mention;
mod model;
mod notation;
mod printing;
mod restriction;
mod rule_type;
mod shape;
mod tables;
mod token_names;
mod widening;
mod wording;

pub use amend::Amendment;
pub use attributes::{TypeOptions, documentation};
pub use binding::{Collection, Conversion, FieldLayers, Holder};
pub use generics::{Argument, Instance, Instances};
pub use lossless::Kinds;
pub use mention::{Mention, MentionKind};
pub use model::{Binding, Model, Source};
pub use notation::{Atom, Part, Quantity, RuleSyntax, Target};
pub use printing::{Form, Order};
pub use rule_type::{Field, FieldId, FieldRole, RuleType, Variant};
pub use shape::{Wrapper, bare_path, spelled};
pub use tables::{RuntimeTables, TokenNames};
pub use wording::{Names, Refusal, listed};
