//! Joins the rule types and the lexer's tokens into one grammar for the core.

use std::collections::HashMap;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{
    self as core, AltId, Alternative, Grammar, Item, Repeat, Rule, RuleTypeId, Side, Slot,
    SoftKeyword,
};
use proc_macro2::Span;
use syn::Path;

use super::binding::{Count, FieldLayers, Holder};
use super::gaps::gaps_after;
use super::generics::Instances;
use super::mention::Mention;
use super::model::{Binding, Narrowed, Obstacle, SlotUse, Source, layers};
use super::notation::{Atom, Cut, Part, Quantity, RuleSyntax, Target};
use super::restriction;
use super::rule_type::{Field, FieldId, RuleType, Variant};
use super::shape::{self, Wrapper};
use super::token_names::{tokens, trivia_token, unknown_name, unknown_token};
use crate::{Diagnostic, Payload, Place, TokenInfo, TokenRole, Vocabulary};

enum Meaning<'a> {
    /// Several, for a text that several variants have.
    Tokens(Vec<Terminal>),
    Type(&'a Path),
}

/// The rule types under one reading of their quoted texts.
pub(super) struct Linked {
    pub grammar: Grammar,
    pub slots: Vec<SlotUse>,
    pub narrowed: Vec<Narrowed>,
    pub trivia: HashMap<AltId, Vec<Slot>>,
    /// How many mentions of a text could mean more than its first variant.
    pub shared_texts: usize,
    pub errors: Vec<Diagnostic>,
}

impl Linked {
    /// `is_wide` says which of those mentions do, in order. Any past its end do not.
    pub fn new(
        types: &[RuleType],
        vocabulary: &Vocabulary,
        instances: &Instances,
        is_wide: &[bool],
    ) -> Self {
        let mut linked = Self {
            grammar: Grammar {
                soft: keywords(vocabulary, |token| token.soft),
                could_be_soft: keywords(vocabulary, |token| token.could_be),
                layout: (0..vocabulary.tokens.len())
                    .filter(|&it| vocabulary.tokens[it].role == TokenRole::Layout)
                    .map(Terminal::new)
                    .collect(),
                ..Grammar::new(vocabulary.tokens.len(), Vec::new())
            },
            slots: Vec::new(),
            narrowed: Vec::new(),
            trivia: HashMap::new(),
            shared_texts: 0,
            errors: Vec::new(),
        };
        let default_lookahead = types[0].options.default_lookahead.as_ref();
        for (index, rule_type) in types.iter().enumerate() {
            let known_errors = linked.errors.len();
            let mut alternatives = Vec::new();
            for (variant, syntax) in rule_type.rules() {
                let linker = Linker {
                    types,
                    vocabulary,
                    instances,
                    is_wide,
                    rule_type,
                    rule: RuleTypeId::new(index),
                    variant,
                    gaps: gaps_after(&rule_type.variants[variant], &syntax.parts).into_iter(),
                    landmarks: Vec::new(),
                    symbols_passed: 0,
                    linked: &mut linked,
                };
                alternatives.push(linker.alternative(alternatives.len(), syntax));
            }
            if !vocabulary.has_extras {
                linked.errors.extend(missing_extras(rule_type, vocabulary));
            }
            if !instances.is_first(RuleTypeId::new(index)) {
                linked.errors.truncate(known_errors);
            }
            linked.grammar.rules.push(Rule {
                alternatives,
                lookahead: rule_type
                    .options
                    .lookahead
                    .as_ref()
                    .or(default_lookahead)
                    .map(|it| it.tokens)
                    .unwrap_or_default(),
                has_error_value: rule_type.error_variant().is_some(),
            });
        }
        linked
    }
}

fn missing_extras(rule_type: &RuleType, vocabulary: &Vocabulary) -> Option<Diagnostic> {
    let fields = rule_type.variants.iter().flat_map(Variant::filled_fields);
    let conversion =
        fields.filter_map(|(_, layers)| layers.conversion.as_ref()).find(|it| it.takes_extras)?;
    let error = Diagnostic::new(
        Place::of(&conversion.function),
        format!("`{}` has no extras to give this function", vocabulary.name),
    );
    Some(error.help("add `#[lexer(extras = Type)]` to it, or write `with` here"))
}

fn keywords(vocabulary: &Vocabulary, name: fn(&TokenInfo) -> Option<usize>) -> Vec<SoftKeyword> {
    let soft = |(index, token): (usize, &TokenInfo)| {
        Some(SoftKeyword { keyword: Terminal::new(index), name: Terminal::new(name(token)?) })
    };
    vocabulary.tokens.iter().enumerate().filter_map(soft).collect()
}

/// Links one alternative.
struct Linker<'a> {
    types: &'a [RuleType],
    vocabulary: &'a Vocabulary,
    instances: &'a Instances,
    is_wide: &'a [bool],
    rule_type: &'a RuleType,
    rule: RuleTypeId,
    variant: usize,
    /// Those after each symbol that is still to come.
    gaps: std::vec::IntoIter<Vec<usize>>,
    landmarks: Vec<Slot>,
    symbols_passed: usize,
    linked: &'a mut Linked,
}

impl<'a> Linker<'a> {
    fn variant(&self) -> &'a Variant {
        &self.rule_type.variants[self.variant]
    }

    fn alternative(mut self, index: usize, syntax: &RuleSyntax) -> Alternative {
        let mut greedy = Vec::new();
        for (atom, _) in &syntax.greedy {
            let meant = tokens(self.vocabulary, atom);
            if meant.is_empty() {
                self.linked.errors.push(unknown_token(self.vocabulary, atom));
            }
            greedy.extend(meant);
        }
        Alternative {
            items: self.items(&syntax.parts),
            precedence: syntax.precedence.map(|(precedence, _)| precedence),
            greedy,
            claims: self.claims(AltId { rule: self.rule, index }),
            is_preferred: syntax.prefer.is_some(),
            is_stacked: !std::ptr::eq(syntax, &self.variant().rules[0]),
            landmarks: self.landmarks,
        }
    }

    fn claims(&mut self, id: AltId) -> Vec<(Side, Terminal)> {
        let mut claims = Vec::new();
        for (field, Field { trivia, .. }) in self.variant().fields.iter().enumerate() {
            let Some((side, atom)) = trivia else { continue };
            match trivia_token(self.vocabulary, atom) {
                Ok(token) if claims.contains(&(*side, token)) => {
                    self.linked.errors.push(Diagnostic::new(
                        atom.place(),
                        "another field already takes this trivia",
                    ));
                }
                Ok(token) => {
                    let target = Target { field, span: atom.place().first };
                    let slot = self.keep(
                        Some(target),
                        Some(self.vocabulary.tokens[token.index()].payload),
                        &[],
                    );
                    self.linked.trivia.entry(id).or_default().extend(slot);
                    claims.push((*side, token));
                }
                Err(error) => self.linked.errors.push(*error),
            }
        }
        claims
    }

    fn items(&mut self, parts: &[Part]) -> Vec<Item> {
        let item = |part: &Part| match part {
            Part::Symbol { target, atom, cuts } => {
                let item = self.symbol(*target, atom.as_ref());
                self.symbols_passed += 1;
                item.map(|item| self.cut(item, cuts))
            }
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
                let target = Target { field, span: Span::call_site() };
                let binding = self.binding(target, Source::Opening, Vec::new());
                items.push(Item::Mark(self.slot(Some(binding), Vec::new())));
            }
        }
        items.extend(self.items(parts));
        items
    }

    fn symbol(&mut self, target: Option<Target>, atom: Option<&Atom>) -> Option<Item> {
        let gaps = self.gaps.next().unwrap_or_default();
        match meaning(self.vocabulary, self.rule_type, self.variant(), target, atom) {
            Ok(Meaning::Tokens(mut terminals)) => {
                if let Some(Atom::Text(text, span)) = atom {
                    self.narrow(&mut terminals, target, text, *span);
                }
                Some(self.any_of(&terminals, target, &gaps))
            }
            Ok(Meaning::Type(path)) => {
                let meant = self.instances.meaning(self.rule, path);
                let rule = meant.rule;
                // `Into` can make a `Box` of a rule type that is named, but not a reference.
                let input = target.and_then(|it| layers(self.variant(), it.field).input());
                let is_allocated =
                    input.is_some_and(|it| shape::unwrap(it).0.contains(&Wrapper::Reference));
                let is_its_own = input
                    .and_then(shape::rule_type)
                    .is_some_and(|own| shape::ends_alike(own, path));
                let named = atom.filter(|_| !(is_allocated && is_its_own)).map(|_| Payload::Other);
                let slot = self.keep(target, named, &gaps);
                self.wrap_argument(slot, &meant.wrappers);
                Some(Item::Atom(core::Atom::Rule(rule), slot))
            }
            Err(error) => {
                self.linked.errors.push(*error);
                None
            }
        }
    }

    fn cut(&mut self, item: Item, cuts: &[Cut]) -> Item {
        match item {
            _ if cuts.is_empty() => item,
            Item::Atom(atom, slot) => {
                match restriction::read(cuts, atom, self.types, self.vocabulary) {
                    Ok(restriction) => {
                        Item::Atom(self.linked.grammar.restrict(atom, restriction), slot)
                    }
                    Err(error) => {
                        self.linked.errors.push(*error);
                        item
                    }
                }
            }
            // A text that several variants have.
            Item::Choice(mut branches) => self.cut(branches.remove(0).remove(0), cuts),
            Item::Mark(_) | Item::Repeat(_) => item,
        }
    }

    /// Leaves of the `terminals` that have `text` those that this mention of it means.
    fn narrow(
        &mut self,
        terminals: &mut Vec<Terminal>,
        target: Option<Target>,
        text: &str,
        span: Span,
    ) {
        let info = |terminal: Terminal| &self.vocabulary.tokens[terminal.index()];
        let mut narrowed = |meant: &[Terminal], left_out, obstacle| {
            let (text, meant) = (text.to_owned(), meant.to_vec());
            self.linked.narrowed.push(Narrowed { text, span, meant, left_out, obstacle });
        };
        let mut misfits = Vec::new();
        if let Some(target) = target {
            let layers = layers(&self.rule_type.variants[self.variant], target.field);
            let first = info(terminals[0]);
            misfits.extend(terminals.extract_if(1.., |it| !fits_too(layers, first, info(*it))));
        }
        if terminals.len() > 1 {
            if self.is_wide.get(self.linked.shared_texts) != Some(&true) {
                let left_out = terminals.split_off(1);
                narrowed(terminals, left_out, Obstacle::Conflict);
            }
            self.linked.shared_texts += 1;
        }
        if !misfits.is_empty() {
            narrowed(terminals, misfits, Obstacle::Payload);
        }
    }

    fn any_of(&mut self, terminals: &[Terminal], target: Option<Target>, gaps: &[usize]) -> Item {
        let mut item = |terminal: Terminal| {
            let (atom, payload) = match self.vocabulary.tokens.get(terminal.index()) {
                Some(token) => (core::Atom::Token(terminal), token.payload),
                None => (core::Atom::End, Payload::None),
            };
            Item::Atom(atom, self.keep(target, Some(payload), gaps))
        };
        match *terminals {
            [only] => item(only),
            _ => Item::Choice(terminals.iter().map(|&terminal| vec![item(terminal)]).collect()),
        }
    }

    /// The slot of a symbol, if it needs one. `named` is as for [`source`].
    fn keep(
        &mut self,
        target: Option<Target>,
        named: Option<Payload>,
        gaps: &[usize],
    ) -> Option<Slot> {
        if let Some(target) = target {
            let (source, wrappers) = source(layers(self.variant(), target.field), named);
            let binding = self.binding(target, source, wrappers);
            return Some(self.slot(Some(binding), gaps.to_vec()));
        }
        if gaps.is_empty() {
            return None;
        }
        let slot = self.slot(None, gaps.to_vec());
        self.landmarks.push(slot);
        Some(slot)
    }

    fn wrap_argument(&mut self, slot: Option<Slot>, wrappers: &[Wrapper]) {
        if let Some(slot) = slot
            && let Some(binding) = &mut self.linked.slots[slot.index()].binding
        {
            binding.argument_wrappers = wrappers.to_vec();
        }
    }

    fn binding(&self, target: Target, source: Source, wrappers: Vec<Wrapper>) -> Binding {
        let field = FieldId { variant: self.variant, field: target.field };
        let argument_wrappers = Vec::new();
        Binding {
            rule: self.rule,
            field,
            source,
            wrappers,
            argument_wrappers,
            span: target.span,
            symbol: self.symbols_passed,
        }
    }

    fn slot(&mut self, binding: Option<Binding>, gaps_after: Vec<usize>) -> Slot {
        self.linked.slots.push(SlotUse { binding, gaps_after });
        Slot::new(self.linked.slots.len() - 1)
    }
}

/// Whether a field that can take the token `first` is sure to take `other`. Types are known only by
/// their spelling, and a wrong guess would be a type error.
fn fits_too(layers: &FieldLayers, first: &TokenInfo, other: &TokenInfo) -> bool {
    let source = |token: &TokenInfo| source(layers, Some(token.payload)).0;
    match source(other) {
        Source::Presence => true,
        Source::Text => source(first) == Source::Text,
        _ if other.payload == Payload::Bool && source(first) == Source::Presence => true,
        _ => other.payload_type == first.payload_type,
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

fn meaning<'a>(
    vocabulary: &Vocabulary,
    user: &RuleType,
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
    let terminals = tokens(vocabulary, atom);
    let is_trivia = |token: &Terminal| {
        vocabulary.tokens.get(token.index()).is_some_and(|it| it.role == TokenRole::Trivia)
    };
    if terminals.first().is_some_and(is_trivia) {
        let error = Diagnostic::new(atom.place(), "this token is trivia, so no rule ever meets it");
        return Err(Box::new(error.help(
            "take it with `#[grammar(leading = ..)]` or `#[grammar(trailing = ..)]` on a field",
        )));
    }
    if !terminals.is_empty() {
        return Ok(Meaning::Tokens(terminals));
    }
    match (atom, layers) {
        (Atom::Name(path), Some(layers)) if may_be_rule_type(vocabulary, user, path, layers) => {
            Ok(Meaning::Type(path))
        }
        (Atom::Name(_), None) => Err(Box::new(unknown_name(vocabulary, variant, atom))),
        _ => Err(Box::new(unknown_token(vocabulary, atom))),
    }
}

fn may_be_rule_type(
    vocabulary: &Vocabulary,
    user: &RuleType,
    path: &Path,
    layers: &FieldLayers,
) -> bool {
    Mention::after_colon(user, path, layers).is_some_and(|mention| mention.is_rule_type(vocabulary))
}
