//! A grammar as the BNF that suits a bottom-up parser, with `S' → S` first.
//!
//! An empty production would make the parser commit before it has seen anything, so groups and optional
//! parts are written out. Lists are left-recursive, and equal ones are one nonterminal.

use std::collections::{HashMap, HashSet};

use crate::grammar::{Bnf, Nonterminal, ProductionId, Sets, Symbol, Terminal};
use crate::parser::{AltId, Atom, Grammar, Item, Meaning, Plain, Precedence, Repeat, RuleTypeId};

/// A group that would give a sequence more productions than this gets a nonterminal instead.
const MOST_WRITTEN_OUT: usize = 32;

type Right = Vec<Symbol>;

pub struct Augmented {
    /// It has only the rules that the start symbol reaches.
    pub bnf: Bnf,
    pub sets: Sets,
    /// Indexed by [`Nonterminal`].
    pub roles: Vec<Role>,
    traits: Vec<Traits>,
    /// The productions that have any `greedy`.
    greedy: Vec<ProductionId>,
}

/// What a nonterminal stands for. The rules are the [`Plain`] grammar's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Start,
    Rule(RuleTypeId),
    /// A list or a group that this rule was the first to need.
    Helper(RuleTypeId),
}

/// What a production has from the rule as it was declared.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Traits {
    pub node: Option<AltId>,
    /// Set if it takes a token as this name.
    pub name: Option<Terminal>,
    pub precedence: Option<Precedence>,
    pub greedy: Vec<Terminal>,
}

/// The bodies and the separators of a list, or the branches of a group.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Shape {
    List(Vec<Right>, Vec<Right>),
    Group(Vec<Right>),
}

struct Builder {
    bnf: Bnf,
    roles: Vec<Role>,
    /// For each nonterminal.
    productions: Vec<Vec<(Right, Traits)>>,
    rules: HashMap<RuleTypeId, Nonterminal>,
    helpers: HashMap<(Shape, Traits), Nonterminal>,
    owner: RuleTypeId,
}

impl Augmented {
    pub const ACCEPT: ProductionId = ProductionId::new(0);

    /// `plain` is made from `declared`.
    pub fn new(declared: &Grammar, plain: &Plain) -> Self {
        let mut builder = Builder {
            bnf: Bnf::new(declared.terminals),
            roles: vec![Role::Start],
            productions: vec![Vec::new()],
            rules: HashMap::new(),
            helpers: HashMap::new(),
            owner: declared.start,
        };
        let start = builder.rule(declared.start);
        builder.productions[0].push((vec![start], Traits::default()));
        let mut next = 1;
        while let Some(&role) = builder.roles.get(next) {
            if let Role::Rule(rule) = role {
                builder.productions[next] = builder.alternatives(declared, plain, rule);
            }
            next += 1;
        }
        builder.finish()
    }

    pub(super) fn traits(&self, production: ProductionId) -> &Traits {
        &self.traits[production.index()]
    }

    pub(super) fn greedy_productions(&self, token: Terminal) -> impl Iterator<Item = ProductionId> {
        self.greedy.iter().copied().filter(move |&id| self.traits(id).greedy.contains(&token))
    }

    /// The declared alternative that a production is, or is one form of.
    pub fn node(&self, production: ProductionId) -> Option<AltId> {
        self.traits(production).node
    }
}

impl Builder {
    fn add(&mut self, role: Role) -> Nonterminal {
        self.roles.push(role);
        self.productions.push(Vec::new());
        self.bnf.add_nonterminal()
    }

    fn rule(&mut self, rule: RuleTypeId) -> Symbol {
        if !self.rules.contains_key(&rule) {
            let left = self.add(Role::Rule(rule));
            self.rules.insert(rule, left);
        }
        self.rules[&rule].into()
    }

    fn alternatives(
        &mut self,
        declared: &Grammar,
        plain: &Plain,
        rule: RuleTypeId,
    ) -> Vec<(Right, Traits)> {
        self.owner = rule;
        let mut productions = Vec::new();
        for (index, alternative) in plain.grammar.rule(rule).alternatives.iter().enumerate() {
            let traits = match plain.meanings[rule.index()] {
                Meaning::Name(name, _) => Traits { name: Some(name), ..Traits::default() },
                Meaning::Rule(..) => {
                    let (id, precedence) = plain.origins[rule.index()][index];
                    let greedy = declared.alternative(id).greedy.clone();
                    Traits { node: Some(id), name: None, precedence, greedy }
                }
            };
            let mut rights =
                self.sequence(&alternative.items, &Traits { node: None, ..traits.clone() });
            if !traits.greedy.is_empty() {
                // As in `a? a?`, where `greedy` says which of the two is meant.
                let mut seen = HashSet::new();
                rights.retain(|right| seen.insert(right.clone()));
            }
            productions.extend(rights.into_iter().map(|right| (right, traits.clone())));
        }
        productions
    }

    /// Each way to write `items` out. Only a helper at the end has the rule's precedence.
    fn sequence(&mut self, items: &[Item], traits: &Traits) -> Vec<Right> {
        let mut rights = vec![Right::new()];
        for (index, item) in items.iter().enumerate() {
            let precedence = traits.precedence.filter(|_| index + 1 == items.len());
            let traits = Traits { precedence, ..traits.clone() };
            let mut ways = self.item(item, &traits);
            if ways.len() > 1 && rights.len() * ways.len() > MOST_WRITTEN_OUT {
                ways = vec![vec![self.helper(Shape::Group(ways), traits)]];
            }
            rights = joined(&rights, &ways);
        }
        rights
    }

    fn item(&mut self, item: &Item, traits: &Traits) -> Vec<Right> {
        match item {
            Item::Atom(Atom::End, _) => vec![vec![self.bnf.end().into()]],
            Item::Atom(atom, _) => {
                vec![
                    atom.rule()
                        .map(|rule| self.rule(rule))
                        .into_iter()
                        .chain(atom.token().map(Symbol::from))
                        .collect(),
                ]
            }
            Item::Mark(_) => vec![Right::new()],
            Item::Choice(branches) => {
                branches.iter().flat_map(|it| self.sequence(it, traits)).collect()
            }
            Item::Repeat(Repeat { body, separator, trailing }) => {
                let (bodies, separators) =
                    (self.sequence(body, traits), self.sequence(separator, traits));
                let list = vec![vec![
                    self.helper(Shape::List(bodies, separators.clone()), traits.clone()),
                ]];
                let ended = if *trailing { joined(&list, &separators) } else { Vec::new() };
                [list, ended].concat()
            }
        }
    }

    fn helper(&mut self, shape: Shape, traits: Traits) -> Symbol {
        let key = (shape, traits);
        if let Some(&known) = self.helpers.get(&key) {
            return known.into();
        }
        let left = self.add(Role::Helper(self.owner));
        let rights = match &key.0 {
            Shape::Group(branches) => branches.clone(),
            Shape::List(bodies, separators) => {
                [bodies.clone(), joined(&joined(&[vec![left.into()]], separators), bodies)].concat()
            }
        };
        self.productions[left.index()] =
            rights.into_iter().map(|right| (right, key.1.clone())).collect();
        self.helpers.insert(key, left);
        left.into()
    }

    /// Productions are numbered in the order of the rules, with each one's helpers after it.
    fn finish(mut self) -> Augmented {
        let mut order: Vec<_> = self.bnf.nonterminals().collect();
        order.sort_by_key(|left| match self.roles[left.index()] {
            Role::Start => None,
            Role::Rule(rule) | Role::Helper(rule) => Some(rule),
        });
        let (mut traits, mut greedy) = (Vec::new(), Vec::new());
        for left in order {
            for (right, own) in std::mem::take(&mut self.productions[left.index()]) {
                let id = self.bnf.add_production(left, right);
                greedy.extend((!own.greedy.is_empty()).then_some(id));
                traits.push(own);
            }
        }
        Augmented { sets: Sets::new(&self.bnf), bnf: self.bnf, roles: self.roles, traits, greedy }
    }
}

fn joined(heads: &[Right], tails: &[Right]) -> Vec<Right> {
    heads.iter().flat_map(|head| tails.iter().map(move |tail| [&head[..], tail].concat())).collect()
}
