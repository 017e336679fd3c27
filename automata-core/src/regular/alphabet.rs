//! Symbols that no pattern tells apart share a class, and automata have an edge for each class.

use super::{Encoding, Symbol, SymbolSet};
use crate::index::index_type;
use crate::sort::sort_by_key;

index_type! {
    /// A class of an [`Alphabet`].
    ClassId
}

/// Examples are spelled with the earliest of these that will do.
const READABLE: &str = "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ\
                        _+-*/=<>!?.,:;#$%&@^|~()[]{}'\"`\\ \n\téαя中";

/// A partition of all symbols into classes.
#[derive(Clone, Debug)]
pub struct Alphabet {
    encoding: Encoding,
    /// The first symbol of each interval, in order from 0, with the interval's class.
    intervals: Vec<(Symbol, ClassId)>,
    examples: Vec<Symbol>,
}

impl Alphabet {
    /// The coarsest partition in which each of `sets` is a union of classes.
    pub fn new(encoding: Encoding, sets: &[&SymbolSet]) -> Self {
        let mut starts = vec![0];
        for &(first, last) in sets.iter().flat_map(|set| set.ranges()) {
            starts.push(first);
            starts.push(last + 1);
        }
        starts.sort_unstable();
        starts.dedup();
        starts.retain(|&start| start <= encoding.last_symbol());
        let colours = colour_by_membership(&starts, sets);
        Self::from_colours(encoding, starts.into_iter().zip(colours))
    }

    /// Makes one class of all the intervals that have one colour.
    pub(super) fn from_colours(
        encoding: Encoding,
        coloured: impl Iterator<Item = (Symbol, usize)>,
    ) -> Self {
        let mut class_of_colour: Vec<Option<ClassId>> = Vec::new();
        let mut alphabet = Self { encoding, intervals: Vec::new(), examples: Vec::new() };
        for (start, colour) in coloured {
            class_of_colour.resize(class_of_colour.len().max(colour + 1), None);
            let class = *class_of_colour[colour].get_or_insert_with(|| {
                alphabet.examples.push(start);
                ClassId::new(alphabet.examples.len() - 1)
            });
            if alphabet.intervals.last().is_none_or(|&(_, previous)| previous != class) {
                alphabet.intervals.push((start, class));
            }
        }
        for c in READABLE.chars().rev().filter(|c| c.is_ascii() || encoding == Encoding::Text) {
            let class = alphabet.class_of(c.into());
            alphabet.examples[class.index()] = c.into();
        }
        alphabet
    }

    /// What its symbols are.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// How many classes there are: at least one.
    pub fn class_count(&self) -> usize {
        self.examples.len()
    }

    /// Every class, in the order of their lowest symbols.
    pub fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.class_count()).map(ClassId::new)
    }

    /// The first symbol of each run of symbols in one class, in order from 0.
    pub fn intervals(&self) -> &[(Symbol, ClassId)] {
        &self.intervals
    }

    /// The class that holds `symbol`.
    pub fn class_of(&self, symbol: Symbol) -> ClassId {
        self.intervals[self.intervals.partition_point(|&(start, _)| start <= symbol) - 1].1
    }

    /// A member of the class: a letter, a digit or punctuation if it has any.
    pub fn example(&self, class: ClassId) -> Symbol {
        self.examples[class.index()]
    }

    /// All the symbols of these classes.
    pub fn symbols(&self, classes: &[ClassId]) -> SymbolSet {
        let ends = self.intervals[1..].iter().map(|&(start, _)| start - 1);
        let intervals = self.intervals.iter().zip(ends.chain([self.encoding.last_symbol()]));
        let chosen = intervals.filter(|((_, class), _)| classes.contains(class));
        SymbolSet::new(chosen.map(|(&(first, _), last)| (first, last)))
    }

    /// The classes that make up one of the sets that this alphabet was built from.
    pub(super) fn classes_in(&self, set: &SymbolSet) -> Vec<ClassId> {
        match set.ranges() {
            &[(first, last)] if first == last => vec![self.class_of(first)],
            _ => self.classes().filter(|&class| set.contains(self.example(class))).collect(),
        }
    }

    /// Every class, those with the most readable examples first.
    pub(super) fn classes_by_readability(&self) -> Vec<ClassId> {
        let rank = |class| {
            let example = self.example(class);
            READABLE.chars().position(|c| Symbol::from(c) == example).unwrap_or(usize::MAX)
        };
        let ranks: Vec<usize> = self.classes().map(rank).collect();
        let mut classes: Vec<_> = self.classes().collect();
        sort_by_key(&mut classes, |class| ranks[class.index()]);
        classes
    }

    /// The coarsest partition that refines both.
    pub(super) fn refine(&self, other: &Self) -> Self {
        let both = self.intervals.iter().chain(&other.intervals);
        let mut starts: Vec<Symbol> = both.map(|&(start, _)| start).collect();
        starts.sort_unstable();
        let colour = |start| {
            self.class_of(start).index() * other.class_count() + other.class_of(start).index()
        };
        Self::from_colours(self.encoding, starts.into_iter().map(|start| (start, colour(start))))
    }
}

/// Two intervals get one colour when they lie in the same sets.
fn colour_by_membership(starts: &[Symbol], sets: &[&SymbolSet]) -> Vec<usize> {
    let mut colours = vec![0; starts.len()];
    // For each colour: the last set that split it, and the colour of the part inside that set.
    let mut splits = vec![(usize::MAX, 0)];
    for (number, set) in sets.iter().enumerate() {
        for &(first, last) in set.ranges() {
            let mut interval = starts.partition_point(|&start| start < first);
            while interval < starts.len() && starts[interval] <= last {
                let old = colours[interval];
                if splits[old].0 != number {
                    splits[old] = (number, splits.len());
                    splits.push((usize::MAX, 0));
                }
                colours[interval] = splits[old].1;
                interval += 1;
            }
        }
    }
    colours
}
