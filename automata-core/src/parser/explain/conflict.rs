//! A conflict as data, for the frontend to word.

use super::{Ambiguity, Cure};
use crate::grammar::{Clash, Terminal, TerminalSet};
use crate::parser::{AltId, Lookahead, RuleTypeId, Slot, Tree};

#[derive(Clone, Debug)]
pub struct Conflict {
    /// The rule whose `lookahead` applies.
    pub rule: RuleTypeId,
    pub clash: Clash,
    pub lookahead: Lookahead,
    /// Every token that this cause leaves undecided.
    pub tokens: TerminalSet,
    /// The same, by the alternative that takes them in the first reading.
    pub takers: Vec<(AltId, TerminalSet)>,
    /// One of those, and the tokens after it that were looked at in vain. The examples have them.
    pub shown: Vec<Terminal>,
    /// Two or more. Those that take the token come first.
    pub readings: Vec<Reading>,
    pub ambiguity: Option<Ambiguity>,
    /// The one to try first. For an ambiguity, it is the first of the choices.
    pub cure: Option<Cure>,
    pub choices: Vec<Choice>,
}

/// A cure for an ambiguity.
#[derive(Clone, Debug)]
pub struct Choice {
    pub cure: Cure,
    /// Which of the two trees the input then has, if it is either.
    pub tree: Option<usize>,
}

impl Conflict {
    /// Whether `other`, found from another start symbol, is about the same rivals and tokens.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let rivals = |conflict: &Self| {
            conflict.readings.iter().map(|reading| reading.alternative).collect::<Vec<_>>()
        };
        (self.rule, &self.tokens, rivals(self)) == (other.rule, &other.tokens, rivals(other))
    }
}

#[derive(Clone, Debug)]
pub struct Reading {
    pub alternative: AltId,
    /// Whether it leaves the token to whatever comes after.
    pub stops: bool,
    pub example: Option<Example>,
}

/// A shortest whole input for one reading.
#[derive(Clone, Debug)]
pub struct Example {
    pub input: Vec<Terminal>,
    /// The index of the undecided token.
    pub position: usize,
    pub tree: Tree,
    /// From the start symbol down to the node that holds both the fork and the token, without it.
    pub above: Vec<AltId>,
    /// From that node down to the token's owner. Empty at the end of input.
    pub path: Vec<AltId>,
    /// Where the first of `path` keeps the second.
    pub slot: Option<Slot>,
}
