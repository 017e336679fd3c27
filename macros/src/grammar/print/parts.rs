//! A variant's rules as a printer follows them: what to write, and which way to try first.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{AltId, Associativity, Atom, Item, Level, Repeat, RuleTypeId};
use derivant_frontend::grammar::{Binding, Form};
use derivant_frontend::lexer::Mark;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{Variants, option, token_number};

/// `EOF` writes nothing, but holds only at the very end. So any other branch is tried first.
const COST_OF_THE_END: usize = 1000;

/// Each `TokenStream` is an expression of the runtime's type for what it is.
pub enum Part {
    Token(Fixed),
    Layout(TokenStream),
    List(TokenStream),
    /// Takes the next element of the field with this index.
    Take(usize, Taken),
    /// The group that makes that field `Some`.
    Opening(usize),
    /// The first is tried first.
    Choice(Vec<Vec<Part>>),
    Loop(Loop),
    /// The end of a rule, with its rank.
    Done(TokenStream),
}

/// Leaving it is always tried first, so that it adds no token without need.
pub struct Loop {
    pub body: Vec<Part>,
    pub separator: Vec<Part>,
    pub trailing: bool,
}

pub enum Taken {
    Flag(Fixed),
    Text {
        tokens: Vec<Terminal>,
        has_others: bool,
    },
    Layout(TokenStream),
    Node {
        rule: RuleTypeId,
        cut: TokenStream,
    },
    Phrase,
    /// The end of input. To the runtime it is a phrase, and most often an empty one.
    End,
}

/// A token that is written by its first text. It is quoted as two arguments.
pub struct Fixed {
    token: Terminal,
    /// If the rule gives it another than its text does.
    style: Option<TokenStream>,
}

impl ToTokens for Fixed {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let (token, style) = (token_number(self.token), option(self.style.as_ref()));
        tokens.extend(quote!(#token, #style));
    }
}

/// Of the variant that `id` is a rule of.
pub fn of(variants: &Variants, id: AltId) -> Vec<Part> {
    let rules = variants.model.printable_rules(id).expect("the grammar has been checked");
    let reader = |id| Reader { variants, id, is_in_sequel: false };
    let precedence = |id| variants.model.grammar.alternative(id).precedence;
    // Rules that are each a token for the same field are one step, as the branches of a choice would be.
    let together = Item::Choice(rules.iter().map(|(_, items)| items.clone()).collect());
    if reader(id).kept_tokens(&together).is_some()
        && rules.iter().all(|&(other, _)| precedence(other) == precedence(id))
    {
        return reader(id).rule(&[together]);
    }
    vec![Part::Choice(rules.iter().map(|(id, items)| reader(*id).rule(items)).collect())]
}

/// Reads one rule.
#[derive(Clone, Copy)]
struct Reader<'a> {
    variants: &'a Variants<'a>,
    id: AltId,
    /// Whether the nodes that come now go with the elements of a list before them.
    is_in_sequel: bool,
}

fn list_mark(mark: TokenStream) -> Part {
    Part::List(quote!(__print::ListMark::#mark))
}

impl<'a> Reader<'a> {
    fn rule(self, items: &[Item]) -> Vec<Part> {
        let mut has_tokens = false;
        Item::walk(items, &mut |item| {
            has_tokens |= matches!(item, Item::Atom(it, _) if it.token().is_some())
        });
        let mut parts = match items.first().and_then(|it| self.variants.list_with_lines(it)) {
            // A block such as `statements* result?`.
            Some(list) if !has_tokens => {
                let rounds = match (&items[0], self.rounds(list)) {
                    (Item::Choice(_), rounds) => Part::Choice(vec![Vec::new(), vec![rounds]]),
                    (_, rounds) => rounds,
                };
                let sequel = Self { is_in_sequel: true, ..self }.sequence(&items[1..]);
                let before = [list_mark(quote!(Open)), rounds].into_iter();
                before.chain(sequel).chain([list_mark(quote!(Close))]).collect()
            }
            _ => self.sequence(items),
        };
        let rank = self.variants.model.grammar.alternative(self.id).precedence.map(|precedence| {
            let (Level(level), Level(floor)) = (precedence.level, precedence.operand_floor());
            let may_chain = precedence.associativity != Some(Associativity::Neither);
            quote!(__print::Rank { level: __print::Level(#level), floor: __print::Level(#floor), may_chain: #may_chain })
        });
        parts.push(Part::Done(option(rank)));
        parts
    }

    fn sequence(self, items: &[Item]) -> Vec<Part> {
        let (variants, model, mut parts) = (self.variants, self.variants.model, Vec::new());
        for (index, item) in items.iter().enumerate() {
            let style = |text: &str| variants.style(self.id, items, index, text);
            if let Some((binding, tokens)) = self.kept_tokens(item) {
                parts.push(self.text(binding, tokens));
                continue;
            }
            match *item {
                Item::Atom(atom, slot) => {
                    if self.is_in_sequel && atom.rule().is_some() {
                        parts.push(list_mark(quote!(Sequel)));
                    }
                    parts.extend(self.atom(atom, slot.and_then(|it| model.binding(it)), &style));
                }
                Item::Mark(slot) => {
                    parts.extend(model.binding(slot).map(|it| Part::Opening(it.field.field)))
                }
                Item::Choice(ref branches) if variants.dropped_text(item).is_some() => {
                    let Item::Atom(atom, _) = branches[0][0] else { continue };
                    parts.extend(self.atom(atom, None, &style));
                }
                Item::Choice(ref branches) => {
                    let mut branches: Vec<_> = branches.iter().collect();
                    branches.sort_by_key(|branch| (!branch.is_empty(), self.cost(branch)));
                    parts.push(Part::Choice(branches.iter().map(|it| self.sequence(it)).collect()));
                }
                Item::Repeat(ref repeat) if variants.has_lines(repeat) => {
                    let rounds = Self { is_in_sequel: false, ..self }.rounds(repeat);
                    parts.extend([list_mark(quote!(Open)), rounds, list_mark(quote!(Close))]);
                }
                Item::Repeat(ref repeat) => parts.push(self.rounds(repeat)),
            }
        }
        parts
    }

    fn rounds(self, repeat: &Repeat) -> Part {
        let mark = self.variants.has_lines(repeat).then(|| {
            let stands_apart = self.variants.stands_apart(&repeat.body);
            list_mark(quote!(Element(#stands_apart)))
        });
        Part::Loop(Loop {
            body: mark.into_iter().chain(self.sequence(&repeat.body)).collect(),
            separator: self.sequence(&repeat.separator),
            trailing: repeat.trailing,
        })
    }

    /// How many tokens it drops, at least.
    fn cost(self, items: &[Item]) -> usize {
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
    fn kept_tokens(self, item: &Item) -> Option<(&'a Binding, Vec<Terminal>)> {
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

    fn text(self, binding: &Binding, tokens: Vec<Terminal>) -> Part {
        let is_other =
            |(_, atom): &(_, Atom)| atom.token().is_none_or(|token| !tokens.contains(&token));
        let has_others = self.variants.mentions(binding.rule, binding.field).iter().any(is_other);
        Part::Take(binding.field.field, Taken::Text { tokens, has_others })
    }

    fn atom(
        self,
        atom: Atom,
        binding: Option<&Binding>,
        style: &dyn Fn(&str) -> Option<TokenStream>,
    ) -> Option<Part> {
        let (model, field) = (self.variants.model, binding.map(|it| it.field.field));
        let Some(token) = atom.token() else {
            let taken = match (atom.rule(), model.form(binding?, atom)) {
                (Some(rule), Some(Form::Node)) => Taken::Node { rule, cut: self.cut(atom) },
                (Some(_), _) => Taken::Phrase,
                (None, _) => Taken::End,
            };
            return Some(Part::Take(field?, taken));
        };
        let info = &model.vocabulary.tokens[token.index()];
        let Some(text) = info.texts.first() else {
            let mark = match info.duty.mark? {
                Mark::Newline => quote!(__print::Mark::Newline),
                Mark::Indent => quote!(__print::Mark::Indent),
                Mark::Dedent => quote!(__print::Mark::Dedent),
            };
            return Some(match field {
                Some(field) => Part::Take(field, Taken::Layout(mark)),
                None => Part::Layout(mark),
            });
        };
        let fixed = Fixed { token, style: style(text) };
        Some(match field {
            Some(field) => Part::Take(field, Taken::Flag(fixed)),
            None => Part::Token(fixed),
        })
    }

    fn cut(self, atom: Atom) -> TokenStream {
        option(self.variants.model.grammar.restriction(atom).map(|restriction| {
            let Level(below) = restriction.floor.unwrap_or(Level::LOOSEST);
            let without = restriction.without.iter().map(|&id| self.variants.of_alternative(id));
            quote!(&__print::Cut { below: __print::Level(#below), without: &[#(#without),*] })
        }))
    }
}
