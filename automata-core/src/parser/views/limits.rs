//! What a restriction leaves out of a rule, and which of the rule's parts it reaches in turn.

use crate::parser::graph::{Components, postorder};
use crate::parser::item::Edges;
use crate::parser::operators::{Form, Operators, Placed};
use crate::parser::plan::Only;
use crate::parser::structure::{Structure, first_rules, last_rules, relation};
use crate::parser::{
    AltId, Associativity, Atom, Grammar, Item, Level, Precedence, Restriction, RuleTypeId,
};
use crate::sort::sorted_set;

/// All that sets a view apart from its rule.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Limits {
    pub restriction: Restriction,
    pub length: Length,
    /// The [detached](Heredity::detached) operators that are too loose for this operand.
    too_loose: Vec<(AltId, Precedence)>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Length {
    #[default]
    Any,
    Empty,
    NotEmpty,
}

impl Limits {
    pub fn is_none(&self) -> bool {
        *self == Self::default()
    }

    pub fn add(&mut self, more: &Restriction) {
        let own = &mut self.restriction;
        own.floor = own.floor.max(more.floor);
        own.without = sorted_set([&own.without[..], &more.without].concat());
        own.not_first.insert_all(&more.not_first);
    }

    pub fn admit(&self, grammar: &Grammar, form: &Form) -> bool {
        let is_below_the_floor =
            level(grammar, form).is_some_and(|it| Some(it) < self.restriction.floor);
        let is_too_loose =
            form.precedence.is_some_and(|it| self.too_loose.contains(&(form.alternative, it)));
        !is_below_the_floor
            && !is_too_loose
            && !self.restriction.without.contains(&form.alternative)
    }
}

/// Of an operator's rule, or of a variant of an operator enum.
fn level(grammar: &Grammar, form: &Form) -> Option<Level> {
    let precedence = form.precedence.or(grammar.alternative(form.alternative).precedence);
    precedence.map(|precedence| precedence.level)
}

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
}

impl<'a> Heredity<'a> {
    pub fn new(grammar: &'a Grammar, structure: &'a Structure, operators: &Operators) -> Self {
        let edges = relation(grammar, |it| [first_rules(it), last_rules(it)].concat());
        let kinds = Components::new(&edges);
        let mut reversed = vec![Vec::new(); edges.len()];
        let mut has_operators = vec![false; edges.len()];
        let mut detached = Vec::new();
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
                let mut first = Item::first_written(&form.items).into_iter();
                if let Some(precedence) = form.precedence
                    && first.any(|placed| is_restricted_left_operand(structure, rule, placed.atom))
                {
                    detached.push((form.alternative, precedence));
                }
            }
        }
        let mut leads_to_operators = vec![false; edges.len()];
        for &rule in structure.reached.iter().filter(|rule| has_operators[rule.index()]) {
            postorder(&reversed, rule, &mut leads_to_operators);
        }
        Self { grammar, structure, kinds, has_operators, leads_to_operators, detached }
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
        if edges.start
            && is_restricted_left_operand(self.structure, owner, placed.atom)
            && let Some(precedence) = form.precedence
        {
            limits.restriction.floor = limits.restriction.floor.max(Some(left_floor(precedence)));
        }
        if !self.leads_to_operators[rule.index()] {
            limits.restriction.floor = None;
        }
        let left = &self.structure.left;
        let inherits = edges.start && left.on_one_cycle(owner, rule);
        for operator @ &(id, precedence) in &self.detached {
            let is_below =
                Some(precedence.level) < placed.floor && left.on_one_cycle(id.rule, rule);
            if is_below || inherits && outer.too_loose.contains(operator) {
                limits.too_loose.push(*operator);
            }
        }
        limits
    }
}

fn is_restricted_left_operand(structure: &Structure, owner: RuleTypeId, first: Atom) -> bool {
    matches!(first, Atom::RestrictedRule(rule, _) if structure.left.on_one_cycle(owner, rule))
}

/// The loosest level that an operator's first operand takes in.
fn left_floor(precedence: Precedence) -> Level {
    match precedence.associativity {
        None | Some(Associativity::Left) => precedence.level,
        Some(Associativity::Right | Associativity::Neither) => Level(precedence.level.0 + 1),
    }
}
