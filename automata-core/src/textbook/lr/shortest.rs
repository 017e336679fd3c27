//! For each state, a shortest input that leads there.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Automaton, StateId};
use crate::grammar::{Bnf, ProductionId, Symbol, Terminal};

/// The steps that an input may take to write out. A grammar can double its shortest one with each rule.
const MOST_STEPS: usize = 10_000;

pub struct Approaches<'a> {
    bnf: &'a Bnf,
    /// For each nonterminal that matches anything, its fewest tokens and the production with those.
    shortest: Vec<Option<(u64, ProductionId)>>,
    /// For each state that is reached, the last step to it.
    last_steps: Vec<Option<(StateId, Symbol)>>,
}

impl<'a> Approaches<'a> {
    /// Dijkstra's algorithm, where a symbol is as long as its shortest match.
    pub fn new(bnf: &'a Bnf, automaton: &Automaton) -> Self {
        let (shortest, last_steps) =
            (vec![None; bnf.nonterminals().len()], vec![None; automaton.states.len()]);
        let mut approaches = Self { bnf, shortest, last_steps };
        while approaches.shorten_matches() {}
        let mut distances = vec![u64::MAX; automaton.states.len()];
        let mut waiting = BinaryHeap::from([Reverse((0_u64, StateId::new(0)))]);
        while let Some(Reverse((distance, state))) = waiting.pop() {
            for &(symbol, target) in &automaton.state(state).transitions {
                let Some(total) = approaches.length(symbol).map(|it| distance.saturating_add(it))
                else {
                    continue;
                };
                if total < distances[target.index()] {
                    distances[target.index()] = total;
                    approaches.last_steps[target.index()] = Some((state, symbol));
                    waiting.push(Reverse((total, target)));
                }
            }
        }
        approaches
    }

    fn length(&self, symbol: Symbol) -> Option<u64> {
        match symbol {
            Symbol::Terminal(_) => Some(1),
            Symbol::Nonterminal(inner) => self.shortest[inner.index()].map(|(length, _)| length),
        }
    }

    fn shorten_matches(&mut self) -> bool {
        let mut has_changed = false;
        for (index, production) in self.bnf.productions().iter().enumerate().rev() {
            let add = |sum: u64, &symbol: &Symbol| Some(sum.saturating_add(self.length(symbol)?));
            let Some(length) = production.right.iter().try_fold(0, add) else { continue };
            let known = &mut self.shortest[production.left.index()];
            if known.is_none_or(|(known, _)| length < known) {
                (*known, has_changed) = (Some((length, ProductionId::new(index))), true);
            }
        }
        has_changed
    }

    /// `None` if no input leads there, or only a very long one.
    pub fn input(&self, mut state: StateId) -> Option<Vec<Terminal>> {
        let (mut waiting, mut tokens) = (Vec::new(), Vec::new());
        while state.index() > 0 {
            let (before, symbol) = self.last_steps[state.index()]?;
            waiting.push(symbol);
            state = before;
        }
        for _ in 0..MOST_STEPS {
            match waiting.pop() {
                None => return Some(tokens),
                Some(Symbol::Terminal(token)) => tokens.push(token),
                Some(Symbol::Nonterminal(inner)) => {
                    let (_, production) = self.shortest[inner.index()]?;
                    waiting.extend(self.bnf.production(production).right.iter().rev());
                }
            }
        }
        None
    }
}
