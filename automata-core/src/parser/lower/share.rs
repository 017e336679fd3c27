//! Sorts threads into groups that can take their next step together.
//!
//! Threads meet if they can begin with the same written symbol, or with rules of one left-recursive
//! cycle. Where they meet but their heads differ, the heads are unfolded until they agree.

use super::thread::{Thread, targets};
use super::{Lowering, UNFOLDING_LIMIT};
use crate::parser::graph::Component;
use crate::parser::plan::Token;
use crate::parser::views::{Symbol, ViewId};
use crate::parser::{Item, Level, Shaping};
use crate::sort::sorted_set;

/// What a thread can begin with, as far as factoring tells things apart.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Opening {
    Token(Token),
    Rule(ViewId),
    Cycle(Component),
}

impl Lowering<'_> {
    /// Each group holds one thread, or threads whose heads [can be shared](Self::shareable).
    pub(super) fn group(&mut self, threads: Vec<Thread>, unrolled: &mut usize) -> Vec<Vec<Thread>> {
        let alone = |threads: Vec<Thread>| threads.into_iter().map(|thread| vec![thread]).collect();
        if self.grammar.shaping == Shaping::AsWritten {
            return alone(threads);
        }
        let mut groups = Vec::new();
        for met in self.meetings(threads) {
            let has = |test: fn(&Item<_, _>) -> bool| {
                met.iter().any(|thread| thread.head().is_some_and(test))
            };
            let has_choice = has(|head| matches!(head, Item::Choice(_)));
            let has_loop = has(|head| matches!(head, Item::Repeat(_)));
            let can_unfold = has_choice || (has_loop && *unrolled < self.unrolling_limit);
            if met.len() == 1 || self.shareable(&met) {
                groups.push(met);
            } else if self.unfoldings > UNFOLDING_LIMIT || !can_unfold {
                groups.extend(alone(met));
            } else {
                self.unfoldings += met.len();
                if !has_choice {
                    *unrolled += 1;
                }
                // Choices go first, since loops often turn out alike once they are opened.
                let is_next =
                    |thread: &Thread| !has_choice || matches!(thread.head(), Some(Item::Choice(_)));
                let unfolded = met.into_iter().flat_map(|thread| {
                    if is_next(&thread) { thread.unfold() } else { vec![thread] }
                });
                groups.extend(self.group(unfolded.collect(), unrolled));
            }
        }
        groups
    }

    /// Splits `threads` into the smallest groups that have no opening in common.
    fn meetings(&self, threads: Vec<Thread>) -> Vec<Vec<Thread>> {
        let mut groups: Vec<(Vec<Opening>, Vec<Thread>)> = Vec::new();
        for thread in threads {
            let openings: Vec<_> = Item::first_written(&thread.rest)
                .into_iter()
                .map(|&symbol| self.opening(symbol))
                .collect();
            let meets = |(theirs, _): &(Vec<Opening>, _)| {
                openings.iter().any(|opening| theirs.contains(opening))
            };
            let first_met = groups.iter().position(meets).unwrap_or(groups.len());
            let mut merged = (Vec::new(), Vec::new());
            for (theirs, members) in groups.extract_if(first_met.., |group| meets(group)) {
                merged.0.extend(theirs);
                merged.1.extend(members);
            }
            merged.0.extend(openings);
            merged.1.push(thread);
            groups.insert(first_met, merged);
        }
        groups.into_iter().map(|(_, members)| members).collect()
    }

    fn opening(&self, symbol: Symbol) -> Opening {
        match symbol {
            Symbol::Token(token) => Opening::Token(token),
            Symbol::Call(call) => self
                .views
                .left
                .cycle(call.view)
                .filter(|_| self.shares_corners)
                .map_or(Opening::Rule(call.view), Opening::Cycle),
        }
    }

    /// Whether `threads`, which meet, can match their heads as one.
    fn shareable(&self, threads: &[Thread]) -> bool {
        if threads.iter().all(|thread| matches!(thread.head(), Some(Item::Atom(..)))) {
            return floors(threads).len() < 2;
        }
        let head = &threads[0].rest[..1];
        // A store cannot show the compiler that a field which must be set always is.
        let always_keeps = |thread: &Thread| match &thread.rest[0] {
            Item::Choice(branches) => {
                !branches.iter().any(Vec::is_empty)
                    && targets(&thread.rest[..1]).into_iter().any(|target| self.is_kept(target))
            }
            _ => false,
        };
        let after_head = |thread: &Thread| {
            Item::first_written(&thread.rest[1..]).into_iter().copied().collect::<Vec<_>>()
        };
        let met_again = |thread: &Thread| {
            Item::can_match(head, &|_| false)
                && Item::first_written(head)
                    .iter()
                    .any(|symbol| after_head(thread).contains(symbol))
        };
        threads.iter().all(|thread| {
            Item::alike(head, &thread.rest[..1]) && !always_keeps(thread) && !met_again(thread)
        })
    }
}

/// The different floors that the heads of `threads` are parsed with. A call that is no operand
/// shares the floor of one that is, as in `if c then a` beside `if c then a else b`.
pub fn floors(threads: &[Thread]) -> Vec<Level> {
    let floor = |thread: &Thread| match thread.head() {
        Some(Item::Atom(Symbol::Call(call), _)) => call.floor,
        _ => None,
    };
    sorted_set(threads.iter().filter_map(floor).collect())
}
