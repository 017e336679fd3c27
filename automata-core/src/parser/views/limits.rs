//! What a restriction leaves out of a rule.

use crate::parser::operators::Form;
use crate::parser::{AltId, Grammar, Level, Precedence, Restriction};
use crate::sort::sorted_set;

/// All that sets a view apart from its rule.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Limits {
    pub restriction: Restriction,
    pub length: Length,
    /// The operators that are too loose for this operand, where no floor keeps them out: those
    /// that are [detached](super::heredity::Heredity::detached), or that do not chain to the left of one which is.
    pub(super) too_loose: Vec<(AltId, Precedence)>,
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
pub(super) fn level(grammar: &Grammar, form: &Form) -> Option<Level> {
    let precedence = form.precedence.or(grammar.alternative(form.alternative).precedence);
    precedence.map(|precedence| precedence.level)
}
