//! Groups the undecided tokens by what one change would settle.

use crate::grammar::Clash;
use crate::parser::decide::{Rival, Unsettled};
use crate::parser::{AltId, FlatGrammar};
use crate::sort::sorted_set;

/// There is one at least. The first is the one that is shown.
pub struct Cause<'a>(pub Vec<&'a Unsettled>);

pub fn group<'a>(flat: &FlatGrammar, open: Vec<&'a Unsettled>) -> Vec<Cause<'a>> {
    let mut open: Vec<_> = open.into_iter().map(|it| (it, it.parties())).collect();
    let mut causes = Vec::new();
    while !open.is_empty() {
        let (mut members, mut next) = (vec![open.remove(0)], 0);
        while let Some((known, parties)) = members.get(next).cloned() {
            members.extend(open.extract_if(.., |(other, theirs)| {
                // Loops, factoring and left-corner parses copy a fork.
                let is_near = known.fork == other.fork || known.tokens[0] == other.tokens[0];
                known.clash == other.clash
                    && (is_near && parties == *theirs || known.shares_an_empty_way(flat, other))
            }));
            next += 1;
        }
        causes.push(Cause(members.into_iter().map(|(member, _)| member).collect()));
    }
    causes
}

impl Unsettled {
    /// A stop belongs to whatever it ends, so it tells nothing unless all stop.
    fn telling(&self) -> impl Iterator<Item = &Rival> {
        self.rivals.iter().filter(|rival| !rival.stops || self.clash == Clash::BothEmpty)
    }

    /// The alternative that a message would name for each rival.
    pub(super) fn parties(&self) -> Vec<AltId> {
        sorted_set(self.telling().filter_map(|it| it.alternatives.first().copied()).collect())
    }

    /// Whether one empty alternative is at odds with several others. The end of a left-corner parse
    /// is none: there each operator is a cause of its own.
    fn shares_an_empty_way(&self, flat: &FlatGrammar, other: &Self) -> bool {
        let mut empty =
            self.rivals.iter().filter(|it| it.stops && !flat.branch(it.production).stops);
        self.clash == Clash::FirstFollow
            && empty.any(|mine| other.rivals.iter().any(|it| it.production == mine.production))
    }

    /// Whether `other`, in a changed grammar, is about the same token and alternatives.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let is_shared = |rival: &&Rival| {
            let mut theirs = other.telling().flat_map(|it| &it.alternatives);
            theirs.any(|id| rival.alternatives.contains(id))
        };
        let needed = if self.clash == Clash::FirstFollow { 1 } else { 2 };
        self.tokens[0] == other.tokens[0] && self.telling().filter(is_shared).count() >= needed
    }
}
