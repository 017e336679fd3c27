//! Bounds on each construction, so that an exploding pattern fails in seconds.

use std::fmt;

use super::RuleId;

/// Something that an automaton may have only so much of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// States of an NFA.
    NfaStates,
    /// States of a DFA, before minimisation.
    DfaStates,
    /// Steps taken to build or search a DFA.
    Steps,
    /// Different contexts that are tested at one position.
    Contexts,
}

impl Limit {
    /// How much is allowed.
    pub const fn value(self) -> usize {
        match self {
            Self::NfaStates => 200_000,
            Self::DfaStates => 20_000,
            Self::Steps => 20_000_000,
            Self::Contexts => 32,
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = match self {
            Self::NfaStates => "NFA states",
            Self::DfaStates => "DFA states",
            Self::Steps => "steps of construction",
            Self::Contexts => "contexts at one position",
        };
        write!(f, "{} {unit}", self.value())
    }
}

/// An automaton passed a [`Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TooLarge {
    /// The limit that was passed.
    pub limit: Limit,
    /// The rule that did the most to pass it.
    pub rule: RuleId,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the automaton passes the limit of {}", self.limit)
    }
}

impl std::error::Error for TooLarge {}
