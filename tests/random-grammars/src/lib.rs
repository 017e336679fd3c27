//! Seeded random grammars, and oracles for them that share nothing with the parser generator.

pub mod derivation;
pub mod earley;
pub mod forest;
mod lawful;
pub mod notation;
pub mod open;
pub mod order;
pub mod random;
pub mod verdict;
