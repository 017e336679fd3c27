//! The flattened grammar as a program for the runtime's walker, which diagnoses and recovers.

use std::collections::HashMap;

use derivant_automata_core::grammar::{Nonterminal, ProductionId, Terminal, TerminalSet};
use derivant_automata_core::parser::plan::{Role, Unit, UnitId};
use derivant_automata_core::parser::{Analysis, Directive, Origin, Outcome, SwitchId};
use derivant_frontend::TokenInfo;
use derivant_frontend::grammar::Model;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::emitter::{floor_number, number};

/// The runtime numbers the end of input and the lexer's errors before the variants.
fn kind_number(model: &Model, terminal: Terminal) -> usize {
    if terminal == model.grammar.end() { 0 } else { terminal.index() + 2 }
}

pub fn kind(model: &Model, terminal: Terminal) -> Literal {
    number(kind_number(model, terminal))
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Label {
    Nonterminal(Nonterminal),
    Production(ProductionId),
    Switch(Nonterminal, SwitchId),
    Fail,
}

/// An operation, less its address if it has one.
type Pending = (Box<dyn Fn(Literal) -> TokenStream>, Option<Label>);

struct Assembler<'a> {
    model: &'a Model,
    analysis: &'a Analysis,
    ops: Vec<Pending>,
    addresses: HashMap<Label, usize>,
    sets: HashMap<TerminalSet, usize>,
    names: Vec<&'a str>,
}

pub fn emit(model: &Model, analysis: &Analysis) -> TokenStream {
    let mut assembler = Assembler {
        model,
        analysis,
        ops: Vec::new(),
        addresses: HashMap::new(),
        sets: HashMap::new(),
        names: Vec::new(),
    };
    for (left, shortest) in
        analysis.flat.bnf.nonterminals().zip(analysis.flat.shortest_productions())
    {
        assembler.nonterminal(left, shortest);
    }
    assembler.label(Label::Fail);
    assembler.plain(quote!(Fail));

    let address = |label: Label| number(assembler.addresses[&label]);
    let ops = assembler.ops.iter().map(|(op, label)| op(label.map_or(number(0), address)));
    let mut sets = vec![None; assembler.sets.len()];
    assembler.sets.iter().for_each(|(set, &index)| sets[index] = Some(bits(model, set)));
    let (tokens, names) = (model.vocabulary.tokens.iter().map(token_info), &assembler.names);
    let procedures = analysis
        .plan
        .procedures
        .iter()
        .enumerate()
        .filter(|(_, procedure)| procedure.unit.is_some());
    let replaceable =
        procedures.map(|(index, _)| address(Label::Nonterminal(Nonterminal::new(index + 1))));
    let lookahead = number(analysis.decisions.depth());
    quote!({
        use __rt::{Op::*, Role::*, Unit::*};
        __rt::Tables {
            ops: &[#(#ops),*],
            sets: &[#(#sets),*],
            tokens: &[#(#tokens),*],
            names: &[#(#names),*],
            replaceable: &[#(#replaceable),*],
            lookahead: #lookahead,
        }
    })
}

impl Assembler<'_> {
    fn label(&mut self, label: Label) {
        self.addresses.insert(label, self.ops.len());
    }

    fn plain(&mut self, op: TokenStream) {
        self.ops.push((Box::new(move |_| op.clone()), None));
    }

    fn to(&mut self, label: Label, op: impl Fn(Literal) -> TokenStream + 'static) {
        self.ops.push((Box::new(op), Some(label)));
    }

    fn nonterminal(&mut self, left: Nonterminal, shortest: usize) {
        let productions = self.analysis.flat.bnf.productions_of(left);
        self.label(Label::Nonterminal(left));
        if let Origin::Rule(rule) = self.analysis.flat.origin(left)
            && let Some(name) = &self.model.types[rule.index()].options.name
        {
            let index = number(self.names.len());
            self.names.push(name);
            self.plain(quote!(Name(#index)));
        }
        let decision = self.analysis.decisions.get(left);
        if let Some(decision) = decision {
            self.to(Label::Production(productions[shortest]), |address| quote!(Decide(#address)));
            self.switch(left, decision.switch, 0);
        }
        let otherwise = decision
            .and_then(|decision| decision.otherwise)
            .map_or(Label::Fail, |branch| Label::Production(productions[branch]));
        for &production in productions {
            self.production(production, otherwise);
        }
    }

    fn switch(&mut self, left: Nonterminal, id: SwitchId, distance: usize) {
        let branch =
            |branch: usize| Label::Production(self.analysis.flat.bnf.productions_of(left)[branch]);
        let switch = self.analysis.decisions.switch(id);
        self.label(Label::Switch(left, id));
        for (tokens, outcome) in &switch.cases {
            let target = match *outcome {
                Outcome::Branch(index) if Some(index) != switch.default => branch(index),
                Outcome::Peek(next) => Label::Switch(left, next),
                Outcome::Branch(_) | Outcome::Conflict(_) => continue,
            };
            let known = self.sets.len();
            let (ahead, set) =
                (number(distance), number(*self.sets.entry(tokens.clone()).or_insert(known)));
            self.to(target, move |address| quote!(If(#ahead, #set, #address)));
        }
        self.to(switch.default.map_or(Label::Fail, branch), |address| quote!(Jump(#address)));
        for (_, outcome) in &switch.cases {
            if let Outcome::Peek(next) = *outcome
                && !self.addresses.contains_key(&Label::Switch(left, next))
            {
                self.switch(left, next, distance + 1);
            }
        }
    }

    fn production(&mut self, production: ProductionId, otherwise: Label) {
        self.label(Label::Production(production));
        if let Some(rank) = self.analysis.flat.branch(production).rank {
            let level = floor_number(Some(rank.level));
            self.to(otherwise, move |address| quote!(Rank(#level, #address)));
        }
        let mut ops: Vec<Directive> = self.analysis.flat.directives(production).to_vec();
        ops.retain(|op| !matches!(op, Directive::Reopen | Directive::Build(_)));
        // A loop's last step is a jump, so that a long list takes no stack.
        let last = ops.pop_if(|op| matches!(op, Directive::Enter(_)));
        let mut unit = quote!();
        for op in ops {
            match op {
                Directive::Match(terminal, role) => {
                    let (kind, role) = (
                        kind(self.model, terminal),
                        if role == Role::Essential {
                            quote!(Essential)
                        } else {
                            quote!(Punctuation)
                        },
                    );
                    self.plain(quote!(Match(#kind, #role)));
                }
                Directive::Enter(inner) => {
                    self.to(Label::Nonterminal(inner), |address| quote!(Enter(#address)))
                }
                Directive::Call(inner, floor) => {
                    self.to(Label::Nonterminal(inner), move |address| {
                        let floor = floor_number(floor);
                        quote!(Call(#address, #floor))
                    })
                }
                Directive::Bar(level) => {
                    let level = number(level.map_or(u16::MAX, |level| level.0).into());
                    self.plain(quote!(Bar(#level)));
                }
                Directive::BeginUnit(id) => {
                    let number = number(id.index());
                    unit = self.unit(id);
                    self.plain(quote!(Begin(#number, #unit)));
                }
                Directive::EndUnit => self.plain(quote!(End(#unit))),
                Directive::Reopen | Directive::Build(_) => {}
            }
        }
        match last {
            Some(Directive::Enter(inner)) => {
                self.to(Label::Nonterminal(inner), |address| quote!(Jump(#address)))
            }
            _ => self.plain(quote!(Return)),
        }
    }

    fn unit(&self, id: UnitId) -> TokenStream {
        match self.analysis.plan.units[id.index()] {
            Unit::Replaced => quote!(Replaced),
            Unit::Entry => quote!(Entry),
            Unit::Element => quote!(Element),
        }
    }
}

/// For each byte that is a whole token its kind, if that fits a byte. Otherwise zero.
pub fn lone_kinds(model: &Model) -> Literal {
    let mut kinds = [0; 256];
    for (index, token) in model.vocabulary.tokens.iter().enumerate() {
        for &byte in &token.lone_bytes {
            kinds[usize::from(byte)] =
                u8::try_from(kind_number(model, Terminal::new(index))).unwrap_or(0);
        }
    }
    Literal::byte_string(&kinds)
}

fn bits(model: &Model, set: &TerminalSet) -> Literal {
    let mut bytes = vec![0; (model.grammar.terminals + 2).div_ceil(8)];
    for kind in set.iter().map(|terminal| kind_number(model, terminal)) {
        bytes[kind / 8] |= 1 << (kind % 8);
    }
    Literal::byte_string(&bytes)
}

fn token_info(token: &TokenInfo) -> TokenStream {
    let (label, variant) = (token.label(), &token.variant);
    let text = token.texts.first().map_or(quote!(None), |text| quote!(Some(#text)));
    let bracket = token.texts.first().and_then(|text| bracket(text)).unwrap_or(quote!(None));
    quote!(__rt::TokenInfo { label: #label, variant: Some(#variant), text: #text, bracket: #bracket })
}

/// A token with one bracket in its text, such as `(`, `${` or `|]`, is that bracket to recovery.
fn bracket(text: &str) -> Option<TokenStream> {
    let mut brackets = text.chars().filter(|character| "()[]{}".contains(*character));
    let (bracket, None) = (brackets.next()?, brackets.next()) else { return None };
    let (open, _) = [('(', ')'), ('[', ']'), ('{', '}')]
        .into_iter()
        .find(|&(open, close)| bracket == open || bracket == close)?;
    Some(if bracket == open {
        quote!(Some(__rt::Bracket::Open(#open)))
    } else {
        quote!(Some(__rt::Bracket::Close(#open)))
    })
}
