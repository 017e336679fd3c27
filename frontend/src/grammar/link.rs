//! Joins the rule types and the lexer's tokens into one grammar for the core.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{
    self as core, AltId, Alternative, Grammar, Item, Repeat, Rule, RuleTypeId, Shaping, Slot,
};
use proc_macro2::Span;
use quote::ToTokens;
use syn::Path;
use syn::ext::IdentExt;

use super::binding::{Count, FieldLayers, Holder};
use super::notation::{Atom, Part, Quantity, RuleSyntax, Target};
use super::rule_type::{FieldId, RuleType, Variant};
use super::shape::{self, Wrapper};
use crate::{Diagnostic, Payload, Vocabulary, nearest};

/// A whole grammar. `types[n]` is rule `n`, and the first is the start symbol.
pub struct Model {
    pub vocabulary: Vocabulary,
    pub types: Vec<RuleType>,
    pub grammar: Grammar,
    bindings: Vec<Binding>,
}

/// What a [`Slot`] stands for: one mention of a field in a rule.
pub struct Binding {
    pub rule: RuleTypeId,
    pub field: FieldId,
    pub source: Source,
    /// Put around the source's value, outermost first.
    pub wrappers: Vec<Wrapper>,
    pub span: Span,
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

enum Meaning<'a> {
    Token(Terminal),
    Type(&'a Path),
}

impl RuleType {
    /// The other rule types that it names, as written.
    pub fn dependencies(&self, vocabulary: &Vocabulary) -> Vec<Path> {
        let mut paths = Vec::new();
        for (variant, rule) in self.rules() {
            Part::symbols(&rule.parts, &mut |target, atom| {
                if let Ok(Meaning::Type(path)) =
                    meaning(vocabulary, &self.variants[variant], target, atom)
                    && !self.is_itself(path)
                {
                    paths.push(shape::bare_path(path));
                }
            });
        }
        paths
    }
}

impl Model {
    /// `resolve` finds the type for each of a type's [dependencies](RuleType::dependencies).
    pub fn link(
        types: Vec<RuleType>,
        vocabulary: Vocabulary,
        resolve: &dyn Fn(RuleTypeId, &Path) -> RuleTypeId,
    ) -> Result<Self, Vec<Diagnostic>> {
        let (mut bindings, mut errors, mut rules) = (Vec::new(), Vec::new(), Vec::new());
        for (index, rule_type) in types.iter().enumerate() {
            let link = |(variant, syntax)| {
                let rule = RuleTypeId::new(index);
                Linker {
                    vocabulary: &vocabulary,
                    resolve,
                    rule_type,
                    rule,
                    variant,
                    bindings: &mut bindings,
                    errors: &mut errors,
                }
                .alternative(syntax)
            };
            let alternatives = rule_type.rules().map(link).collect();
            rules.push(Rule {
                alternatives,
                lookahead: rule_type.options.lookahead,
                has_error_value: rule_type.error_variant().is_some(),
            });
        }
        let grammar = Grammar {
            terminals: vocabulary.tokens.len(),
            rules,
            start: RuleTypeId::new(0),
            shaping: Shaping::Automatic,
        };
        if errors.is_empty() {
            Ok(Self { vocabulary, types, grammar, bindings })
        } else {
            Err(errors)
        }
    }

    pub fn binding(&self, slot: Slot) -> &Binding {
        &self.bindings[slot.index()]
    }

    /// The index of the alternative's variant, and its rule as written.
    pub fn syntax(&self, id: AltId) -> (usize, &RuleSyntax) {
        self.types[id.rule.index()]
            .rules()
            .nth(id.index)
            .expect("an alternative is made from a rule")
    }

    pub fn layers(&self, binding: &Binding) -> &FieldLayers {
        layers(
            &self.types[binding.rule.index()].variants[binding.field.variant],
            binding.field.field,
        )
    }
}

fn layers(variant: &Variant, field: usize) -> &FieldLayers {
    variant.fields[field].layers().expect("a rule names only fields that it fills")
}

struct Linker<'a> {
    vocabulary: &'a Vocabulary,
    resolve: &'a dyn Fn(RuleTypeId, &Path) -> RuleTypeId,
    rule_type: &'a RuleType,
    rule: RuleTypeId,
    variant: usize,
    bindings: &'a mut Vec<Binding>,
    errors: &'a mut Vec<Diagnostic>,
}

impl<'a> Linker<'a> {
    fn variant(&self) -> &'a Variant {
        &self.rule_type.variants[self.variant]
    }

    fn alternative(&mut self, syntax: &RuleSyntax) -> Alternative {
        let mut greedy = Vec::new();
        for (atom, _) in &syntax.greedy {
            match token(self.vocabulary, atom) {
                Some(terminal) => greedy.push(terminal),
                None => self.errors.push(unknown_token(self.vocabulary, atom)),
            }
        }
        Alternative {
            items: self.items(&syntax.parts),
            precedence: syntax.precedence.map(|(precedence, _)| precedence),
            greedy,
        }
    }

    fn items(&mut self, parts: &[Part]) -> Vec<Item> {
        let item = |part: &Part| match part {
            Part::Symbol { target, atom } => self.symbol(*target, atom.as_ref()),
            Part::Choice(branches) => {
                Some(Item::Choice(branches.iter().map(|branch| self.branch(branch)).collect()))
            }
            Part::Repeat { body, quantity, separator, trailing } => {
                let repeat = Item::Repeat(Repeat {
                    body: self.items(body),
                    separator: self.items(separator),
                    trailing: *trailing,
                });
                Some(if *quantity == Quantity::ZeroOrMore {
                    Item::optional(vec![repeat])
                } else {
                    repeat
                })
            }
        };
        parts.iter().filter_map(item).collect()
    }

    /// `("(" items* ")")?` makes an `Option<Vec<_>>` `Some`, though no item may come.
    fn branch(&mut self, parts: &[Part]) -> Vec<Item> {
        let mut items = Vec::new();
        for (field, layers) in self.variant().filled_fields() {
            if layers.holder == Holder::OptionalList
                && may_stay_empty(parts, field)
                && !has_inner_opening(parts, field)
            {
                items.push(Item::Mark(self.slot(
                    Target { field, span: Span::call_site() },
                    Source::Opening,
                    Vec::new(),
                )));
            }
        }
        items.extend(self.items(parts));
        items
    }

    fn symbol(&mut self, target: Option<Target>, atom: Option<&Atom>) -> Option<Item> {
        let (symbol, payload) = match meaning(self.vocabulary, self.variant(), target, atom)
            .map_err(|error| self.errors.push(*error))
            .ok()?
        {
            Meaning::Token(terminal) => {
                (core::Atom::Token(terminal), self.vocabulary.tokens[terminal.index()].payload)
            }
            Meaning::Type(path) if self.rule_type.is_itself(path) => {
                (core::Atom::Rule(self.rule), Payload::Other)
            }
            Meaning::Type(path) => (
                core::Atom::Rule((self.resolve)(self.rule, &shape::bare_path(path))),
                Payload::Other,
            ),
        };
        let slot = target.map(|target| {
            let (source, wrappers) =
                source(layers(self.variant(), target.field), atom.map(|_| payload));
            self.slot(target, source, wrappers)
        });
        Some(Item::Atom(symbol, slot))
    }

    fn slot(&mut self, target: Target, source: Source, wrappers: Vec<Wrapper>) -> Slot {
        let field = FieldId { variant: self.variant, field: target.field };
        self.bindings.push(Binding { rule: self.rule, field, source, wrappers, span: target.span });
        Slot::new(self.bindings.len() - 1)
    }
}

fn may_stay_empty(parts: &[Part], field: usize) -> bool {
    let count = Count::of(parts, field);
    count.least == 0 && count.most > 0
}

fn has_inner_opening(parts: &[Part], field: usize) -> bool {
    parts.iter().any(|part| matches!(part, Part::Choice(branches) if branches.iter().any(|branch| may_stay_empty(branch, field))))
}

/// `named` is what the symbol after the field's colon carries, if there is one.
fn source(layers: &FieldLayers, named: Option<Payload>) -> (Source, Vec<Wrapper>) {
    let Some(input) = layers.input() else { return (Source::Text, Vec::new()) };
    let Some(payload) = named else { return (Source::Rule, shape::unwrap(input).0) };
    let (wrappers, leaf) = shape::unwrap_spans(input);
    let source = match payload {
        _ if layers.holder == Holder::Flag => Source::Presence,
        Payload::None | Payload::Other if shape::is_named(leaf, "bool") => Source::Presence,
        Payload::None => Source::Text,
        Payload::Bool | Payload::Other => Source::Value,
    };
    (source, wrappers)
}

fn token(vocabulary: &Vocabulary, atom: &Atom) -> Option<Terminal> {
    let mut tokens = vocabulary.tokens.iter();
    let index = match atom {
        Atom::Text(text, _) => tokens.position(|token| token.texts.contains(text)),
        Atom::Name(path) => path
            .get_ident()
            .map(|name| name.unraw().to_string())
            .and_then(|name| tokens.position(|token| token.variant == name)),
    };
    index.map(Terminal::new)
}

fn meaning<'a>(
    vocabulary: &Vocabulary,
    variant: &'a Variant,
    target: Option<Target>,
    atom: Option<&'a Atom>,
) -> Result<Meaning<'a>, Box<Diagnostic>> {
    let layers = target.map(|target| layers(variant, target.field));
    let Some(atom) = atom else {
        return Ok(Meaning::Type(
            layers
                .and_then(FieldLayers::rule_type)
                .expect("a field that stands alone holds a rule type"),
        ));
    };
    match (token(vocabulary, atom), atom, layers) {
        (Some(terminal), ..) => Ok(Meaning::Token(terminal)),
        (None, Atom::Name(path), Some(layers)) if may_be_rule_type(vocabulary, path, layers) => {
            Ok(Meaning::Type(path))
        }
        (None, Atom::Name(_), None) => Err(Box::new(unknown_name(vocabulary, variant, atom))),
        _ => Err(Box::new(unknown_token(vocabulary, atom))),
    }
}

/// A wrong guess ends in rustc's "cannot find macro", so what looks like a token is taken for one.
fn may_be_rule_type(vocabulary: &Vocabulary, path: &Path, layers: &FieldLayers) -> bool {
    let bare = shape::bare_path(path);
    let Some(name) = bare.get_ident() else { return true };
    let Some(input) = layers.input().map(|input| shape::unwrap(input).1) else { return false };
    let is_near_a_token = vocabulary
        .tokens
        .iter()
        .any(|token| crate::edit_distance(&token.variant, &name.to_string()) < 2);
    shape::is_named(input, &name.to_string())
        || !is_near_a_token && (!shape::is_basic(input) || shape::is_named(input, "bool"))
}

fn unknown_token(vocabulary: &Vocabulary, atom: &Atom) -> Diagnostic {
    let lexer = &vocabulary.name;
    match atom {
        Atom::Text(text, span) => {
            let texts = vocabulary
                .tokens
                .iter()
                .flat_map(|token| &token.texts)
                .filter(|_| text.chars().count() > 2);
            let help = match nearest(text, texts.map(String::as_str)) {
                Some(near) => format!("did you mean {near:?}?"),
                None => format!(
                    "add a variant with `#[token({text:?})]` to `{lexer}`; a `#[regex]` token is written by its name"
                ),
            };
            Diagnostic::new(*span, format!("`{lexer}` has no token {text:?}")).help(help)
        }
        Atom::Name(path) => {
            let name = path.to_token_stream().to_string().replace(' ', "");
            let last = path.segments.last().map_or_else(String::new, |last| last.ident.to_string());
            let help = match nearest(
                &last,
                vocabulary.tokens.iter().map(|token| token.variant.as_str()),
            ) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!(
                    "add it to `{lexer}`; or, if it is a rule type, parse it into a field of that type"
                ),
            };
            Diagnostic::new(atom.place(), format!("`{lexer}` has no token `{name}`")).help(help)
        }
    }
}

/// A bare name may have been meant for a field too.
fn unknown_name(vocabulary: &Vocabulary, variant: &Variant, atom: &Atom) -> Diagnostic {
    let mut diagnostic = unknown_token(vocabulary, atom);
    if variant.fields.iter().any(|field| matches!(field.member, syn::Member::Named(_))) {
        diagnostic.message += ", and there is no such field";
    }
    diagnostic
}
