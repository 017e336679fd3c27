//! The choices that each reading has made, kept so that readings share their common parts.

use alloc::vec::Vec;

use super::program::{Address, Branch};

/// What a reading has done since its innermost rule began.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct History(u32);

impl History {
    pub const EMPTY: Self = Self(u32::MAX);
}

#[derive(Clone, Copy, Debug)]
pub struct Choice {
    /// How many tokens came before it, since reading ahead began.
    pub position: u32,
    pub fork: Address,
    pub branch: Branch,
    /// Its place among the rivals there. The lowest is preferred.
    pub rank: u16,
}

/// Keeps histories, or does without.
pub trait Journal {
    fn choose(&mut self, before: History, fork: Address, branch: Branch, rank: u16) -> History;

    fn join(&mut self, before: History, after: History) -> History;

    /// Of two ways over the same tokens to the same place, whether `new` wins.
    fn prefers(&mut self, new: History, old: History, effort: &mut usize) -> bool;
}

/// For finding only whether there is a reading.
pub struct NoJournal;

impl Journal for NoJournal {
    fn choose(&mut self, _: History, _: Address, _: Branch, _: u16) -> History {
        History::EMPTY
    }

    fn join(&mut self, _: History, _: History) -> History {
        History::EMPTY
    }

    fn prefers(&mut self, _: History, _: History, _: &mut usize) -> bool {
        false
    }
}

#[derive(Clone, Copy)]
enum Entry {
    Choice(Choice),
    Whole(History),
}

#[derive(Default)]
pub struct Histories {
    /// Each history is an earlier one and one more entry.
    links: Vec<(History, Entry)>,
    pub position: u32,
    waiting: Vec<History>,
}

impl Histories {
    pub fn clear(&mut self) {
        self.links.clear();
        self.position = 0;
    }

    #[inline]
    fn link(&mut self, before: History, entry: Entry) -> History {
        self.links.push((before, entry));
        History(self.links.len() as u32 - 1)
    }

    /// Appends the choices of `history`, the latest first.
    pub fn unroll(&mut self, mut history: History, choices: &mut Vec<Choice>) {
        loop {
            while history != History::EMPTY {
                let (before, entry) = self.links[history.0 as usize];
                history = match entry {
                    Entry::Choice(choice) => {
                        choices.push(choice);
                        before
                    }
                    Entry::Whole(inner) => {
                        self.waiting.push(before);
                        inner
                    }
                };
            }
            let Some(earlier) = self.waiting.pop() else { return };
            history = earlier;
        }
    }
}

impl Journal for Histories {
    #[inline]
    fn choose(&mut self, before: History, fork: Address, branch: Branch, rank: u16) -> History {
        self.link(before, Entry::Choice(Choice { position: self.position, fork, branch, rank }))
    }

    #[inline]
    fn join(&mut self, before: History, after: History) -> History {
        match (before, after) {
            (History::EMPTY, only) | (only, History::EMPTY) => only,
            _ => self.link(before, Entry::Whole(after)),
        }
    }

    fn prefers(&mut self, new: History, old: History, effort: &mut usize) -> bool {
        let (mut new_choices, mut old_choices) = (Vec::new(), Vec::new());
        self.unroll(new, &mut new_choices);
        self.unroll(old, &mut old_choices);
        *effort += new_choices.len() + old_choices.len();
        let mut pairs = new_choices.iter().rev().zip(old_choices.iter().rev());
        pairs.find(|(new, old)| new.rank != old.rank).is_some_and(|(new, old)| new.rank < old.rank)
    }
}
