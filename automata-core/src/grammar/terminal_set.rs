//! Sets of terminals, as bits.

use std::fmt;

use super::Terminal;

/// The words that a set holds without allocating, which few lexers outgrow.
const NEAR: usize = 4;

/// A set of terminals. It iterates in their order.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TerminalSet {
    near: [u64; NEAR],
    /// The last word is never zero, so equal sets compare equal.
    far: Vec<u64>,
}

// A derive runs this unoptimised, where a `while` is many times faster than an iterator.
impl TerminalSet {
    /// The empty set.
    pub fn new() -> Self {
        Self { near: [0; NEAR], far: Vec::new() }
    }

    /// Adds `terminal`, and says whether it was new.
    pub fn insert(&mut self, terminal: Terminal) -> bool {
        let (index, bit) = locate(terminal);
        let word = if index < NEAR { &mut self.near[index] } else { self.far_word(index - NEAR) };
        let new = *word & bit == 0;
        *word |= bit;
        new
    }

    fn far_word(&mut self, index: usize) -> &mut u64 {
        if self.far.len() <= index {
            self.far.resize(index + 1, 0);
        }
        &mut self.far[index]
    }

    /// Adds all of `other`, and says whether any of it was new.
    pub fn insert_all(&mut self, other: &Self) -> bool {
        let (mut new, mut index) = (0, 0);
        while index < NEAR {
            new |= other.near[index] & !self.near[index];
            self.near[index] |= other.near[index];
            index += 1;
        }
        while index < NEAR + other.far.len() {
            let (mine, theirs) = (self.far_word(index - NEAR), other.far[index - NEAR]);
            new |= theirs & !*mine;
            *mine |= theirs;
            index += 1;
        }
        new != 0
    }

    /// Whether `terminal` is in the set.
    pub fn contains(&self, terminal: Terminal) -> bool {
        let (index, bit) = locate(terminal);
        if index < NEAR {
            return self.near[index] & bit != 0;
        }
        self.far.get(index - NEAR).is_some_and(|word| word & bit != 0)
    }

    /// The terminals that are in both.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.masked(other, 0)
    }

    /// The terminals that are not in `other`.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        self.masked(other, u64::MAX)
    }

    /// What is also in `other`, once its bits are flipped by `flip`.
    fn masked(&self, other: &Self, flip: u64) -> Self {
        let (mut masked, mut index) = (Self::new(), 0);
        while index < NEAR {
            masked.near[index] = self.near[index] & (other.near[index] ^ flip);
            index += 1;
        }
        while index < NEAR + self.far.len() {
            let far = index - NEAR;
            let word = self.far[far] & (other.far.get(far).unwrap_or(&0) ^ flip);
            if word != 0 {
                *masked.far_word(far) = word;
            }
            index += 1;
        }
        masked
    }

    /// How many terminals it holds.
    pub fn len(&self) -> usize {
        self.near.iter().chain(&self.far).map(|word| word.count_ones() as usize).sum()
    }

    /// Whether it holds none.
    pub fn is_empty(&self) -> bool {
        self.near == [0; NEAR] && self.far.is_empty()
    }

    /// Its terminals, in order.
    pub fn iter(&self) -> impl Iterator<Item = Terminal> {
        let (mut index, mut rest) = (0, self.near[0]);
        std::iter::from_fn(move || {
            while rest == 0 {
                index += 1;
                rest = if index < NEAR { self.near[index] } else { *self.far.get(index - NEAR)? };
            }
            let bit = rest.trailing_zeros() as usize;
            rest &= rest - 1;
            Some(Terminal::new(index * 64 + bit))
        })
    }
}

#[inline(always)]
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

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn it_behaves_as_an_ordered_set_of_any_size() {
        let mut random = fastrand::Rng::with_seed(1);
        let bits = |set: &BTreeSet<Terminal>| set.iter().copied().collect::<TerminalSet>();
        for _ in 0..300 {
            let [a, b] = [(); 2].map(|()| {
                let bound = random.usize(1..600);
                (0..random.usize(..40))
                    .map(|_| Terminal::new(random.usize(..bound)))
                    .collect::<BTreeSet<_>>()
            });
            assert!(bits(&a).iter().eq(a.iter().copied()));
            assert_eq!((bits(&a).len(), bits(&a).is_empty()), (a.len(), a.is_empty()));
            assert!(b.iter().all(|it| bits(&a).contains(*it) == a.contains(it)));
            assert_eq!(bits(&a).intersection(&bits(&b)), bits(&(&a & &b)));
            assert_eq!(bits(&a).difference(&bits(&b)), bits(&(&a - &b)));
            let mut union = bits(&a);
            assert_eq!(union.insert_all(&bits(&b)), !b.is_subset(&a));
            assert_eq!(union, bits(&(&a | &b)));
        }
    }
}
