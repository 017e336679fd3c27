//! The choices that each reading has made, kept so that readings share their common parts.

use alloc::vec::Vec;
use core::cmp::Reverse;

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

    /// Notes that the current token, a soft keyword, is taken as a name.
    fn take_as_name(&mut self, before: History) -> History;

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

    fn take_as_name(&mut self, _: History) -> History {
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
    /// The position of a soft keyword that is taken as a name.
    Name(u32),
    Whole(History),
}

/// What decides between two readings of the same tokens. The lesser wins: the first to take a soft
/// keyword as a keyword where the other does not, or else the first to make a preferred choice.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    names: Vec<Reverse<u32>>,
    ranks: Vec<u16>,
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
    pub fn unroll(&mut self, history: History, choices: &mut Vec<Choice>) {
        self.visit(history, |entry| {
            if let Entry::Choice(choice) = entry {
                choices.push(choice);
            }
        });
    }

    fn merit(&mut self, history: History) -> Merit {
        let mut merit = Merit::default();
        self.visit(history, |entry| match entry {
            Entry::Choice(choice) => merit.ranks.push(choice.rank),
            Entry::Name(position) => merit.names.push(Reverse(position)),
            Entry::Whole(_) => {}
        });
        merit.names.reverse();
        merit.ranks.reverse();
        merit
    }

    /// Passes every entry that is not a whole history, the latest first.
    #[inline]
    fn visit(&mut self, mut history: History, mut pass: impl FnMut(Entry)) {
        loop {
            while history != History::EMPTY {
                let (before, entry) = self.links[history.0 as usize];
                history = match entry {
                    Entry::Choice(_) | Entry::Name(_) => {
                        pass(entry);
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
    fn take_as_name(&mut self, before: History) -> History {
        self.link(before, Entry::Name(self.position))
    }

    #[inline]
    fn join(&mut self, before: History, after: History) -> History {
        match (before, after) {
            (History::EMPTY, only) | (only, History::EMPTY) => only,
            _ => self.link(before, Entry::Whole(after)),
        }
    }

    fn prefers(&mut self, new: History, old: History, effort: &mut usize) -> bool {
        let (new, old) = (self.merit(new), self.merit(old));
        *effort += new.names.len() + new.ranks.len() + old.names.len() + old.ranks.len();
        new < old
    }
}
