//! An NFA that is given edge by edge, and not by a pattern.

use super::nfa::Fragment;
use super::{Alphabet, Encoding, Nfa, NfaState, NfaStateId, RuleId, Symbol, SymbolSet};

impl Nfa {
    /// One rule that starts in state 0. `edges[n]` leave state `n`, on a character or on nothing.
    pub(crate) fn from_edges(
        edges: &[Vec<(Option<Symbol>, NfaStateId)>],
        accepting: &[bool],
    ) -> Self {
        let mut symbols: Vec<_> = edges.iter().flatten().filter_map(|edge| edge.0).collect();
        symbols.sort_unstable();
        symbols.dedup();
        let sets: Vec<_> = symbols.into_iter().map(SymbolSet::single).collect();
        let alphabet = Alphabet::new(Encoding::Text, &sets.iter().collect::<Vec<_>>());
        let (rule, accept) = (RuleId::new(0), NfaStateId::new(edges.len()));
        let mut states = vec![NfaState::Accept(rule); edges.len() + 1];
        for (state, edges) in edges.iter().enumerate() {
            let mut reader = |&(symbol, next): &(Option<Symbol>, NfaStateId)| {
                let Some(symbol) = symbol else { return next };
                states.push(NfaState::Read { classes: vec![alphabet.class_of(symbol)], next });
                NfaStateId::new(states.len() - 1)
            };
            let targets = edges.iter().map(&mut reader).chain(accepting[state].then_some(accept));
            states[state] = NfaState::Split(targets.collect());
        }
        Self {
            alphabet,
            fragments: vec![Fragment { rule, lazy: false }],
            fragment_of: vec![0; states.len()],
            states,
            starts: vec![vec![NfaStateId::new(0)]],
            probes: Vec::new(),
        }
    }
}
