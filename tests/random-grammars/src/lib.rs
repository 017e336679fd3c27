//! Seeded random grammars, and oracles for them that share nothing with the parser generator.

pub mod derivation;
pub mod earley;
pub mod random;
