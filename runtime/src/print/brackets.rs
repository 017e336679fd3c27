//! Finds the operands that bind too loosely, or that `@` and `-` leave out where they stand.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use derivant_base::recogniser::Level;

use super::outline::Outline;
use super::record::Record;
use super::tables::{Cut, Rank, Step, Tables, Taken};

/// What a node's place asks of it.
#[derive(Clone, Default)]
struct Demands {
    /// Of the two levels.
    family: Option<u16>,
    /// The loosest operator that the operand around it takes in.
    floor: Option<Level>,
    /// That of the operator right after it.
    next: Option<Level>,
    cuts: Vec<&'static Cut>,
}

struct Survey<'a> {
    tables: &'a Tables,
    outline: &'a Outline,
    record: &'a Record,
}

/// The nodes to put in brackets.
pub fn needed(tables: &Tables, outline: &Outline, record: &Record) -> BTreeSet<usize> {
    let (survey, mut needed) = (Survey { tables, outline, record }, BTreeSet::new());
    let mut waiting = vec![(0, Demands::default())];
    while let Some((node, mut demands)) = waiting.pop() {
        let (family, rank) = (survey.family(node), survey.rank(node));
        if family.is_some() && demands.family != family {
            (demands.family, demands.floor, demands.next) = (family, None, None);
        }
        if survey.is_misplaced(node, rank, &demands) {
            needed.extend(survey.with_brackets(node));
            demands = Demands { family, ..Demands::default() };
        }
        for child in survey.inner_nodes(node) {
            waiting.push((child, survey.demands_on(child, rank, &demands)));
        }
    }
    needed
}

impl Survey<'_> {
    fn family(&self, node: usize) -> Option<u16> {
        self.tables.variant(self.outline.entries[node].shape).family
    }

    fn inner_nodes(&self, node: usize) -> impl Iterator<Item = usize> {
        let is_written_as_node = |&child: &usize| {
            let step = self.tables.step(self.record.places[child].taken_at);
            self.outline.entries[child].is_node() && matches!(step, Step::Take(_, Taken::Node(_)))
        };
        self.outline.children(node).filter(is_written_as_node)
    }

    /// Whether `child` begins its parent, and whether it ends it.
    fn edges(&self, child: usize) -> (bool, bool) {
        let place = &self.record.places[child];
        let (own, outer) = (&place.tokens, &self.record.places[place.parent].tokens);
        (own.start == outer.start, own.end == outer.end)
    }

    /// Its own, or that of the operator enum which it names.
    fn rank(&self, node: usize) -> Option<Rank> {
        let own = |node: usize| match *self.tables.step(self.record.places[node].done) {
            Step::Done(rank) => rank,
            _ => None,
        };
        let is_operator = |&child: &usize| self.family(child).is_none();
        let wrapped = |&outer: &usize| {
            self.inner_nodes(outer).find(|it| is_operator(it) && self.edges(*it) == (true, true))
        };
        let of_operator = |child| core::iter::successors(Some(child), wrapped).find_map(own);
        self.family(node)?;
        own(node).or_else(|| self.inner_nodes(node).filter(is_operator).find_map(of_operator))
    }

    fn is_misplaced(&self, node: usize, rank: Option<Rank>, demands: &Demands) -> bool {
        let is_left_out = |cut: &&Cut| {
            cut.without.contains(&self.outline.entries[node].shape)
                || rank.is_some_and(|rank| rank.level < cut.below)
        };
        let operands = self.inner_nodes(node).filter(|&it| self.family(it) == self.family(node));
        let (has_left, has_right) =
            operands.map(|it| self.edges(it)).fold((false, false), |a, b| (a.0 | b.0, a.1 | b.1));
        let is_too_loose = |rank: Rank| {
            has_left && Some(rank.level) < demands.floor
                || has_right && demands.next >= Some(rank.floor)
                || has_left && !rank.may_chain && demands.next == Some(rank.level)
        };
        demands.cuts.iter().any(is_left_out) || rank.is_some_and(is_too_loose)
    }

    /// `node`, or the nearest one that only wraps it, if its type has brackets.
    fn with_brackets(&self, node: usize) -> Option<usize> {
        let tokens = &self.record.places[node].tokens;
        let mut wrappers =
            self.record.ancestry(node).take_while(|&it| self.record.places[it].tokens == *tokens);
        wrappers
            .find(|&it| !self.tables.variant(self.outline.entries[it].shape).brackets.is_empty())
    }

    /// `rank` and `outer` are its parent's.
    fn demands_on(&self, child: usize, rank: Option<Rank>, outer: &Demands) -> Demands {
        let place = &self.record.places[child];
        let (is_first, is_last) = self.edges(child);
        let is_akin = self.family(place.parent).is_none_or(|it| Some(it) == self.family(child));
        let mut cuts =
            if (is_first || is_last) && is_akin { outer.cuts.clone() } else { Vec::new() };
        if let Step::Take(_, Taken::Node(Some(cut))) = *self.tables.step(place.taken_at)
            && !cuts.iter().any(|&known| core::ptr::eq(known, cut))
        {
            cuts.push(cut);
        }
        let (floor, next) = match (is_first, is_last) {
            (true, true) => (outer.floor, outer.next),
            (true, false) => (outer.floor, rank.map(|rank| rank.level)),
            (false, true) => (rank.map(|rank| rank.floor), outer.next),
            (false, false) => (None, None),
        };
        Demands { family: outer.family, floor, next, cuts }
    }
}
