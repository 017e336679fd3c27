//! Runs an NFA or a DFA on input, for the longest match at one position.

use super::nfa::Closure;
use super::{Dfa, Direction, Nfa, NfaState, NfaStateId, ProbeId, RuleId, StateId, Symbol, Test};

/// A rule and how far it matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    /// The first of the rules that end here.
    pub rule: RuleId,
    /// The byte offset just past the match.
    pub end: usize,
}

/// What a DFA found at one position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The last match that it passed.
    pub longest: Option<Match>,
    /// The byte offset that it had read up to when it could go no further.
    pub reached: usize,
}

/// A state that a run passed through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Visit {
    /// The state, which may be a test.
    pub state: StateId,
    /// The byte offset of the next symbol to read.
    pub at: usize,
}

impl Dfa {
    /// Reads `input` from the byte offset `at` for as long as it can. Tests see all of `input`.
    pub fn run(&self, start: StateId, input: &[u8], at: usize) -> Run {
        self.trace(start, input, at, |_| {})
    }

    /// [`run`](Self::run), reporting each live state on the way.
    pub fn trace(
        &self,
        start: StateId,
        input: &[u8],
        at: usize,
        mut visit: impl FnMut(Visit),
    ) -> Run {
        let mut run = Run { longest: None, reached: at };
        for step in self.walk(start, input, at) {
            visit(step);
            run.reached = step.at;
            if let Some(&rule) = self.accepted(step.state).first() {
                run.longest = Some(Match { rule, end: step.at });
            }
        }
        run
    }

    /// The live states that a run from `state` passes through, for as long as they are asked for.
    #[doc(hidden)]
    pub fn walk(&self, state: StateId, input: &[u8], at: usize) -> impl Iterator<Item = Visit> {
        let step = move |&Visit { state, at }: &Visit| match self.test(state) {
            Some(test) if self.holds(test, input, at) => Some(Visit { state: test.holds, at }),
            Some(test) => Some(Visit { state: test.fails, at }),
            None => self.alphabet.encoding().first(&input[at..]).map(|(symbol, length)| Visit {
                state: self.next(state, self.alphabet.class_of(symbol)),
                at: at + length,
            }),
        };
        std::iter::successors(Some(Visit { state, at }), step)
            .take_while(|visit| visit.state != StateId::DEAD)
    }

    fn holds(&self, test: Test, input: &[u8], at: usize) -> bool {
        let accepts = |state| !self.accepted(state).is_empty();
        match test.direction {
            Direction::Ahead => self.walk(test.probe, input, at).any(|visit| accepts(visit.state)),
            Direction::Behind => {
                (self.alphabet.encoding().last(&input[..at])).is_some_and(|symbol| {
                    accepts(self.next(test.probe, self.alphabet.class_of(symbol)))
                })
            }
        }
    }
}

impl Nfa {
    /// The longest match from the byte offset `at`, found by keeping a set of active states.
    pub fn longest_match(
        &self,
        start: &[NfaStateId],
        input: &[u8],
        mut at: usize,
    ) -> Option<Match> {
        let mut closure = Closure::new(self);
        let mut kernel = start.to_vec();
        let mut longest = None;
        while !kernel.is_empty() {
            let active = closure.important(&kernel, &|p| Some(self.holds(p, input, at))).ok()?;
            if let Some(&rule) = self.accepted(&active).first() {
                longest = Some(Match { rule, end: at });
            }
            let Some((symbol, length)) = self.alphabet.encoding().first(&input[at..]) else {
                break;
            };
            kernel = self.read(&active, symbol);
            at += length;
        }
        longest
    }

    fn read(&self, active: &[NfaStateId], symbol: Symbol) -> Vec<NfaStateId> {
        let class = self.alphabet.class_of(symbol);
        let step = |state: &NfaStateId| match &self.states[state.index()] {
            NfaState::Read { classes, next } if classes.contains(&class) => Some(*next),
            _ => None,
        };
        active.iter().filter_map(step).collect()
    }

    fn holds(&self, probe: ProbeId, input: &[u8], at: usize) -> bool {
        let probe = self.probes[probe.index()];
        match probe.direction {
            Direction::Ahead => self.longest_match(&[probe.start], input, at).is_some(),
            Direction::Behind => (self.alphabet.encoding().last(&input[..at]))
                .is_some_and(|symbol| self.accepts_symbol(probe.start, symbol)),
        }
    }

    fn accepts_symbol(&self, start: NfaStateId, symbol: Symbol) -> bool {
        let mut closure = Closure::new(self);
        let mut close = |kernel: &[_]| closure.important(kernel, &|_| None).unwrap_or_default();
        let after = self.read(&close(&[start]), symbol);
        !self.accepted(&close(&after)).is_empty()
    }
}
