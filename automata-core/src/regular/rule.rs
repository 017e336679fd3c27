//! What an automaton is built from, and what its states accept.

use super::Pattern;
use crate::index::index_type;

index_type! {
    /// A rule, by its place in the list that the [`Nfa`](super::Nfa) was built from.
    RuleId
}

impl RuleId {
    /// What the automaton of a [`Probe`](super::Probe) accepts.
    pub const PROBE: Self = Self(u32::MAX);
}

/// The texts that match `pattern` and do not match `except`.
#[derive(Clone, Debug)]
pub struct Rule {
    /// If it has a lazy quantifier, it stops where a backtracking matcher would.
    pub pattern: Pattern,
    /// Matched against the whole of each text.
    pub except: Option<Pattern>,
}

impl From<Pattern> for Rule {
    fn from(pattern: Pattern) -> Self {
        Self { pattern, except: None }
    }
}
