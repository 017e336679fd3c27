//! A deterministic automaton over classes of symbols.

use std::collections::HashMap;

use super::{Alphabet, ClassId, Direction, RuleId};
use crate::index::index_type;
use crate::sort::sort;

index_type! {
    /// A state of a [`Dfa`].
    StateId
}

impl StateId {
    /// The state from which nothing is accepted. Every DFA has it.
    pub const DEAD: Self = Self(0);
}

/// A state that reads nothing, and goes one of two ways according to the context.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Test {
    /// What the probe reads.
    pub direction: Direction,
    /// Where the probe starts. It matches as soon as it accepts.
    pub probe: StateId,
    /// The next state if the probe matches.
    pub holds: StateId,
    /// The next state if it does not.
    pub fails: StateId,
}

#[derive(Clone, Debug)]
pub(super) struct State {
    /// The next state for each class: all dead in a test.
    pub row: Vec<StateId>,
    pub accepted: Vec<RuleId>,
    pub test: Option<Test>,
}

impl State {
    pub fn dead(alphabet: &Alphabet) -> Self {
        Self { row: vec![StateId::DEAD; alphabet.class_count()], accepted: Vec::new(), test: None }
    }

    pub fn renamed(&self, mut rename: impl FnMut(StateId) -> StateId) -> Self {
        Self {
            row: self.row.iter().map(|&next| rename(next)).collect(),
            accepted: self.accepted.clone(),
            test: self.test.map(|test| Test {
                holds: rename(test.holds),
                fails: rename(test.fails),
                probe: rename(test.probe),
                ..test
            }),
        }
    }
}

/// A complete DFA, with a start for each group of rules.
#[derive(Clone, Debug)]
pub struct Dfa {
    pub(super) alphabet: Alphabet,
    pub(super) states: Vec<State>,
    pub(super) starts: Vec<StateId>,
}

impl Dfa {
    /// The classes that label its edges.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The start of each group of rules.
    pub fn starts(&self) -> &[StateId] {
        &self.starts
    }

    /// How many states there are, the dead one included.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// Every state but the dead one.
    pub fn live_states(&self) -> impl Iterator<Item = StateId> + use<> {
        (1..self.states.len()).map(StateId::new)
    }

    /// The state after a symbol of `class`.
    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.states[state.index()].row[class.index()]
    }

    /// The next state for each class.
    pub fn row(&self, state: StateId) -> &[StateId] {
        &self.states[state.index()].row
    }

    /// The rules that have matched in this state, in order.
    pub fn accepted(&self, state: StateId) -> &[RuleId] {
        &self.states[state.index()].accepted
    }

    /// What this state tests, if it is a test. Then it has no edges and accepts nothing.
    pub fn test(&self, state: StateId) -> Option<Test> {
        self.states[state.index()].test
    }

    /// The live states one symbol away, each with the classes that lead there.
    pub fn edges(&self, state: StateId) -> Vec<(StateId, Vec<ClassId>)> {
        let mut edges: Vec<(StateId, Vec<ClassId>)> = Vec::new();
        for (class, &next) in self.alphabet.classes().zip(self.row(state)) {
            match edges.iter_mut().find(|(target, _)| *target == next) {
                Some((_, classes)) => classes.push(class),
                None if next != StateId::DEAD => edges.push((next, vec![class])),
                None => {}
            }
        }
        edges
    }

    /// The live states one symbol or one test away, in order.
    pub fn successors(&self, state: StateId) -> Vec<StateId> {
        let mut next = match self.test(state) {
            Some(test) => vec![test.holds, test.fails],
            None => self.row(state).to_vec(),
        };
        next.dedup();
        next.retain(|&state| state != StateId::DEAD);
        sort(&mut next);
        next.dedup();
        next
    }

    /// Where `pending` lead by both outcomes of every test, in order.
    #[doc(hidden)]
    pub fn past_tests(&self, mut pending: Vec<StateId>) -> Vec<StateId> {
        let mut ends = Vec::new();
        while let Some(state) = pending.pop() {
            match self.test(state) {
                Some(test) => pending.extend([test.holds, test.fails]),
                None => ends.push(state),
            }
        }
        ends.sort_unstable();
        ends.dedup();
        ends
    }

    /// The same automaton, in which each accepting state accepts only what `choose` picks.
    #[must_use]
    pub fn relabel(&self, mut choose: impl FnMut(StateId) -> Option<RuleId>) -> Self {
        let mut dfa = self.clone();
        for (index, state) in dfa.states.iter_mut().enumerate() {
            if state.accepted.first().is_some_and(|&rule| rule != RuleId::PROBE) {
                state.accepted = choose(StateId::new(index)).into_iter().collect();
            }
        }
        dfa
    }

    /// The part that can be reached when each edge to `s` leads to `stand_in(s)` instead,
    /// numbered breadth first.
    pub(super) fn redirect(&self, stand_in: impl Fn(StateId) -> StateId) -> Self {
        let mut numbers = vec![None; self.states.len()];
        numbers[StateId::DEAD.index()] = Some(StateId::DEAD);
        let mut order = vec![StateId::DEAD];
        let mut number = |state, order: &mut Vec<StateId>| {
            let state = stand_in(state);
            *numbers[state.index()].get_or_insert_with(|| {
                order.push(state);
                StateId::new(order.len() - 1)
            })
        };
        let starts = self.starts.iter().map(|&start| number(start, &mut order)).collect();
        let mut states = Vec::new();
        while let Some(old) = order.get(states.len()) {
            states.push(self.states[old.index()].renamed(|next| number(next, &mut order)));
        }
        Self { alphabet: self.alphabet.clone(), states, starts }
    }

    /// Merges the classes that every state treats alike.
    pub(super) fn merge_classes(mut self) -> Self {
        let mut columns = HashMap::new();
        let colour = |class: ClassId| {
            let column: Vec<u32> = self.states.iter().map(|s| s.row[class.index()].0).collect();
            *columns.entry(column).or_insert(class.index())
        };
        let colours: Vec<usize> = self.alphabet.classes().map(colour).collect();
        let coloured = self.alphabet.intervals().iter().map(|&(at, c)| (at, colours[c.index()]));
        let merged = Alphabet::from_colours(self.alphabet.encoding(), coloured);
        let kept: Vec<_> =
            merged.classes().map(|class| self.alphabet.class_of(merged.example(class))).collect();
        for state in &mut self.states {
            state.row = kept.iter().map(|class| state.row[class.index()]).collect();
        }
        Self { alphabet: merged, ..self }
    }
}
