//! Sets of terminals, as bits.

use std::fmt;

use super::Terminal;

/// A set of terminals. It iterates in their order.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TerminalSet {
    /// The last word is never zero, so equal sets compare equal.
    words: Vec<u64>,
}

impl TerminalSet {
    /// The empty set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds `terminal`, and says whether it was new.
    pub fn insert(&mut self, terminal: Terminal) -> bool {
        let (word, bit) = locate(terminal);
        if self.words.len() <= word {
            self.words.resize(word + 1, 0);
        }
        let new = self.words[word] & bit == 0;
        self.words[word] |= bit;
        new
    }

    /// Adds all of `other`, and says whether any of it was new.
    pub fn insert_all(&mut self, other: &Self) -> bool {
        if self.words.len() < other.words.len() {
            self.words.resize(other.words.len(), 0);
        }
        let mut grew = false;
        for (mine, theirs) in self.words.iter_mut().zip(&other.words) {
            grew |= theirs & !*mine != 0;
            *mine |= theirs;
        }
        grew
    }

    /// Whether `terminal` is in the set.
    pub fn contains(&self, terminal: Terminal) -> bool {
        let (word, bit) = locate(terminal);
        word < self.words.len() && self.words[word] & bit != 0
    }

    /// The terminals that are in both.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.combine(other, |mine, theirs| mine & theirs)
    }

    /// The terminals that are not in `other`.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        self.combine(other, |mine, theirs| mine & !theirs)
    }

    fn combine(&self, other: &Self, operation: fn(u64, u64) -> u64) -> Self {
        let theirs = other.words.iter().copied().chain(std::iter::repeat(0));
        let mut words: Vec<u64> =
            self.words.iter().zip(theirs).map(|(&a, b)| operation(a, b)).collect();
        while words.last() == Some(&0) {
            words.pop();
        }
        Self { words }
    }

    /// How many terminals it holds.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether it holds none.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// Its terminals, in order.
    pub fn iter(&self) -> impl Iterator<Item = Terminal> {
        self.words.iter().enumerate().flat_map(|(index, &word)| {
            let mut rest = word;
            std::iter::from_fn(move || {
                let bit = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
                rest &= rest - 1;
                Some(Terminal::new(index * 64 + bit))
            })
        })
    }
}

fn locate(terminal: Terminal) -> (usize, u64) {
    (terminal.index() / 64, 1 << (terminal.index() % 64))
}

impl FromIterator<Terminal> for TerminalSet {
    fn from_iter<I: IntoIterator<Item = Terminal>>(terminals: I) -> Self {
        let mut set = Self::new();
        for terminal in terminals {
            set.insert(terminal);
        }
        set
    }
}

impl fmt::Debug for TerminalSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter().map(Terminal::index)).finish()
    }
}
