//! Whether the symbols that a variant has matched say how its rules matched them.

use std::collections::HashSet;

use super::{AltId, Atom, Grammar, Item, Repeat, RuleTypeId};
use crate::grammar::Terminal;
use crate::index::index_type;

index_type!(PlaceId);

/// What a match shows of an atom. Its restriction it does not.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Seen {
    Token(Terminal),
    Rule(RuleTypeId),
    /// That the match is over.
    Nothing,
}

/// A place in the rules.
struct Place {
    /// `None` where they only branch.
    matches: Option<Seen>,
    next: Vec<PlaceId>,
}

#[derive(Default)]
struct Paths(Vec<Place>);

impl Grammar {
    /// Whether no row of symbols has two ways through the rules of the variant that `id` is one of.
    pub fn matches_in_one_way(&self, id: AltId) -> bool {
        let mut paths = Paths::default();
        let end = paths.add(Some(Seen::Nothing), Vec::new());
        let rules = self.variant(id).into_iter();
        let rules = rules.map(|id| paths.sequence(&self.alternative(id).items, end)).collect();
        let start = paths.add(None, rules);
        let steps: Option<Vec<_>> = paths.0.iter().map(|place| paths.steps_from(place)).collect();
        steps.is_some_and(|steps| !meet_again(&steps, start))
    }
}

impl Paths {
    fn add(&mut self, matches: Option<Seen>, next: Vec<PlaceId>) -> PlaceId {
        self.0.push(Place { matches, next });
        PlaceId::new(self.0.len() - 1)
    }

    /// Gives the place before `items`.
    fn sequence(&mut self, items: &[Item], after: PlaceId) -> PlaceId {
        items.iter().rfold(after, |after, item| match item {
            Item::Atom(Atom::End, _) | Item::Mark(_) => after,
            Item::Atom(atom, _) => {
                let seen = atom.token().map(Seen::Token).or(atom.rule().map(Seen::Rule));
                self.add(seen, vec![after])
            }
            Item::Choice(branches) => {
                let branches = branches.iter().map(|it| self.sequence(it, after)).collect();
                self.add(None, branches)
            }
            Item::Repeat(Repeat { body, separator, trailing }) => {
                let after_body = self.add(None, vec![after]);
                let top = self.sequence(body, after_body);
                let again = if *trailing { self.add(None, vec![top, after]) } else { top };
                let more = self.sequence(separator, again);
                self.0[after_body.index()].next.push(more);
                top
            }
        })
    }

    /// The symbols that can come after `place`, in order, with their places. `None` if two ways lead to one.
    fn steps_from(&self, place: &Place) -> Option<Vec<(Seen, PlaceId)>> {
        let (mut waiting, mut reached, mut steps) =
            (place.next.clone(), HashSet::new(), Vec::new());
        while let Some(id) = waiting.pop() {
            reached.insert(id).then_some(())?;
            match &self.0[id.index()] {
                Place { matches: Some(seen), .. } => steps.push((*seen, id)),
                Place { next, .. } => waiting.extend(next),
            }
        }
        steps.sort_unstable();
        Some(steps)
    }
}

/// Whether two paths that match the same symbols can part, and come to one place again.
fn meet_again(steps: &[Vec<(Seen, PlaceId)>], start: PlaceId) -> bool {
    let (mut waiting, mut known) = (vec![(start, start)], HashSet::new());
    while let Some((one, other)) = waiting.pop() {
        let theirs = &steps[other.index()];
        for &(seen, ours) in &steps[one.index()] {
            let first = theirs.partition_point(|&(other, _)| other < seen);
            for &(_, theirs) in theirs[first..].iter().take_while(|&&(other, _)| other == seen) {
                if one != other && ours == theirs {
                    return true;
                }
                if known.insert((ours, theirs)) {
                    waiting.push((ours, theirs));
                }
            }
        }
    }
    false
}
