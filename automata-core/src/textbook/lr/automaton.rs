//! The collection of item sets, for each of the four methods.

use std::collections::{BTreeSet, HashMap};

use super::Augmented;
use super::items::{Closer, Item, ItemSet, Kernel};
use crate::grammar::{Symbol, TerminalSet};
use crate::index::index_type;

pub const MOST_STATES: usize = 10_000;
/// In all states together, closures included.
pub const MOST_ITEMS: usize = 2_000_000;

index_type!(
    /// The first is the start.
    StateId
);

/// From the weakest to the strongest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Method {
    Lr0,
    Slr,
    Lalr,
    Lr1,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge;

#[derive(Clone, Debug, Default)]
pub struct State {
    pub items: ItemSet,
    /// In the order of their symbols.
    pub transitions: Vec<(Symbol, StateId)>,
}

#[derive(Clone, Debug)]
pub struct Automaton {
    pub states: Vec<State>,
}

impl Method {
    pub const ALL: [Self; 4] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Lr1];

    /// Whether its items have them.
    pub fn has_lookaheads(self) -> bool {
        self >= Self::Lalr
    }
}

impl State {
    pub fn goto(&self, symbol: Symbol) -> Option<StateId> {
        let index = self.transitions.binary_search_by_key(&symbol, |&(own, _)| own).ok()?;
        Some(self.transitions[index].1)
    }
}

impl Automaton {
    /// States are numbered as they are first met, breadth first. Under LALR, a kernel with the same items
    /// as a known one is merged into that, which then passes its new lookaheads on.
    pub fn new(grammar: &Augmented, method: Method) -> Result<Self, TooLarge> {
        let (bnf, closer) = (&grammar.bnf, Closer::new(grammar, method.has_lookaheads()));
        let end = [bnf.end()].into_iter().filter(|_| method.has_lookaheads()).collect();
        let kernel = vec![(Item { production: Augmented::ACCEPT, dot: 0 }, end)];
        let mut automaton = Self { states: Vec::new() };
        let (mut known, mut item_count) = (HashMap::new(), 0);
        automaton.number(kernel, method, &mut known);
        // Those that have gained lookaheads wait until every state has been met.
        let (mut fresh, mut grown) = (0, BTreeSet::new());
        while let Some(index) =
            Some(fresh).filter(|&it| it < automaton.states.len()).or_else(|| grown.pop_first())
        {
            let items = closer.close(automaton.states[index].items.kernel.clone());
            if index == fresh {
                (fresh, item_count) = (fresh + 1, item_count + items.items(bnf).count());
            }
            let mut transitions = Vec::new();
            for (symbol, kernel) in items.gotos(bnf) {
                let (target, has_grown) = match automaton.states[index].goto(symbol) {
                    Some(target) => (target, automaton.merge(target, &kernel)),
                    None => automaton.number(kernel, method, &mut known),
                };
                grown.extend(Some(target.index()).filter(|&it| has_grown && it < fresh));
                transitions.push((symbol, target));
            }
            transitions.sort_unstable();
            let state = &mut automaton.states[index];
            (state.items.closure, state.transitions) = (items.closure, transitions);
            if automaton.states.len() > MOST_STATES || item_count > MOST_ITEMS {
                return Err(TooLarge);
            }
        }
        Ok(automaton)
    }

    /// Also says whether a known state has gained lookaheads.
    fn number(
        &mut self,
        kernel: Kernel,
        method: Method,
        known: &mut HashMap<Key, StateId>,
    ) -> (StateId, bool) {
        let lookaheads = kernel.iter().filter(|_| method == Method::Lr1).map(|(_, it)| it.clone());
        let key = (kernel.iter().map(|&(item, _)| item).collect(), lookaheads.collect());
        let id = *known.entry(key).or_insert(StateId::new(self.states.len()));
        if id.index() < self.states.len() {
            return (id, self.merge(id, &kernel));
        }
        self.states
            .push(State { items: ItemSet { kernel, closure: Vec::new() }, ..State::default() });
        (id, false)
    }

    fn merge(&mut self, state: StateId, kernel: &Kernel) -> bool {
        let pairs = self.states[state.index()].items.kernel.iter_mut().zip(kernel);
        pairs.fold(false, |has_grown, ((_, own), (_, more))| own.insert_all(more) | has_grown)
    }

    pub fn state(&self, id: StateId) -> &State {
        &self.states[id.index()]
    }

    pub fn ids(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len()).map(StateId::new)
    }
}

/// What tells states apart: their items, and under LR(1) their lookaheads.
type Key = (Vec<Item>, Vec<TerminalSet>);
