//! A grammar without restrictions and soft keywords, for the algorithms that know neither.
//!
//! Each restricted rule becomes a rule of its own, and so does each name with its soft keywords.

use std::collections::HashMap;

use super::plan::Only;
use super::views::{Symbol, ViewId, Views};
use super::{
    AltId, Alternative, Atom, Defect, Grammar, Item, Precedence, Restriction, Rule, RuleTypeId,
};
use crate::grammar::{Terminal, TerminalSet};

pub struct Plain {
    /// The declared rules keep their numbers. No option is kept, so precedence and `greedy` are lost.
    pub grammar: Grammar,
    /// Indexed by its rules.
    pub meanings: Vec<Meaning>,
    /// For each rule, what its alternatives are copies of, with their precedence. A name has none.
    pub origins: Vec<Vec<(AltId, Option<Precedence>)>>,
}

/// What a rule of a [`Plain`] grammar stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Meaning {
    Rule(RuleTypeId, Only, Restriction),
    /// The name, which is its first alternative, or one of these soft keywords.
    Name(Terminal, TerminalSet),
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Key {
    Declared(RuleTypeId),
    View(ViewId),
    Name(Terminal, TerminalSet),
}

/// The rules that have been asked for, numbered as they were first met.
#[derive(Default)]
struct Requested {
    keys: Vec<Key>,
    rules: HashMap<Key, RuleTypeId>,
}

impl Plain {
    /// Only a grammar with restrictions is checked for defects.
    pub fn new(grammar: &Grammar) -> Result<Self, Vec<Defect>> {
        let views = if grammar.restrictions.is_empty() { None } else { Some(views(grammar)?) };
        Ok(Self::of_views(grammar, views))
    }

    /// The same, with an alternative for each level of the operator enum that a rule names. A grammar
    /// with defects is left without.
    pub fn by_levels(grammar: &Grammar) -> Result<Self, Vec<Defect>> {
        views(grammar)
            .map(|views| Self::of_views(grammar, Some(views)))
            .or_else(|_| Self::new(grammar))
    }

    fn of_views(grammar: &Grammar, views: Option<Views>) -> Self {
        let mut requested = Requested::default();
        for rule in (0..grammar.rules.len()).map(RuleTypeId::new) {
            requested.rule(match views {
                Some(_) => Key::View(Views::of_rule(rule)),
                None => Key::Declared(rule),
            });
        }
        let (mut rules, mut meanings, mut origins) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(key) = requested.keys.get(rules.len()).cloned() {
            origins.push(match (&key, &views) {
                (&Key::Declared(rule), _) => grammar
                    .alternatives_of(rule)
                    .map(|id| (id, grammar.alternative(id).precedence))
                    .collect(),
                (&Key::View(id), Some(views)) => {
                    views[id].ways.iter().map(|way| (way.alternative, way.precedence)).collect()
                }
                _ => Vec::new(),
            });
            let (meaning, rights) = match key {
                Key::Declared(rule) => requested.declared(grammar, rule),
                Key::View(id) => {
                    requested.view(grammar, views.as_ref().expect("it was met among them"), id)
                }
                Key::Name(name, keywords) => {
                    let right = |token| vec![Item::Atom(Atom::Token(token), None)];
                    let rights = std::iter::once(name).chain(keywords.iter()).map(right).collect();
                    (Meaning::Name(name, keywords), rights)
                }
            };
            let alternative = |items| Alternative { items, ..Alternative::default() };
            let alternatives = rights.into_iter().map(alternative).collect();
            rules.push(Rule { alternatives, ..Rule::default() });
            meanings.push(meaning);
        }
        let grammar = Grammar { start: grammar.start, ..Grammar::new(grammar.terminals, rules) };
        Self { grammar, meanings, origins }
    }
}

impl Meaning {
    /// The declared rule that it is, or is a part of.
    pub fn rule(&self) -> Option<RuleTypeId> {
        match *self {
            Self::Rule(rule, ..) => Some(rule),
            Self::Name(..) => None,
        }
    }
}

fn views(grammar: &Grammar) -> Result<Views, Vec<Defect>> {
    super::check(grammar).map(|(.., views)| views)
}

impl Requested {
    fn rule(&mut self, key: Key) -> Atom {
        Atom::Rule(*self.rules.entry(key).or_insert_with_key(|key| {
            self.keys.push(key.clone());
            RuleTypeId::new(self.keys.len() - 1)
        }))
    }

    fn token(&mut self, token: Terminal, keywords: TerminalSet) -> Atom {
        if keywords.is_empty() { Atom::Token(token) } else { self.rule(Key::Name(token, keywords)) }
    }

    fn declared(&mut self, grammar: &Grammar, rule: RuleTypeId) -> (Meaning, Vec<Vec<Item>>) {
        let mut plain = |&atom: &Atom, _| match atom.token() {
            Some(token) => self.token(token, grammar.keywords(atom)),
            None => atom,
        };
        let alternatives = grammar.rule(rule).alternatives.iter();
        let rights = alternatives.map(|it| Item::map(&it.items, &mut plain)).collect();
        (Meaning::Rule(rule, Only::Any, Restriction::default()), rights)
    }

    fn view(&mut self, grammar: &Grammar, views: &Views, id: ViewId) -> (Meaning, Vec<Vec<Item>>) {
        let mut plain = |&symbol: &Symbol, _| match symbol {
            Symbol::Call(call) => self.rule(Key::View(call.view)),
            Symbol::Token(token) if token.terminal == grammar.end() => Atom::End,
            Symbol::Token(token) => {
                let keywords = token.keywords.map(|id| views.keywords[id.index()].clone());
                self.token(token.terminal, keywords.unwrap_or_default())
            }
        };
        let view = &views[id];
        let rights = view.ways.iter().map(|way| Item::map(&way.items, &mut plain)).collect();
        (Meaning::Rule(view.rule, view.only, view.restriction.clone()), rights)
    }
}
