//! The texts that open a string or a comment, so that a message can name what is left open.

use derivant_automata_core::regular::{Dfa, RuleId, StateId};

use super::{CheckedLexer, Produces};
use crate::Opening;

const LONGEST: usize = 4;
/// An edge that more characters take is no part of a fixed opening. Two allow for either case.
const NARROW: usize = 2;

impl CheckedLexer {
    /// Those of `Initial`.
    pub(super) fn openings(&self) -> Vec<Opening> {
        let (dfa, mut openings) = (self.dfa(), Vec::new());
        let mut waiting = vec![(dfa.starts()[0], String::new())];
        while let Some((state, text)) = waiting.pop() {
            if !text.is_empty()
                && let Some(produces) = self.left_open(state)
            {
                let token = match produces {
                    Produces::Token(variant) if !self.is_trivia(variant) => Some(variant.0),
                    Produces::Token(_) | Produces::Skip => None,
                };
                openings.push(Opening { text, token });
            } else if text.len() < LONGEST && !is_a_word(&text) && dfa.test(state).is_none() {
                let longer = |(byte, next)| (next, format!("{text}{}", char::from(byte)));
                waiting.extend(narrow_edges(dfa, state).into_iter().map(longer));
            }
        }
        openings
    }

    /// The one thing that `state` can become, if any amount of text may come before it does.
    fn left_open(&self, state: StateId) -> Option<Produces> {
        let dfa = self.dfa();
        let (mut open, mut outcome, mut next) = (Vec::new(), None, vec![state]);
        let mut has_loop = false;
        while let Some(state) = next.pop() {
            match dfa.accepted(state).first() {
                Some(&RuleId::PROBE) => {}
                Some(&rule) => {
                    let produces = self.rule(rule).produces;
                    if outcome.replace(produces).is_some_and(|other| other != produces) {
                        return None;
                    }
                }
                None if state == StateId::DEAD || open.contains(&state) => {}
                None => {
                    open.push(state);
                    has_loop |= dfa.row(state).contains(&state);
                    next.extend(dfa.successors(state));
                }
            }
        }
        outcome.filter(|_| has_loop)
    }
}

/// A string's prefix has two letters at most. Past them lie only the keywords.
fn is_a_word(text: &str) -> bool {
    text.len() > 2 && text.bytes().all(|byte| byte.is_ascii_alphabetic())
}

/// Each printable ASCII character that leads on from `state` where few others do, and where to.
fn narrow_edges(dfa: &Dfa, state: StateId) -> Vec<(u8, StateId)> {
    let edge = |byte: u8| (byte, dfa.next(state, dfa.alphabet().class_of(byte.into())));
    let mut edges: Vec<_> = (b'!'..=b'~').map(edge).filter(|it| it.1 != StateId::DEAD).collect();
    let mut counts = std::collections::BTreeMap::<StateId, usize>::new();
    edges.iter().for_each(|&(_, next)| *counts.entry(next).or_default() += 1);
    edges.retain(|(_, next)| counts[next] <= NARROW);
    edges
}
