//! A whole grammar: its types, the core's rules for them, and what each slot is for.

use std::collections::HashMap;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{AltId, Analysis, Grammar, Hint, RuleTypeId, Slot};
use proc_macro2::Span;
use syn::Path;

use super::binding::FieldLayers;
use super::generics::Instances;
use super::link::Linked;
use super::notation::RuleSyntax;
use super::rule_type::{Field, FieldId, RuleType, Variant};
use super::shape::Wrapper;
use super::token_names::tokens;
use super::widening::widest;
use crate::{Diagnostic, Place, Vocabulary};

/// A whole grammar. `types[n]` is rule `n`, and the first is the start symbol.
pub struct Model {
    pub vocabulary: Vocabulary,
    /// A type with parameters is here once for each of its `instances`.
    pub types: Vec<RuleType>,
    pub instances: Instances,
    pub grammar: Grammar,
    slots: Vec<SlotUse>,
    pub(super) narrowed: Vec<Narrowed>,
    /// For each alternative that has any, a slot for each of its claims.
    trivia: HashMap<AltId, Vec<Slot>>,
}

/// What a [`Slot`] stands for.
pub(super) struct SlotUse {
    pub binding: Option<Binding>,
    /// The fields whose span, if they stay empty, lies after the slot's symbol.
    pub gaps_after: Vec<usize>,
}

/// A quoted text that does not mean all the variants that have it.
pub(super) struct Narrowed {
    pub text: String,
    pub span: Span,
    pub meant: Vec<Terminal>,
    pub left_out: Vec<Terminal>,
    pub obstacle: Obstacle,
}

#[derive(Clone, Copy)]
pub(super) enum Obstacle {
    Conflict,
    Payload,
}

/// One mention of a field in a rule.
pub struct Binding {
    pub rule: RuleTypeId,
    pub field: FieldId,
    pub source: Source,
    /// Put around the source's value, outermost first.
    pub wrappers: Vec<Wrapper>,
    /// Put around a rule type's value first, where a parameter stands for such as `Box<Expr>`.
    pub argument_wrappers: Vec<Wrapper>,
    pub span: Span,
    /// How many symbols of its rule are written before it.
    pub symbol: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// The rule type's value, as it is.
    Rule,
    /// The token's payload, or a named rule type's value, through `Into`.
    Value,
    Text,
    Presence,
    /// The optional group around an `Option` of a list was there.
    Opening,
}

impl Model {
    /// `resolve` finds the type for each of a type's [dependencies](RuleType::dependencies).
    /// It numbers them as `declared` does; the model numbers their [instances](Instances).
    pub fn link(
        declared: Vec<RuleType>,
        vocabulary: Vocabulary,
        resolve: &dyn Fn(RuleTypeId, &Path) -> RuleTypeId,
    ) -> Result<Self, Vec<Diagnostic>> {
        let instances = Instances::new(&declared, &vocabulary, resolve)?;
        let types: Vec<_> =
            instances.iter().map(|(_, it)| declared[it.declaration].clone()).collect();
        let link = |is_wide: &[bool]| Linked::new(&types, &vocabulary, &instances, is_wide);
        let mut linked = link(&[]);
        if !linked.errors.is_empty() {
            return Err(linked.errors);
        }
        if linked.shared_texts > 0 {
            let is_sound = |is_wide: &[bool]| {
                let grammar = link(is_wide).grammar;
                Analysis::new(&grammar).is_ok_and(|analysis| {
                    analysis.is_deterministic()
                        && idle_hints(&types, &instances, &vocabulary, &grammar, &analysis)
                            .is_empty()
                })
            };
            linked = link(&widest(linked.shared_texts, &is_sound));
        }
        let Linked { grammar, slots, narrowed, trivia, .. } = linked;
        Ok(Self { vocabulary, types, instances, grammar, slots, narrowed, trivia })
    }

    /// `None` for a token that is dropped, and has a slot only for the [gaps](Self::gaps_after).
    pub fn binding(&self, slot: Slot) -> Option<&Binding> {
        self.slots[slot.index()].binding.as_ref()
    }

    /// The fields whose span, if they stay empty, lies after what goes to `slot`.
    pub fn gaps_after(&self, slot: Slot) -> &[usize] {
        &self.slots[slot.index()].gaps_after
    }

    /// Where each of the alternative's claims to trivia goes.
    pub fn trivia_slots(&self, id: AltId) -> &[Slot] {
        self.trivia.get(&id).map_or(&[], Vec::as_slice)
    }

    /// Whether any part of the tree is allocated in an arena.
    pub fn needs_arena(&self) -> bool {
        self.slots.iter().filter_map(|slot| slot.binding.as_ref()).any(|binding| {
            let mut wrappers = binding.wrappers.iter().chain(&binding.argument_wrappers);
            wrappers.any(|&it| it == Wrapper::Reference)
                || !self.layers(binding).in_arena().is_empty()
        })
    }

    /// Whether a `with` function is called on what goes to `slot`.
    pub fn is_converted(&self, slot: Slot) -> bool {
        self.binding(slot).is_some_and(|binding| self.layers(binding).conversion.is_some())
    }

    pub(super) fn idle_hints(&self, analysis: &Analysis) -> Vec<Hint> {
        idle_hints(&self.types, &self.instances, &self.vocabulary, &self.grammar, analysis)
    }

    /// Where the alternative has `greedy = token`.
    pub(super) fn greedy_place(&self, id: AltId, token: Terminal) -> Place {
        let syntax = self.syntax(id).1;
        let mut options = syntax.greedy.iter();
        let option = options.find(|(atom, _)| tokens(&self.vocabulary, atom).contains(&token));
        option.map_or(syntax.place, |&(_, place)| place)
    }

    /// The index of the alternative's variant, and its rule as written.
    pub fn syntax(&self, id: AltId) -> (usize, &RuleSyntax) {
        self.types[id.rule.index()]
            .rules()
            .nth(id.index)
            .expect("an alternative is made from a rule")
    }

    pub fn variant_of(&self, id: AltId) -> &Variant {
        &self.types[id.rule.index()].variants[self.syntax(id).0]
    }

    pub fn field_of(&self, binding: &Binding) -> &Field {
        &self.types[binding.rule.index()].variants[binding.field.variant].fields
            [binding.field.field]
    }

    pub fn layers(&self, binding: &Binding) -> &FieldLayers {
        layers(
            &self.types[binding.rule.index()].variants[binding.field.variant],
            binding.field.field,
        )
    }
}

pub(super) fn layers(variant: &Variant, field: usize) -> &FieldLayers {
    variant.fields[field].layers().expect("a rule names only fields that it fills")
}

/// The options that are errors for settling nothing. A `greedy` of a text is needed if it is for any
/// variant with that text, and is otherwise given once.
fn idle_hints(
    types: &[RuleType],
    instances: &Instances,
    vocabulary: &Vocabulary,
    grammar: &Grammar,
    analysis: &Analysis,
) -> Vec<Hint> {
    if types[0].options.fragment.is_some() {
        return Vec::new();
    }
    let idle = instances.idle_in_all(&analysis.idle_hints(grammar), analysis);
    let is_a_whole_option = |hint: &Hint| {
        let Hint::Greedy(id, token) = *hint else { return true };
        let rule = types[id.rule.index()].rules().nth(id.index);
        rule.into_iter().flat_map(|(_, syntax)| &syntax.greedy).any(|(atom, _)| {
            let meant = tokens(vocabulary, atom);
            meant[0] == token && meant.iter().all(|&it| idle.contains(&Hint::Greedy(id, it)))
        })
    };
    idle.iter().copied().filter(is_a_whole_option).collect()
}
