//! Finds, for each accepting state, a shortest input whose longest match ends there.
//!
//! Without tests this is a breadth-first search. With them, the search guesses the outcome of each
//! test and carries the guess along as a promise that later symbols must keep. So a state that only
//! contradictory tests lead to has no witness.

use std::collections::HashSet;

use super::{ClassId, Dfa, Direction, Limit, StateId, Word};
use crate::sort::sort;

/// An input in three parts, of which the middle one is matched.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    /// The symbol before the match, unless the start of the input will do.
    pub before: Word,
    /// What is matched.
    pub text: Word,
    /// What must follow, unless the end of the input will do.
    pub after: Word,
}

impl Witness {
    pub(super) fn is_ascii(&self) -> bool {
        let words = [&self.before, &self.text, &self.after];
        words.iter().flat_map(|word| word.symbols()).all(|&symbol| symbol <= 0x7F)
    }
}

/// The accepting states in which some match ends, those with the shortest texts first.
pub(super) fn search(dfa: &Dfa) -> Result<Vec<(StateId, Witness)>, Limit> {
    search_over(dfa, dfa.alphabet.classes_by_readability())
}

/// The same, for inputs that are all ASCII.
pub(super) fn search_in_ascii(dfa: &Dfa) -> Result<Vec<(StateId, Witness)>, Limit> {
    let ascii: HashSet<_> = (0..=0x7F).map(|symbol| dfa.alphabet.class_of(symbol)).collect();
    let mut classes = dfa.alphabet.classes_by_readability();
    classes.retain(|class| ascii.contains(class));
    search_over(dfa, classes)
}

fn search_over(dfa: &Dfa, classes: Vec<ClassId>) -> Result<Vec<(StateId, Witness)>, Limit> {
    let mut search = Search::new(dfa, classes);
    let mut tree = search.roots();
    let mut witnessed = vec![false; dfa.state_count()];
    let mut found = Vec::new();
    let mut index = 0;
    while let Some(Node { situation, .. }) = tree.nodes.get(index) {
        if let Some(state) = situation.state
            && !dfa.accepted(state).is_empty()
            && !witnessed[state.index()]
            && let Some(after) = search.ending(situation, state)?
        {
            witnessed[state.index()] = true;
            let (before, text) = tree.path(index);
            let (before, text) = (search.spell(before.as_slice()), search.spell(&text));
            found.push((state, Witness { before, text, after }));
        }
        search.expand(&mut tree, index)?;
        index += 1;
    }
    Ok(found)
}

/// A run in `state` will accept, or will never accept, as `accepts` says.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Promise {
    state: StateId,
    accepts: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Situation {
    /// `None` once the match has ended, and only promises are left.
    state: Option<StateId>,
    previous: Option<ClassId>,
    promises: Vec<Promise>,
}

struct Node {
    situation: Situation,
    /// The node before, and the class read since.
    parent: Option<(usize, ClassId)>,
}

#[derive(Default)]
struct Tree {
    nodes: Vec<Node>,
    seen: HashSet<Situation>,
}

impl Tree {
    fn add(&mut self, situations: Vec<Situation>, parent: Option<(usize, ClassId)>) {
        for situation in situations {
            if self.seen.insert(situation.clone()) {
                self.nodes.push(Node { situation, parent });
            }
        }
    }

    /// The class before the root, and those read from there to this node.
    fn path(&self, mut index: usize) -> (Option<ClassId>, Vec<ClassId>) {
        let mut classes = Vec::new();
        while let Some((parent, class)) = self.nodes[index].parent {
            classes.push(class);
            index = parent;
        }
        classes.reverse();
        (self.nodes[index].situation.previous, classes)
    }
}

struct Search<'d> {
    dfa: &'d Dfa,
    classes: Vec<ClassId>,
    /// For each class, the most readable one that looks the same from behind, or `None` if the
    /// start of the input does.
    as_previous: Vec<Option<ClassId>>,
    steps: usize,
}

impl<'d> Search<'d> {
    /// What trying a class costs when there are promises to keep, in steps of construction.
    const COST_OF_PROMISES: usize = 40;

    fn new(dfa: &'d Dfa, classes: Vec<ClassId>) -> Self {
        let tests = dfa.live_states().filter_map(|state| dfa.test(state));
        let probes: HashSet<StateId> =
            tests.filter(|test| test.direction == Direction::Behind).map(|t| t.probe).collect();
        let alike = |a, b| probes.iter().all(|&p| matches(dfa, p, a) == matches(dfa, p, b));
        let stand_in = |class| {
            let mut candidates = [None].into_iter().chain(classes.iter().copied().map(Some));
            candidates.find(|&other| alike(Some(class), other)).flatten()
        };
        let as_previous = dfa.alphabet.classes().map(stand_in).collect();
        Self { dfa, classes, as_previous, steps: 0 }
    }

    fn roots(&self) -> Tree {
        let mut tree = Tree::default();
        let behind = self.classes.iter().map(|class| self.as_previous[class.index()]);
        for previous in [None].into_iter().chain(behind.filter(Option::is_some)) {
            for &start in &self.dfa.starts {
                let situation = Situation { state: Some(start), previous, promises: Vec::new() };
                tree.add(self.settle(situation), None);
            }
        }
        tree
    }

    fn expand(&mut self, tree: &mut Tree, index: usize) -> Result<(), Limit> {
        let Situation { state, promises, .. } = tree.nodes[index].situation.clone();
        let mut tried = Vec::new();
        for &class in &self.classes {
            let state = state.map(|state| self.dfa.next(state, class));
            let previous = self.as_previous[class.index()];
            if state == Some(StateId::DEAD) || tried.contains(&(state, previous)) {
                continue;
            }
            if promises.is_empty() {
                tried.push((state, previous));
            }
            let step = |p: &Promise| Promise { state: self.dfa.next(p.state, class), ..*p };
            let next = Situation { state, previous, promises: promises.iter().map(step).collect() };
            let settled = self.settle(next);
            self.steps += Self::COST_OF_PROMISES * promises.len().min(1) * settled.len().max(1);
            tree.add(settled, Some((index, class)));
        }
        if self.steps > Limit::Steps.value() { Err(Limit::Steps) } else { Ok(()) }
    }

    /// A shortest rest of the input that keeps the promises and allows no longer match.
    fn ending(&mut self, situation: &Situation, state: StateId) -> Result<Option<Word>, Limit> {
        let mut rest = Situation { state: None, ..situation.clone() };
        rest.promises.push(Promise { state, accepts: false });
        let mut tree = Tree::default();
        tree.add(vec![rest], None);
        let mut index = 0;
        while let Some(node) = tree.nodes.get(index) {
            if node.situation.promises.iter().all(|promise| !promise.accepts) {
                return Ok(Some(self.spell(&tree.path(index).1)));
            }
            self.expand(&mut tree, index)?;
            index += 1;
        }
        Ok(None)
    }

    /// Every way to take all runs past their tests without breaking a promise.
    fn settle(&self, situation: Situation) -> Vec<Situation> {
        let mut settled = Vec::new();
        let mut pending = vec![situation];
        while let Some(mut situation) = pending.pop() {
            let previous = situation.previous;
            let Some(test) = self.first_test(&mut situation).and_then(|s| self.dfa.test(*s)) else {
                settled.extend(self.drop_decided_promises(situation));
                continue;
            };
            for (accepts, next) in [(true, test.holds), (false, test.fails)] {
                let mut guess = situation.clone();
                self.first_test(&mut guess).into_iter().for_each(|state| *state = next);
                match test.direction {
                    Direction::Ahead => guess.promises.push(Promise { state: test.probe, accepts }),
                    Direction::Behind if matches(self.dfa, test.probe, previous) == accepts => {}
                    Direction::Behind => continue,
                }
                pending.push(guess);
            }
        }
        settled
    }

    fn first_test<'s>(&self, situation: &'s mut Situation) -> Option<&'s mut StateId> {
        let promised = situation.promises.iter_mut().map(|promise| &mut promise.state);
        situation.state.iter_mut().chain(promised).find(|state| self.dfa.test(**state).is_some())
    }

    /// `None` if one is broken, or the match itself has failed.
    fn drop_decided_promises(&self, mut situation: Situation) -> Option<Situation> {
        let outcome = |promise: &Promise| match self.dfa.accepted(promise.state) {
            [] => (promise.state == StateId::DEAD).then_some(false),
            _ => Some(true),
        };
        let broken = situation.promises.iter().any(|p| outcome(p) == Some(!p.accepts));
        situation.promises.retain(|promise| outcome(promise).is_none());
        sort(&mut situation.promises);
        situation.promises.dedup();
        let contradictory = situation.promises.windows(2).any(|two| two[0].state == two[1].state);
        (!broken && !contradictory && situation.state != Some(StateId::DEAD)).then_some(situation)
    }

    fn spell(&self, classes: &[ClassId]) -> Word {
        let alphabet = &self.dfa.alphabet;
        let symbols = classes.iter().map(|&class| alphabet.example(class)).collect();
        Word { symbols, encoding: alphabet.encoding() }
    }
}

fn matches(dfa: &Dfa, probe: StateId, previous: Option<ClassId>) -> bool {
    previous.is_some_and(|class| !dfa.accepted(dfa.next(probe, class)).is_empty())
}
