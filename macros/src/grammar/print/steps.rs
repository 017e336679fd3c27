//! A variant's rules as the steps that a printer searches for a route.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{AltId, Associativity, Atom, Item, Level, Repeat};
use derivant_frontend::grammar::{Binding, Form};
use derivant_frontend::lexer::Mark;
use proc_macro2::TokenStream;
use quote::quote;

use super::{Variants, option, token_number};

/// `EOF` writes nothing, but holds only at the very end. So any other branch is tried first.
const COST_OF_THE_END: usize = 1000;

enum Step {
    /// It goes on to the next.
    Plain(TokenStream),
    Take(usize, TokenStream),
    Opening(usize),
    Split(usize, usize),
    Jump(usize),
    Done(TokenStream),
}

pub struct Steps<'a> {
    variants: &'a Variants<'a>,
    steps: Vec<Step>,
    /// Whether the nodes that come now go with the elements of a list before them.
    is_in_sequel: bool,
}

impl<'a> Steps<'a> {
    pub fn new(variants: &'a Variants<'a>) -> Self {
        Self { variants, steps: Vec::new(), is_in_sequel: false }
    }

    /// Adds the variant that `id` is a rule of, and gives its start.
    pub fn add_variant(&mut self, id: AltId) -> u32 {
        let (start, model) = (self.steps.len(), self.variants.model);
        let rules = model.printable_rules(id).expect("the grammar has been checked");
        self.choice(rules.len(), &|steps, index| steps.rule(rules[index].0, &rules[index].1));
        start as u32
    }

    fn rule(&mut self, id: AltId, items: &[Item]) {
        let mut has_tokens = false;
        Item::walk(items, &mut |item| {
            has_tokens |= matches!(item, Item::Atom(it, _) if it.token().is_some())
        });
        match items.first().and_then(|first| self.variants.list_with_lines(first)) {
            // A block such as `statements* result?`.
            Some(list) if !has_tokens => {
                self.mark(quote!(Open));
                let count = 1 + usize::from(matches!(items[0], Item::Choice(_)));
                self.choice(count, &|steps, branch| {
                    if branch + 1 == count {
                        steps.rounds(id, list);
                    }
                });
                self.is_in_sequel = true;
                self.sequence(id, &items[1..]);
                self.is_in_sequel = false;
                self.mark(quote!(Close));
            }
            _ => self.sequence(id, items),
        }
        let rank = self.variants.model.grammar.alternative(id).precedence.map(|precedence| {
            let (Level(level), Level(floor)) = (precedence.level, precedence.operand_floor());
            let may_chain = precedence.associativity != Some(Associativity::Neither);
            quote!(__print::Rank { level: __print::Level(#level), floor: __print::Level(#floor), may_chain: #may_chain })
        });
        self.steps.push(Step::Done(option(rank)));
    }

    fn mark(&mut self, mark: TokenStream) {
        self.steps.push(Step::Plain(quote!(List(__print::ListMark::#mark))));
    }

    /// `add` adds the branch with a number. The first is tried first.
    fn choice(&mut self, count: usize, add: &dyn Fn(&mut Self, usize)) {
        let mut exits = Vec::new();
        for branch in 0..count - 1 {
            let split = self.reserve();
            add(self, branch);
            exits.push(self.reserve());
            self.steps[split] = Step::Split(split + 1, self.steps.len());
        }
        add(self, count - 1);
        for exit in exits {
            self.steps[exit] = Step::Jump(self.steps.len());
        }
    }

    fn reserve(&mut self) -> usize {
        self.steps.push(Step::Jump(0));
        self.steps.len() - 1
    }

    fn sequence(&mut self, id: AltId, items: &[Item]) {
        let (variants, model) = (self.variants, self.variants.model);
        for (index, item) in items.iter().enumerate() {
            let style = |text: &str| variants.style(id, items, index, text);
            if let Some((binding, tokens)) = self.kept_tokens(item) {
                self.text(binding, &tokens);
                continue;
            }
            match *item {
                Item::Atom(atom, slot) => {
                    let step = self.atom(atom, slot.and_then(|slot| model.binding(slot)), &style);
                    if self.is_in_sequel && atom.rule().is_some() {
                        self.mark(quote!(Sequel));
                    }
                    self.steps.extend(step);
                }
                Item::Mark(slot) => {
                    self.steps.extend(model.binding(slot).map(|it| Step::Opening(it.field.field)))
                }
                Item::Choice(ref branches) if self.variants.dropped_text(item).is_some() => {
                    let Item::Atom(atom, _) = branches[0][0] else { continue };
                    let step = self.atom(atom, None, &style);
                    self.steps.extend(step);
                }
                Item::Choice(ref branches) => {
                    let mut branches: Vec<_> = branches.iter().collect();
                    branches.sort_by_key(|branch| (!branch.is_empty(), self.cost(branch)));
                    self.choice(branches.len(), &|steps, branch| {
                        steps.sequence(id, branches[branch])
                    });
                }
                Item::Repeat(ref repeat) if self.variants.has_lines(repeat) => {
                    let was_in_sequel = std::mem::take(&mut self.is_in_sequel);
                    self.mark(quote!(Open));
                    self.rounds(id, repeat);
                    self.mark(quote!(Close));
                    self.is_in_sequel = was_in_sequel;
                }
                Item::Repeat(ref repeat) => self.rounds(id, repeat),
            }
        }
    }

    /// Leaving the loop is always tried first, so that it adds no token without need.
    fn rounds(&mut self, id: AltId, repeat: &Repeat) {
        let top = self.steps.len();
        if self.variants.has_lines(repeat) {
            let stands_apart = self.variants.stands_apart(&repeat.body);
            self.mark(quote!(Element(#stands_apart)));
        }
        self.sequence(id, &repeat.body);
        let after_body = self.reserve();
        self.sequence(id, &repeat.separator);
        let exit = self.steps.len() + 1;
        self.steps.push(if repeat.trailing { Step::Split(exit, top) } else { Step::Jump(top) });
        self.steps[after_body] = Step::Split(exit, after_body + 1);
    }

    /// How many tokens it drops, at least.
    fn cost(&self, items: &[Item]) -> usize {
        let cost = |item: &Item| match item {
            Item::Atom(Atom::End, _) => COST_OF_THE_END,
            Item::Atom(..) => {
                usize::from(!self.variants.model.keeps_anything(std::slice::from_ref(item)))
            }
            Item::Mark(_) => 0,
            Item::Choice(branches) => branches.iter().map(|it| self.cost(it)).min().unwrap_or(0),
            Item::Repeat(repeat) => self.cost(&repeat.body),
        };
        items.iter().map(cost).sum()
    }

    /// A token that is written by its field's text, or a choice of such for one field.
    fn kept_tokens(&self, item: &Item) -> Option<(&'a Binding, Vec<Terminal>)> {
        let model = self.variants.model;
        match item {
            &Item::Atom(atom, slot) => {
                let binding =
                    model.binding(slot?).filter(|it| model.form(it, atom) == Some(Form::Text))?;
                Some((binding, vec![atom.token()?]))
            }
            Item::Choice(branches) => {
                let kept = |branch: &Vec<Item>| {
                    if let [only] = &branch[..] { self.kept_tokens(only) } else { None }
                };
                let kept: Vec<_> = branches.iter().map(kept).collect::<Option<_>>()?;
                let first = kept[0].0;
                let is_one_field = kept.iter().all(|(other, _)| other.field == first.field);
                is_one_field
                    .then(|| (first, kept.into_iter().flat_map(|(_, tokens)| tokens).collect()))
            }
            Item::Mark(_) | Item::Repeat(_) => None,
        }
    }

    fn text(&mut self, binding: &Binding, tokens: &[Terminal]) {
        let alternatives = self.variants.alternatives(binding.rule, binding.field.variant);
        let has_others =
            self.variants.model.mentions(alternatives.into_iter()).iter().any(|(other, atom)| {
                other.field == binding.field
                    && atom.token().is_none_or(|token| !tokens.contains(&token))
            });
        let tokens = tokens.iter().copied().map(token_number);
        self.steps
            .push(Step::Take(binding.field.field, quote!(Text(&[#(#tokens),*], #has_others))));
    }

    fn atom(
        &self,
        atom: Atom,
        binding: Option<&Binding>,
        style: &dyn Fn(&str) -> TokenStream,
    ) -> Option<Step> {
        let model = self.variants.model;
        let Some(token) = atom.token() else {
            let binding = binding?;
            let is_node = model.form(binding, atom) == Some(Form::Node);
            let cut = self.cut(atom);
            return Some(Step::Take(
                binding.field.field,
                if is_node { quote!(Node(#cut)) } else { quote!(Phrase) },
            ));
        };
        let info = &model.vocabulary.tokens[token.index()];
        let Some(text) = info.texts.first() else {
            let mark = match info.duty.mark? {
                Mark::Newline => quote!(Layout(__print::Mark::Newline)),
                Mark::Indent => quote!(Layout(__print::Mark::Indent)),
                Mark::Dedent => quote!(Layout(__print::Mark::Dedent)),
            };
            return Some(
                binding.map_or(Step::Plain(mark.clone()), |it| Step::Take(it.field.field, mark)),
            );
        };
        let (token, style) = (token_number(token), style(text));
        Some(match binding {
            Some(binding) => Step::Take(binding.field.field, quote!(Flag(#token, #style))),
            None => Step::Plain(quote!(Token(#token, #style))),
        })
    }

    fn cut(&self, atom: Atom) -> TokenStream {
        option(self.variants.model.grammar.restriction(atom).map(|restriction| {
            let Level(below) = restriction.floor.unwrap_or(Level::LOOSEST);
            let without = restriction.without.iter().map(|&id| self.variants.of_alternative(id));
            quote!(&__print::Cut { below: __print::Level(#below), without: &[#(#without),*] })
        }))
    }

    /// For each step, the fields that may be taken from there on, and those that must be.
    fn masks(&self) -> Vec<(u32, u32)> {
        let bit = |field: usize| 1_u32.checked_shl(field as u32).unwrap_or(0);
        let (mut masks, mut has_changed) = (vec![(0, u32::MAX); self.steps.len() + 1], true);
        while std::mem::take(&mut has_changed) {
            for (at, step) in self.steps.iter().enumerate().rev() {
                let (may, must) = masks[at + 1];
                let new = match *step {
                    Step::Plain(_) => (may, must),
                    Step::Take(field, _) => (may | bit(field), must | bit(field)),
                    Step::Opening(field) => (may | bit(field), must),
                    Step::Split(a, b) => (masks[a].0 | masks[b].0, masks[a].1 & masks[b].1),
                    Step::Jump(target) => masks[target],
                    Step::Done(_) => (0, 0),
                };
                has_changed |= std::mem::replace(&mut masks[at], new) != new;
            }
        }
        masks
    }

    pub fn finish(self) -> Vec<TokenStream> {
        let masks = self.masks();
        let past_jumps = |mut at: usize| {
            while let Some(&Step::Jump(target)) = self.steps.get(at) {
                at = target;
            }
            at as u32
        };
        let way = |at: usize| {
            let (at, (may, must)) = (past_jumps(at), masks[at]);
            quote!(__print::Way { at: #at, may: #may, must: #must })
        };
        let spell = |step: &Step| match *step {
            Step::Plain(ref step) => step.clone(),
            Step::Take(field, ref taken) => {
                let field = field as u16;
                quote!(Take(#field, __print::Taken::#taken))
            }
            Step::Opening(field) => {
                let field = field as u16;
                quote!(Opening(#field))
            }
            Step::Split(first, second) => {
                let [first, second] = [first, second].map(way);
                quote!(Split(#first, #second))
            }
            Step::Jump(target) => {
                let target = past_jumps(target);
                quote!(Jump(#target))
            }
            Step::Done(ref rank) => quote!(Done(#rank)),
        };
        self.steps.iter().map(spell).map(|step| quote!(__print::Step::#step)).collect()
    }
}
