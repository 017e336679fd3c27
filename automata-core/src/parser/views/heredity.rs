//! Which parts of a rule its limits reach in turn.

use super::limits::{Limits, level};
use crate::parser::graph::{Components, postorder};
use crate::parser::item::Edges;
use crate::parser::operators::{Form, Operators, Placed};
use crate::parser::plan::Only;
use crate::parser::structure::{Structure, edge_relation};
use crate::parser::{AltId, Associativity, Atom, Grammar, Item, Precedence, RuleTypeId};

pub struct Heredity<'a> {
    grammar: &'a Grammar,
    structure: &'a Structure,
    /// Rules that stand at the start or the end of each other: a kind of expression, with the
    /// structs of its operators.
    kinds: Components<RuleTypeId>,
    /// By rule, whether its kind has operators.
    has_operators: Vec<bool>,
    /// By rule, whether it or anything at its start or end has.
    leads_to_operators: Vec<bool>,
    /// Operators whose left operand is restricted. That is another view, so they are no growths
    /// of a corner, and no floor holds them back at run time.
    detached: Vec<(AltId, Precedence)>,
    /// Every operator, in order.
    ranked: Vec<(AltId, Precedence)>,
}

impl<'a> Heredity<'a> {
    pub fn new(grammar: &'a Grammar, structure: &'a Structure, operators: &Operators) -> Self {
        let edges = edge_relation(grammar);
        let kinds = Components::new(&edges);
        let mut reversed = vec![Vec::new(); edges.len()];
        let mut has_operators = vec![false; edges.len()];
        let (mut detached, mut ranked) = (Vec::new(), Vec::new());
        for &rule in &structure.reached {
            for inner in &edges[rule.index()] {
                reversed[inner.index()].push(rule);
            }
            for form in operators.forms_of(grammar, structure, rule, Only::Any) {
                if level(grammar, &form).is_some() {
                    for member in kinds.members(kinds.component(rule)) {
                        has_operators[member.index()] = true;
                    }
                }
                ranked.extend(form.precedence.map(|precedence| (form.alternative, precedence)));
                let mut first = Item::first_written(&form.items).into_iter();
                if let Some(precedence) = form.precedence
                    && first.any(|placed| is_restricted_left_operand(structure, rule, placed.atom))
                {
                    detached.push((form.alternative, precedence));
                }
            }
        }
        let detached = with_their_peers(grammar, structure, &ranked, &detached);
        let mut leads_to_operators = vec![false; edges.len()];
        for &rule in structure.reached.iter().filter(|rule| has_operators[rule.index()]) {
            postorder(&reversed, rule, &mut leads_to_operators);
        }
        Self { grammar, structure, kinds, has_operators, leads_to_operators, detached, ranked }
    }

    /// The limits of an atom of `form`, in a view that has the `outer` ones.
    pub fn limits_of(&self, placed: Placed, edges: Edges, form: &Form, outer: &Limits) -> Limits {
        let mut limits = Limits::default();
        let (owner, Some(rule)) = (form.alternative.rule, placed.atom.rule()) else {
            return limits;
        };
        let is_of_a_kind = |other| self.kinds.component(other) == self.kinds.component(rule);
        if edges.start || edges.end {
            let without = outer.restriction.without.iter().copied();
            limits.restriction.without = without.filter(|id| is_of_a_kind(id.rule)).collect();
            // Another kind has levels of its own, unless this one only wraps it.
            if is_of_a_kind(owner) || !self.has_operators[owner.index()] {
                limits.restriction.floor = outer.restriction.floor;
            }
        }
        if let Some(restriction) = self.grammar.restriction(placed.atom) {
            limits.add(restriction);
        }
        let left = &self.structure.left;
        let is_left_operand = edges.start && left.on_one_cycle(owner, rule);
        let before = form
            .precedence
            .filter(|&own| is_left_operand && self.detached.contains(&(form.alternative, own)))
            .map(|own| own.level);
        limits.restriction.floor = limits.restriction.floor.max(before);
        if !self.leads_to_operators[rule.index()] {
            limits.restriction.floor = None;
        }
        for operator @ &(id, precedence) in &self.ranked {
            let is_below =
                Some(precedence.level) < placed.floor && self.detached.contains(operator);
            let is_chained = before == Some(precedence.level) && !chains_to_the_left(precedence);
            if (is_below || is_chained) && left.on_one_cycle(id.rule, rule)
                || is_left_operand && outer.too_loose.contains(operator)
            {
                limits.too_loose.push(*operator);
            }
        }
        limits
    }
}

/// Only a growth bars its level. So the operators that may not follow a `detached` one are detached
/// too, and refuse it as their left operand.
fn with_their_peers(
    grammar: &Grammar,
    structure: &Structure,
    ranked: &[(AltId, Precedence)],
    detached: &[(AltId, Precedence)],
) -> Vec<(AltId, Precedence)> {
    let is_detached = |&(id, own): &(AltId, Precedence)| {
        let is_barred_by = |&(other, theirs): &(AltId, Precedence)| {
            theirs == Precedence { associativity: Some(Associativity::Neither), ..own }
                && structure.left.on_one_cycle(id.rule, other.rule)
                && structure.is_left_recursive(grammar, id)
        };
        detached.contains(&(id, own)) || detached.iter().any(is_barred_by)
    };
    ranked.iter().copied().filter(is_detached).collect()
}

fn is_restricted_left_operand(structure: &Structure, owner: RuleTypeId, first: Atom) -> bool {
    matches!(first, Atom::RestrictedRule(rule, _) if structure.left.on_one_cycle(owner, rule))
}

/// Whether such an operator may be the left operand of another of its level.
fn chains_to_the_left(precedence: Precedence) -> bool {
    matches!(precedence.associativity, None | Some(Associativity::Left))
}
