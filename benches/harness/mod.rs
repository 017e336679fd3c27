//! What every benchmark shares: its input, how it is timed, and how it is reported.

pub mod chart;
mod corpus;
pub mod generate;
mod language;
mod scratch;
mod section;
mod timing;

pub use corpus::{Corpus, File, from_variable};
pub use language::Language;
pub use scratch::Scratch;
pub use section::{Row, Section};
pub use timing::{best_times, race, rounds};
