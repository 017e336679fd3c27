//! A nondeterministic automaton for several rules at once.

use super::{Alphabet, ClassId, Direction, RuleId};
use crate::index::index_type;

index_type! {
    /// A state of an [`Nfa`].
    NfaStateId
}

index_type! {
    /// A [`Probe`] of an [`Nfa`].
    ProbeId
}

/// A small automaton that is run to test the context of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Probe {
    /// What it reads.
    pub direction: Direction,
    /// Where it starts.
    pub start: NfaStateId,
}

/// A state, with the edges that leave it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum NfaState {
    /// Reads one symbol.
    Read {
        /// The symbol is in one of these.
        classes: Vec<ClassId>,
        /// The state after it.
        next: NfaStateId,
    },
    /// ε-edges, the preferred one first.
    Split(Vec<NfaStateId>),
    /// An ε-edge that depends on the context.
    Look {
        /// What is run.
        probe: ProbeId,
        /// Whether it must match or must not.
        expected: bool,
        /// The state after it.
        next: NfaStateId,
    },
    /// The rule's pattern has matched.
    Accept(RuleId),
    /// The rule's `except` has matched.
    Veto(RuleId),
}

/// The states of one pattern, which are numbered consecutively.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fragment {
    /// The rule that it was written in.
    pub rule: RuleId,
    /// Whether a match cuts off the paths that are less preferred.
    pub lazy: bool,
}

/// Thompson's NFA. Each rule keeps its own start and accepting states.
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(super) alphabet: Alphabet,
    pub(super) states: Vec<NfaState>,
    pub(super) fragments: Vec<Fragment>,
    /// For each state, its place in `fragments`.
    pub(super) fragment_of: Vec<usize>,
    pub(super) starts: Vec<Vec<NfaStateId>>,
    pub(super) probes: Vec<Probe>,
}

impl Nfa {
    /// The classes that label its edges.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// Every state, indexed by [`NfaStateId`].
    pub fn states(&self) -> &[NfaState] {
        &self.states
    }

    /// For each group, the first states of its patterns.
    pub fn starts(&self) -> &[Vec<NfaStateId>] {
        &self.starts
    }

    /// Every probe, indexed by [`ProbeId`].
    pub fn probes(&self) -> &[Probe] {
        &self.probes
    }

    /// The rules that have matched when these states are active.
    pub(super) fn accepted(&self, active: &[NfaStateId]) -> Vec<RuleId> {
        let mut rules = Vec::new();
        for state in active {
            match self.states[state.index()] {
                NfaState::Accept(rule) => rules.push(rule),
                // An `except` is numbered right after its pattern.
                NfaState::Veto(rule) if rules.last() == Some(&rule) => drop(rules.pop()),
                _ => {}
            }
        }
        rules
    }
}

/// Follows ε-edges, reusing its buffers from one call to the next.
pub(super) struct Closure<'n> {
    nfa: &'n Nfa,
    /// The round in which each state was last seen.
    seen: Vec<usize>,
    round: usize,
    /// How many states all rounds have visited.
    pub steps: usize,
}

impl<'n> Closure<'n> {
    pub fn new(nfa: &'n Nfa) -> Self {
        Self { nfa, seen: vec![0; nfa.states.len()], round: 0, steps: 0 }
    }

    /// Hands `visit` each state that ε-edges lead to from `kernel`, the preferred ones first.
    /// Fails with the first probe whose result `known` does not give.
    pub fn walk(
        &mut self,
        kernel: &[NfaStateId],
        known: &dyn Fn(ProbeId) -> Option<bool>,
        visit: &mut dyn FnMut(NfaStateId, &NfaState),
    ) -> Result<(), ProbeId> {
        self.round += 1;
        let mut stack: Vec<_> = kernel.iter().rev().copied().collect();
        let mut finished_fragment = usize::MAX;
        while let Some(id) = stack.pop() {
            let fragment = self.nfa.fragment_of[id.index()];
            if self.seen[id.index()] == self.round || fragment == finished_fragment {
                continue;
            }
            self.seen[id.index()] = self.round;
            self.steps += 1;
            let state = &self.nfa.states[id.index()];
            visit(id, state);
            match *state {
                NfaState::Split(ref targets) => stack.extend(targets.iter().rev()),
                NfaState::Look { probe, expected, next } => {
                    let matches = known(probe).ok_or(probe)?;
                    if matches == expected {
                        stack.push(next);
                    }
                }
                NfaState::Accept(_) if self.nfa.fragments[fragment].lazy => {
                    finished_fragment = fragment;
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// The states of the closure that read or accept, in an order that equal closures share.
    pub fn important(
        &mut self,
        kernel: &[NfaStateId],
        known: &dyn Fn(ProbeId) -> Option<bool>,
    ) -> Result<Vec<NfaStateId>, ProbeId> {
        let mut states = Vec::new();
        self.walk(kernel, known, &mut |id, state| {
            if !matches!(state, NfaState::Split(_) | NfaState::Look { .. }) {
                states.push(id);
            }
        })?;
        let fragment = |state: &NfaStateId| self.nfa.fragment_of[state.index()];
        for run in states.chunk_by_mut(|a, b| fragment(a) == fragment(b)) {
            if !self.nfa.fragments[fragment(&run[0])].lazy {
                run.sort_unstable();
            }
        }
        Ok(states)
    }
}
