//! How each symbol of a rule is printed, and the rules that cannot be.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{AltId, Analysis, Atom, Item, Repeat, Slot};
use syn::Type;

use super::binding::Holder;
use super::model::{Binding, Model, Source};
use super::rule_type::Field;
use super::shape;
use crate::{Diagnostic, TokenRole};

/// How a field's element is printed where one symbol of a rule fills it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// By its own type's rules.
    Node,
    /// As a token, by `Display` or `show`.
    Text,
    /// As all of a rule type that it was made from, by `show`.
    Phrase,
    /// It says only that the symbol is there, which needs no text of the field's.
    Flag,
}

/// In which order a collection gives its elements.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Fixed,
    Arbitrary,
}

/// The ways that can be printed, or a dropped token that has no text. Each has the `Id` of its way.
type Printable<Id> = Result<Vec<(Id, Vec<Item>)>, (Id, Terminal)>;

impl Field {
    /// What `Display` or `show` gets of an element, and how many wrappers lie around that.
    pub fn shown(&self) -> Option<(&Type, usize)> {
        let (wrappers, inner) = shape::unwrap_spans(&self.layers()?.element);
        Some((inner, wrappers.len()))
    }

    /// Whether that is `&str` or `String`.
    pub fn is_plain_text(&self) -> bool {
        self.shown().is_some_and(|(ty, _)| shape::is_text(ty))
    }

    pub fn is_map(&self) -> bool {
        self.collection_name().is_some_and(|name| name.ends_with("Map"))
    }

    pub fn order(&self) -> Order {
        let is_arbitrary = |name: String| name.contains("Hash") || name == "BinaryHeap";
        if self.collection_name().is_some_and(is_arbitrary) {
            Order::Arbitrary
        } else {
            Order::Fixed
        }
    }

    fn collection_name(&self) -> Option<String> {
        let core = shape::unwrap(&self.ty).1;
        let list = match self.layers()?.holder {
            Holder::List => core,
            Holder::OptionalList => shape::unwrap(shape::option(core)?).1,
            Holder::One | Holder::Flag | Holder::Option => return None,
        };
        Some(shape::path(list)?.segments.last()?.ident.to_string())
    }
}

impl Model {
    /// `None` if it takes a `show` that the field lacks.
    pub fn form(&self, binding: &Binding, atom: Atom) -> Option<Form> {
        let has_show = self.field_of(binding).show.is_some();
        let is_presence = binding.source == Source::Presence;
        match (atom.rule(), atom.token()) {
            (Some(_), _) if !is_presence && self.holds(binding, atom) => {
                let is_overridden = has_show && !self.has_token_too(binding);
                Some(if is_overridden { Form::Phrase } else { Form::Node })
            }
            (Some(_), _) => has_show.then_some(Form::Phrase),
            (_, Some(token)) if self.is_made_by_layout(token) => Some(Form::Flag),
            (_, Some(token)) if is_presence && self.has_text(token) => Some(Form::Flag),
            (_, Some(_)) => (has_show || !is_presence).then_some(Form::Text),
            (None, None) => Some(Form::Flag),
        }
    }

    /// Whether the field's elements are of the rule type `atom`.
    fn holds(&self, binding: &Binding, atom: Atom) -> bool {
        let layers = self.layers(binding);
        if binding.source == Source::Rule && layers.conversion.is_none() {
            return true;
        }
        let Some(element) = shape::rule_type(&layers.element) else { return false };
        let is_named_so = |rule: usize| {
            element.segments.last().is_some_and(|it| it.ident == self.types[rule].name)
        };
        atom.rule().is_some_and(|rule| is_named_so(rule.index()))
            || binding.source == Source::Rule
                && layers.rule_type().is_some_and(|from| shape::ends_alike(from, element))
            || self.types[binding.rule.index()].parameter(element).is_some()
    }

    fn has_token_too(&self, binding: &Binding) -> bool {
        let mentions = self.mentions(self.grammar.alternatives_of(binding.rule));
        mentions.iter().any(|(other, atom)| other.field == binding.field && atom.token().is_some())
    }

    /// Each symbol of these alternatives that is kept in a field.
    pub fn mentions(&self, alternatives: impl Iterator<Item = AltId>) -> Vec<(&Binding, Atom)> {
        let mut mentions = Vec::new();
        for id in alternatives {
            Item::walk(&self.grammar.alternative(id).items, &mut |item| {
                if let Item::Atom(atom, Some(slot)) = *item {
                    mentions.extend(self.binding(slot).map(|binding| (binding, atom)));
                }
            });
        }
        mentions
    }

    fn has_text(&self, token: Terminal) -> bool {
        !self.vocabulary.tokens[token.index()].texts.is_empty()
    }

    /// Whether only a layout can make it.
    pub fn is_made_by_layout(&self, token: Terminal) -> bool {
        self.vocabulary.tokens[token.index()].role == TokenRole::Layout && !self.has_text(token)
    }

    pub fn keeps_anything(&self, items: &[Item]) -> bool {
        let is_kept = |slot: Slot| self.binding(slot).is_some();
        let mut keeps = false;
        Item::walk(items, &mut |item| {
            keeps |= matches!(*item, Item::Atom(_, Some(slot)) | Item::Mark(slot) if is_kept(slot));
        });
        keeps
    }

    /// The rules of the variant that `id` is one of, without the parts that have no text and that
    /// others can stand in for.
    pub fn printable_rules(&self, id: AltId) -> Printable<AltId> {
        let rules = self.grammar.variant(id);
        let ways = rules.iter().map(|&id| &self.grammar.alternative(id).items[..]);
        let printable = self.printable_ways(&ways.collect::<Vec<_>>());
        let printable = printable.map_err(|(index, token)| (rules[index], token))?;
        Ok(printable.into_iter().map(|(index, items)| (rules[index], items)).collect())
    }

    fn printable_ways(&self, ways: &[&[Item]]) -> Printable<usize> {
        let results: Vec<_> = ways.iter().map(|way| self.printable(way)).collect();
        let is_bare = |index: usize| !self.keeps_anything(ways[index]);
        let has_stand_in = (0..ways.len()).any(|index| is_bare(index) && results[index].is_ok());
        let needed = results.into_iter().enumerate();
        let needed =
            needed.filter(|(index, result)| result.is_ok() || !(has_stand_in && is_bare(*index)));
        needed.map(|(index, result)| Ok((index, result.map_err(|token| (index, token))?))).collect()
    }

    fn printable(&self, items: &[Item]) -> Result<Vec<Item>, Terminal> {
        let printable = |item: &Item| match item {
            Item::Atom(atom, slot) if slot.and_then(|slot| self.binding(slot)).is_none() => {
                let mute =
                    atom.token().filter(|&it| !self.has_text(it) && !self.is_made_by_layout(it));
                mute.map_or_else(|| Ok(item.clone()), Err)
            }
            Item::Atom(..) | Item::Mark(_) => Ok(item.clone()),
            Item::Choice(_) => {
                let ways = self.printable_ways(&item.parts()).map_err(|(_, token)| token)?;
                Ok(Item::Choice(ways.into_iter().map(|(_, items)| items).collect()))
            }
            Item::Repeat(Repeat { body, separator, trailing }) => Ok(Item::Repeat(Repeat {
                body: self.printable(body)?,
                separator: self.printable(separator)?,
                trailing: *trailing,
            })),
        };
        items.iter().map(printable).collect()
    }

    /// None unless the start symbol has `print`.
    pub(super) fn print_errors(&self, analysis: &Analysis) -> Vec<Diagnostic> {
        let mut errors = Vec::new();
        if self.types[0].options.print.is_none() {
            return errors;
        }
        let rules =
            self.instances.iter().map(|(rule, _)| rule).filter(|&rule| analysis.reaches(rule));
        for rule in rules.filter(|&rule| self.instances.is_first(rule)) {
            let firsts = self
                .grammar
                .alternatives_of(rule)
                .filter(|&id| !self.grammar.alternative(id).is_stacked);
            for id in firsts {
                errors.extend(
                    self.printable_rules(id)
                        .err()
                        .map(|(id, token)| self.word_mute_token(id, token)),
                );
                let claims = self.trivia_slots(id).iter().filter_map(|&slot| self.binding(slot));
                let mut claims = claims
                    .filter(|it| it.source == Source::Presence && self.field_of(it).show.is_none());
                let mut mentions = self.mentions(self.grammar.variant(id).into_iter()).into_iter();
                let mute = mentions.find(|&(binding, atom)| self.form(binding, atom).is_none());
                let mute = mute.map(|(binding, _)| binding).or_else(|| claims.next());
                errors.extend(mute.map(|binding| self.word_mute_field(id, binding)));
            }
        }
        errors
    }

    fn word_mute_token(&self, id: AltId, token: Terminal) -> Diagnostic {
        let (node, name) =
            (self.alternative_name(id), &self.vocabulary.tokens[token.index()].variant);
        let message =
            format!("`{node}` cannot be printed: it drops `{name}`, which has no `#[token]` text");
        Diagnostic::new(self.syntax(id).1.place, message).help(format!(
            "keep it in a field, as in `_:{name}`, or give `{name}` a `#[token(\"..\")]`"
        ))
    }

    fn word_mute_field(&self, id: AltId, binding: &Binding) -> Diagnostic {
        let reason = match binding.source {
            Source::Presence => {
                "this field says only that something was there, and not how it was spelled"
            }
            _ => "this field is made from a rule type that it does not hold",
        };
        Diagnostic::new(
            binding.span,
            format!("`{}` cannot be printed: {reason}", self.alternative_name(id)),
        )
        .help("add `#[grammar(show = f)]` to the field, where `f` is a `fn(&T) -> impl Display`")
    }
}
