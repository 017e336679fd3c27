//! Which of two trees wins, by the manual's three rules.
//!
//! The last two speak of decisions, which factoring moves. They are followed here through
//! alternatives without groups or loops, and through left recursion within one type.

use std::cmp::Ordering;

use derivant_automata_core::parser::{AltId, Atom, Grammar, Item, RuleTypeId};

use crate::forest::{Node, Part};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    Keyword,
    Prefer,
    GoingOn,
    WrittenFirst,
}

/// `Less` if `a` wins. `None` where this model does not know.
pub fn compare(grammar: &Grammar, a: &Node, b: &Node) -> Option<(Ordering, Reason)> {
    match a.names().cmp(&b.names()) {
        Ordering::Equal => where_they_part(grammar, a, b),
        order => Some((order, Reason::Keyword)),
    }
}

fn atoms(grammar: &Grammar, id: AltId) -> Option<Vec<Atom>> {
    let atom = |item: &Item| match *item {
        Item::Atom(atom, _) => Some(atom),
        _ => None,
    };
    grammar.alternative(id).items.iter().map(atom).collect()
}

/// Whether it can begin with another type that can begin with it.
fn is_on_a_cycle(grammar: &Grammar, rule: RuleTypeId) -> bool {
    let firsts = |rule| {
        let of_alternative = |id| match atoms(grammar, id) {
            Some(atoms) => Vec::from_iter(atoms.first().and_then(|atom| atom.rule())),
            None => grammar.alternative(id).rules(),
        };
        grammar.alternatives_of(rule).flat_map(of_alternative).collect::<Vec<_>>()
    };
    let mut reached: Vec<_> = firsts(rule).into_iter().filter(|&other| other != rule).collect();
    for _ in &grammar.rules {
        reached.extend(reached.clone().into_iter().flat_map(firsts));
        reached.sort();
        reached.dedup();
    }
    reached.contains(&rule)
}

/// A node and those of its type that it begins with, in the order in which they are parsed.
fn growths(node: &Node) -> Vec<&Node> {
    fn inner<'a>(node: &&'a Node) -> Option<&'a Node> {
        let Some(Part::Child { atom, node: first, .. }) = node.parts.first() else { return None };
        (*atom == Atom::Rule(node.id.rule)).then_some(first)
    }
    let mut nodes: Vec<_> = std::iter::successors(Some(node), inner).collect();
    nodes.reverse();
    nodes
}

/// The two are of one type and begin at one token.
fn where_they_part(grammar: &Grammar, a: &Node, b: &Node) -> Option<(Ordering, Reason)> {
    let is_plain =
        |id| grammar.alternative(id).precedence.is_none() && atoms(grammar, id).is_some();
    if is_on_a_cycle(grammar, a.id.rule) || !grammar.alternatives_of(a.id.rule).all(is_plain) {
        return None;
    }
    let (a, b) = (growths(a), growths(b));
    let round = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
    let (Some(a), Some(b)) = (a.get(round), b.get(round)) else {
        let (longer, order) =
            if a.len() > round { (&a, Ordering::Less) } else { (&b, Ordering::Greater) };
        let is_preferred = grammar.alternative(longer.get(round)?.id).is_preferred;
        return Some((order, if is_preferred { Reason::Prefer } else { Reason::GoingOn }));
    };
    let (of_a, of_b) = (atoms(grammar, a.id)?, atoms(grammar, b.id)?);
    let common = of_a.iter().zip(&of_b).take_while(|(a, b)| a == b).count();
    let mut children =
        a.parts.iter().zip(&b.parts).take(common).filter_map(|(a, b)| a.child().zip(b.child()));
    match children.find(|(a, b)| a != b) {
        Some((a, b)) => where_they_part(grammar, a, b),
        None => between(&Branch::new(grammar, a, common)?, &Branch::new(grammar, b, common)?),
    }
}

/// The way that a node takes at a decision.
struct Branch {
    /// The first of the alternatives that go this way.
    first: AltId,
    is_preferred: bool,
    /// Whether it has both a preferred alternative and a plain one.
    is_mixed: bool,
    /// `None` if it has more symbols, which match nothing.
    goes_on: Option<bool>,
}

impl Branch {
    fn new(grammar: &Grammar, node: &Node, passed: usize) -> Option<Self> {
        let own = atoms(grammar, node.id)?;
        // Alternatives that go on with types of one cycle are factored too.
        if own.get(passed).and_then(|atom| atom.rule()).is_some_and(|it| is_on_a_cycle(grammar, it))
        {
            return None;
        }
        let goes_along = |&id: &AltId| match own.get(..=passed) {
            Some(beginning) => atoms(grammar, id).is_some_and(|it| it.starts_with(beginning)),
            None => id == node.id,
        };
        let all: Vec<AltId> = grammar.alternatives_of(node.id.rule).filter(goes_along).collect();
        let is_preferred = grammar.alternative(node.id).is_preferred;
        let has_tokens = |part: &Part| match part {
            Part::Child { node, .. } => !node.tokens.is_empty(),
            _ => *part != Part::End,
        };
        let rest = &node.parts[passed..];
        Some(Self {
            first: all[0],
            is_preferred,
            is_mixed: all.iter().any(|&id| grammar.alternative(id).is_preferred != is_preferred),
            goes_on: if rest.is_empty() {
                Some(false)
            } else {
                rest.iter().any(has_tokens).then_some(true)
            },
        })
    }
}

fn between(a: &Branch, b: &Branch) -> Option<(Ordering, Reason)> {
    if a.is_preferred != b.is_preferred {
        let loser = if a.is_preferred { b } else { a };
        return (!loser.is_mixed).then_some((b.is_preferred.cmp(&a.is_preferred), Reason::Prefer));
    }
    // A parser ranks whole branches, so a preferred alternative lifts its plain neighbour.
    if a.is_mixed || b.is_mixed {
        return None;
    }
    match b.goes_on?.cmp(&a.goes_on?) {
        Ordering::Equal => Some((a.first.cmp(&b.first), Reason::WrittenFirst)),
        order => Some((order, Reason::GoingOn)),
    }
}
