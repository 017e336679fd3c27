//! The subset construction.
//!
//! A subset is a list, because a lazy pattern's states are in order of preference. Where an
//! ε-closure meets a look, the DFA gets a test state, and the closure is taken for each outcome.

use std::collections::{HashMap, HashSet};

use super::dfa::State;
use super::nfa::Closure;
use super::{Dfa, Limit, Nfa, NfaState, NfaStateId, ProbeId, RuleId, StateId, Test, TooLarge};

/// A DFA whose states still know which NFA states they stand for.
#[derive(Clone, Debug)]
pub struct Subsets {
    dfa: Dfa,
    origins: Vec<Origin>,
}

/// How a state was first reached.
#[derive(Clone, Debug, Default)]
struct Origin {
    kernel: Vec<NfaStateId>,
    assumed: Vec<(ProbeId, bool)>,
}

impl Origin {
    fn outcome(&self, probe: ProbeId) -> Option<bool> {
        self.assumed.iter().find(|&&(known, _)| known == probe).map(|&(_, outcome)| outcome)
    }
}

impl Subsets {
    /// The automaton. A state accepts every rule that has matched there.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The ε-closure that `state` stands for, in the NFA that this was built from.
    pub fn nfa_states(&self, nfa: &Nfa, state: StateId) -> Vec<NfaStateId> {
        let origin = &self.origins[state.index()];
        let mut states = Vec::new();
        // For a test state, the walk stops at the look that is tested.
        let _ = Closure::new(nfa).walk(&origin.kernel, &|p| origin.outcome(p), &mut |id, _| {
            states.push(id);
        });
        states.sort_unstable();
        states
    }
}

/// Builds the DFA that is in one state wherever the NFA is in a set of them.
pub fn determinize(nfa: &Nfa) -> Result<Subsets, TooLarge> {
    let mut builder = Builder::new(nfa);
    match builder.build() {
        Ok(starts) => {
            let dfa = Dfa { alphabet: nfa.alphabet.clone(), states: builder.states, starts };
            Ok(Subsets { dfa, origins: builder.origins })
        }
        Err(limit) => Err(TooLarge { limit, rule: builder.most_varied_rule() }),
    }
}

struct Builder<'n> {
    nfa: &'n Nfa,
    closure: Closure<'n>,
    states: Vec<State>,
    origins: Vec<Origin>,
    subsets: Vec<Vec<NfaStateId>>,
    by_subset: HashMap<Vec<NfaStateId>, StateId>,
    by_kernel: HashMap<Vec<NfaStateId>, StateId>,
    by_test: HashMap<Test, StateId>,
}

impl<'n> Builder<'n> {
    fn new(nfa: &'n Nfa) -> Self {
        Self {
            nfa,
            closure: Closure::new(nfa),
            states: vec![State::dead(&nfa.alphabet)],
            origins: vec![Origin::default()],
            subsets: vec![Vec::new()],
            by_subset: HashMap::from([(Vec::new(), StateId::DEAD)]),
            by_kernel: HashMap::new(),
            by_test: HashMap::new(),
        }
    }

    fn build(&mut self) -> Result<Vec<StateId>, Limit> {
        let starts = self.nfa.starts.iter().map(|kernel| self.state_for(kernel));
        let starts = starts.collect::<Result<_, _>>()?;
        let mut kernels = vec![Vec::new(); self.nfa.alphabet.class_count()];
        let mut unmarked = 1;
        while unmarked < self.states.len() {
            self.moves(unmarked, &mut kernels);
            self.fill_row(unmarked, &kernels)?;
            unmarked += 1;
        }
        Ok(starts)
    }

    /// Where each class leads from a state's subset, before ε-edges.
    fn moves(&mut self, state: usize, kernels: &mut [Vec<NfaStateId>]) {
        kernels.iter_mut().for_each(Vec::clear);
        self.closure.steps += kernels.len();
        for member in &self.subsets[state] {
            if let NfaState::Read { classes, next } = &self.nfa.states[member.index()] {
                self.closure.steps += classes.len();
                for class in classes {
                    kernels[class.index()].push(*next);
                }
            }
        }
    }

    fn fill_row(&mut self, state: usize, kernels: &[Vec<NfaStateId>]) -> Result<(), Limit> {
        let mut previous: (&[NfaStateId], _) = (&[], StateId::DEAD);
        for (class, kernel) in kernels.iter().enumerate().filter(|(_, k)| !k.is_empty()) {
            if previous.0 != kernel {
                previous = (kernel, self.state_for(kernel)?);
            }
            self.states[state].row[class] = previous.1;
        }
        Ok(())
    }

    fn state_for(&mut self, kernel: &[NfaStateId]) -> Result<StateId, Limit> {
        if let Some(&state) = self.by_kernel.get(kernel) {
            return Ok(state);
        }
        let state = self.close(Origin { kernel: kernel.to_vec(), assumed: Vec::new() })?;
        self.by_kernel.insert(kernel.to_vec(), state);
        Ok(state)
    }

    fn close(&mut self, origin: Origin) -> Result<StateId, Limit> {
        if self.closure.steps > Limit::Steps.value() {
            return Err(Limit::Steps);
        }
        let subset = match self.closure.important(&origin.kernel, &|p| origin.outcome(p)) {
            Ok(subset) => subset,
            Err(probe) => return self.branch(probe, origin),
        };
        if let Some(&state) = self.by_subset.get(&subset) {
            return Ok(state);
        }
        let state = self.add(origin)?;
        self.states[state.index()].accepted = self.nfa.accepted(&subset);
        self.subsets[state.index()].clone_from(&subset);
        self.by_subset.insert(subset, state);
        Ok(state)
    }

    fn branch(&mut self, probe: ProbeId, origin: Origin) -> Result<StateId, Limit> {
        if origin.assumed.len() == Limit::Contexts.value() {
            return Err(Limit::Contexts);
        }
        let mut assuming = |outcome| {
            let mut origin = origin.clone();
            origin.assumed.push((probe, outcome));
            self.close(origin)
        };
        let (holds, fails) = (assuming(true)?, assuming(false)?);
        if holds == fails {
            return Ok(holds);
        }
        let probe = self.nfa.probes[probe.index()];
        let start = self.state_for(&[probe.start])?;
        let test = Test { direction: probe.direction, probe: start, holds, fails };
        if let Some(&state) = self.by_test.get(&test) {
            return Ok(state);
        }
        let state = self.add(origin)?;
        self.states[state.index()].test = Some(test);
        self.by_test.insert(test, state);
        Ok(state)
    }

    fn add(&mut self, origin: Origin) -> Result<StateId, Limit> {
        if self.states.len() > Limit::DfaStates.value() {
            return Err(Limit::DfaStates);
        }
        self.states.push(State::dead(&self.nfa.alphabet));
        self.origins.push(origin);
        self.subsets.push(Vec::new());
        Ok(StateId::new(self.states.len() - 1))
    }

    /// The rule whose own part of the subsets takes the most different values.
    fn most_varied_rule(&self) -> RuleId {
        const SAMPLE: usize = 2_000;
        let fragment = |state: &NfaStateId| self.nfa.fragment_of[state.index()];
        let mut parts = vec![HashSet::new(); self.nfa.fragments.len()];
        for subset in self.subsets.iter().rev().take(SAMPLE) {
            for part in subset.chunk_by(|a, b| fragment(a) == fragment(b)) {
                parts[fragment(&part[0])].insert(part);
            }
        }
        let fragments = self.nfa.fragments.iter().zip(&parts).rev();
        fragments.max_by_key(|(_, parts)| parts.len()).map_or(RuleId::new(0), |(f, _)| f.rule)
    }
}
