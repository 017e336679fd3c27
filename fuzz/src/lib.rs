//! What the targets share: the promises that they check, and a source of small grammars.

pub mod grammars;
pub mod machine;
pub mod model;
pub mod recovery;
