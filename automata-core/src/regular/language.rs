//! Regular languages as values: the Boolean operations, reversal and comparison.

use std::collections::HashMap;
use std::fmt;
use std::hash::Hash;

use super::dfa::State;
use super::{
    Alphabet, ClassId, Dfa, Limit, Nfa, Pattern, Rule, RuleId, StateId, TooLarge, Word,
    determinize, minimize, witness,
};
use crate::sort::sort;

const MEMBER: RuleId = RuleId::new(0);

/// A set of strings, held as its minimal DFA.
///
/// Operations on two languages panic if one is of text and the other of bytes.
#[derive(Clone, Debug)]
pub struct Language {
    dfa: Dfa,
}

/// Why a pattern has no [`Language`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LanguageError {
    /// It has an anchor or trailing context, so what it matches depends on more than the string.
    HasContext,
    /// Its automaton explodes.
    TooLarge(TooLarge),
}

impl fmt::Display for LanguageError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::HasContext => f.write_str("a pattern with an anchor is not a set of strings"),
            Self::TooLarge(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for LanguageError {}

/// A shortest string that is in only one of two languages.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// The string.
    pub word: Word,
    /// The language that has it.
    pub side: Side,
}

/// One of the two operands of a comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The receiver.
    Left,
    /// The argument.
    Right,
}

impl Language {
    /// The strings that a rule with this pattern can match in full.
    pub fn new(pattern: &Pattern) -> Result<Self, LanguageError> {
        if pattern.has_context() {
            return Err(LanguageError::HasContext);
        }
        Self::of_pattern(pattern.clone()).map_err(LanguageError::TooLarge)
    }

    fn of_pattern(pattern: Pattern) -> Result<Self, TooLarge> {
        Ok(Self { dfa: minimize(determinize(&Nfa::from_patterns(&[pattern])?)?.dfa()) })
    }

    /// The strings that a rule matches, supposing that its context holds.
    pub(super) fn of_rule(rule: &Rule) -> Result<Self, TooLarge> {
        let matched = Self::of_pattern(rule.pattern.without_context())?;
        match &rule.except {
            Some(except) if !except.has_context() => {
                matched.difference(&Self::of_pattern(except.without_preferences())?)
            }
            _ => Ok(matched),
        }
    }

    /// Its minimal DFA, which has one start and no tests.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// Whether `input`, as a whole, is one of its strings.
    pub fn contains(&self, input: &[u8]) -> bool {
        self.dfa.run(self.start(), input, 0).longest.is_some_and(|found| found.end == input.len())
    }

    /// Whether it has no strings.
    pub fn is_empty(&self) -> bool {
        self.start() == StateId::DEAD
    }

    /// A shortest of its strings, in letters and digits where there is a choice.
    pub fn shortest(&self) -> Option<Word> {
        let witnesses = witness::search(&self.dfa).ok()?;
        witnesses.into_iter().next().map(|(_, witness)| witness.text)
    }

    /// The strings in either.
    pub fn union(&self, other: &Self) -> Result<Self, TooLarge> {
        self.product(other, |left, right| left || right)
    }

    /// The strings in both.
    pub fn intersection(&self, other: &Self) -> Result<Self, TooLarge> {
        self.product(other, |left, right| left && right)
    }

    /// The strings in this one and not in `other`.
    pub fn difference(&self, other: &Self) -> Result<Self, TooLarge> {
        self.product(other, |left, right| left && !right)
    }

    /// The strings that are not in it.
    pub fn complement(&self) -> Result<Self, TooLarge> {
        let next = |&state: &StateId, class| self.dfa.next(state, class);
        Self::explore(self.dfa.alphabet.clone(), self.start(), next, |&state| !self.accepts(state))
    }

    /// Its strings, each read backwards.
    pub fn reverse(&self) -> Result<Self, TooLarge> {
        let alphabet = self.dfa.alphabet.clone();
        let mut sources = vec![vec![Vec::new(); alphabet.class_count()]; self.dfa.state_count()];
        for state in self.dfa.live_states() {
            for (class, next) in self.dfa.row(state).iter().enumerate() {
                sources[next.index()][class].push(state);
            }
        }
        let before = |states: &Vec<StateId>, class: ClassId| {
            let sources = states.iter().flat_map(|state| &sources[state.index()][class.index()]);
            let mut sources: Vec<StateId> = sources.copied().collect();
            sort(&mut sources);
            sources
        };
        let ends = self.dfa.live_states().filter(|&state| self.accepts(state)).collect();
        Self::explore(alphabet, ends, before, |states| states.contains(&self.start()))
    }

    /// A shortest of its strings that `other` lacks. `None` means that it is a subset of `other`.
    pub fn shortest_outside(&self, other: &Self) -> Result<Option<Word>, TooLarge> {
        Ok(self.difference(other)?.shortest())
    }

    /// A shortest string that tells the two apart. `None` means that they are one language.
    pub fn distinguish(&self, other: &Self) -> Result<Option<Difference>, TooLarge> {
        Ok(self.product(other, |left, right| left != right)?.shortest().map(|word| {
            let side = if self.contains(&word.to_bytes()) { Side::Left } else { Side::Right };
            Difference { word, side }
        }))
    }

    fn start(&self) -> StateId {
        self.dfa.starts[0]
    }

    fn accepts(&self, state: StateId) -> bool {
        !self.dfa.accepted(state).is_empty()
    }

    fn product(&self, other: &Self, keep: fn(bool, bool) -> bool) -> Result<Self, TooLarge> {
        let (left, right) = (&self.dfa, &other.dfa);
        assert_eq!(left.alphabet.encoding(), right.alphabet.encoding());
        let alphabet = left.alphabet.refine(&right.alphabet);
        let examples = alphabet.classes().map(|class| alphabet.example(class));
        let classes: Vec<_> =
            examples.map(|s| (left.alphabet.class_of(s), right.alphabet.class_of(s))).collect();
        let next = |&(a, b): &(StateId, StateId), class: ClassId| {
            (left.next(a, classes[class.index()].0), right.next(b, classes[class.index()].1))
        };
        let accepts = |&(a, b): &(StateId, StateId)| keep(self.accepts(a), other.accepts(b));
        Self::explore(alphabet, (self.start(), other.start()), next, accepts)
    }

    /// The language of an automaton that is given by its transition function.
    fn explore<K: Clone + Eq + Hash>(
        alphabet: Alphabet,
        start: K,
        next: impl Fn(&K, ClassId) -> K,
        accepts: impl Fn(&K) -> bool,
    ) -> Result<Self, TooLarge> {
        let mut numbers = HashMap::from([(start.clone(), StateId::new(1))]);
        let mut keys = vec![start];
        let mut states = vec![State::dead(&alphabet)];
        while let Some(key) = keys.get(states.len() - 1).cloned() {
            let number = |class| {
                *numbers.entry(next(&key, class)).or_insert_with_key(|key| {
                    keys.push(key.clone());
                    StateId::new(keys.len())
                })
            };
            let row = alphabet.classes().map(number).collect();
            let accepted = if accepts(&key) { vec![MEMBER] } else { Vec::new() };
            states.push(State { row, accepted, test: None });
            if keys.len() > Limit::DfaStates.value() {
                return Err(TooLarge { limit: Limit::DfaStates, rule: MEMBER });
            }
        }
        Ok(Self { dfa: minimize(&Dfa { alphabet, states, starts: vec![StateId::new(1)] }) })
    }
}
