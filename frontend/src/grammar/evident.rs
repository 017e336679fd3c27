//! A node is evident if its tokens and children settle its fields. A printer need not build such a node
//! again to be sure of it.

use derivant_automata_core::parser::{AltId, Atom};
use syn::{PathSegment, Type};

use super::binding::{Collection, Holder};
use super::model::{Binding, Model, Source};
use super::printing::Form;
use super::shape;

impl Model {
    /// Whether a printer can make sure of a text by tracing it. A callback can give any token any payload,
    /// trivia fills fields behind the tracer's back, and a layout's tokens are not written as such.
    pub fn prints_by_tracing(&self) -> bool {
        self.types[0].options.print.is_some()
            && !self.vocabulary.has_callbacks
            && !self.grammar.has_claims()
            && self.grammar.layout.is_empty()
    }

    /// Whether the variant that `id` is a rule of is always evident.
    pub fn is_evident(&self, id: AltId) -> bool {
        let mentions = self.mentions(self.grammar.variant(id).into_iter());
        // Such a field's `false` would be written as the token that stands for `true`.
        let is_mixed = |flag: &Binding| {
            let is_a_value = |it: &Binding| it.field == flag.field && it.source == Source::Value;
            flag.source == Source::Presence && mentions.iter().any(|(it, _)| is_a_value(it))
        };
        mentions.iter().all(|&(it, atom)| self.keeps_as_it_is(it, atom) && !is_mixed(it))
            && self.grammar.matches_in_one_way(id)
    }

    fn keeps_as_it_is(&self, binding: &Binding, atom: Atom) -> bool {
        let (field, layers) = (self.field_of(binding), self.layers(binding));
        let is_list = matches!(layers.holder, Holder::List | Holder::OptionalList);
        // A set may drop or reorder its elements.
        let is_collected = is_list && layers.collection == Collection::Other;
        if field.show.is_some() || layers.conversion.is_some() || is_collected {
            return false;
        }
        match (self.form(binding, atom), binding.source) {
            (Some(Form::Node), _) => true,
            (Some(Form::Flag), _) => atom != Atom::End,
            (Some(Form::Text), Source::Value) => {
                let payload = atom.token().and_then(|token| {
                    syn::parse_str(self.vocabulary.tokens[token.index()].payload_type.as_ref()?)
                        .ok()
                });
                payload.zip(field.shown()).is_some_and(|(from, (to, _))| keeps_its_text(&from, to))
            }
            (Some(Form::Text), _) => field.shown().is_some_and(|(ty, _)| is_standard_text(ty)),
            (Some(Form::Phrase) | None, _) => false,
        }
    }
}

/// Whether a text that is scanned as a `payload` and kept as a `field` is written as it was.
fn keeps_its_text(payload: &Type, field: &Type) -> bool {
    // Each of these is parsed from its `Display` as it was.
    let mut primitives = shape::NUMBERS.iter().chain(&["bool", "char"]);
    is_standard_text(payload) && is_standard_text(field)
        || primitives.any(|it| shape::is_named(payload, it) && shape::is_named(field, it))
}

/// Another crate's `String` may change what it is given.
fn is_standard_text(ty: &Type) -> bool {
    let is_standard =
        |first: &PathSegment| ["String", "std", "alloc"].iter().any(|it| first.ident == it);
    shape::is_text(ty)
        && shape::path(ty).and_then(|path| path.segments.first()).is_none_or(is_standard)
}
