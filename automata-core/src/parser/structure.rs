//! How the rules hang together: which are reached, which can be empty, which are left-recursive.

use super::graph::{Components, least_fixed_point, postorder};
use super::{AltId, Alternative, Atom, Grammar, Item, RuleTypeId};
use crate::sort::sort;

#[derive(Debug)]
pub struct Structure {
    /// The rules that the start symbol reaches, in the grammar's order. No other rule matters.
    pub reached: Vec<RuleTypeId>,
    pub alternative_count: usize,
    nullable: Vec<bool>,
    productive: Vec<bool>,
    /// Cycles of rules that are written first in each other.
    pub left: Components<RuleTypeId>,
}

impl Structure {
    pub fn new(grammar: &Grammar) -> Self {
        let uses = relation(grammar, Alternative::rules);
        let mut reached = postorder(&uses, grammar.start, &mut vec![false; uses.len()]);
        let callees_first = reached.iter().map(|rule| rule.index());
        let nullable = matchable(grammar, callees_first.clone(), |atom| atom == Atom::End);
        let productive = matchable(grammar, callees_first, |_| true);
        sort(&mut reached);
        Self {
            alternative_count: reached
                .iter()
                .map(|&rule| grammar.rule(rule).alternatives.len())
                .sum(),
            reached,
            nullable,
            productive,
            left: Components::new(&relation(grammar, first_rules)),
        }
    }

    pub fn alternatives(&self, grammar: &Grammar) -> impl Iterator<Item = AltId> {
        self.reached.iter().flat_map(|&rule| grammar.alternatives_of(rule))
    }

    /// Whether it can match and consume nothing, as the end of input does.
    pub fn is_nullable(&self, atom: Atom) -> bool {
        atom == Atom::End || atom.rule().is_some_and(|rule| self.nullable[rule.index()])
    }

    pub fn can_be_empty(&self, items: &[Item]) -> bool {
        Item::can_match(items, &|&atom| self.is_nullable(atom))
    }

    /// Whether some finite input matches `rule`.
    pub fn is_productive(&self, rule: RuleTypeId) -> bool {
        self.productive[rule.index()]
    }

    pub fn is_left_recursive(&self, grammar: &Grammar, id: AltId) -> bool {
        first_rules(grammar.alternative(id))
            .into_iter()
            .any(|first| self.left.on_one_cycle(id.rule, first))
    }
}

/// For each rule, the `targets` of all its alternatives.
pub fn relation(
    grammar: &Grammar,
    targets: impl Fn(&Alternative) -> Vec<RuleTypeId>,
) -> Vec<Vec<RuleTypeId>> {
    grammar.rules.iter().map(|rule| rule.alternatives.iter().flat_map(&targets).collect()).collect()
}

fn first_rules(alternative: &Alternative) -> Vec<RuleTypeId> {
    Item::first_written(&alternative.items).into_iter().filter_map(|atom| atom.rule()).collect()
}

pub fn last_rules(alternative: &Alternative) -> Vec<RuleTypeId> {
    let mut rules = Vec::new();
    Item::map(&alternative.items, &mut |atom, edges| {
        if edges.end {
            rules.extend(atom.rule());
        }
    });
    rules
}

/// Which rules have a finite match in which every atom but the rules `is_allowed`.
pub fn matchable(
    grammar: &Grammar,
    order: impl Iterator<Item = usize> + Clone,
    is_allowed: impl Fn(Atom) -> bool,
) -> Vec<bool> {
    least_fixed_point(grammar.rules.len(), order, |rule, known| {
        let test = |&atom: &Atom| match atom.rule() {
            Some(inner) => known[inner.index()],
            None => is_allowed(atom),
        };
        grammar.rules[rule].alternatives.iter().any(|it| Item::can_match(&it.items, &test))
    })
}

/// Rules that stand at the start or the end of each other are one kind of expression.
pub fn edge_relation(grammar: &Grammar) -> Vec<Vec<RuleTypeId>> {
    relation(grammar, |it| [first_rules(it), last_rules(it)].concat())
}

impl Grammar {
    /// For each rule that is part of a kind of expression, the same one rule of that kind.
    pub fn families(&self) -> Vec<Option<RuleTypeId>> {
        let kinds = Components::new(&edge_relation(self));
        let family = |rule| Some(kinds.members(kinds.cycle(RuleTypeId::new(rule))?)[0]);
        (0..self.rules.len()).map(family).collect()
    }
}
