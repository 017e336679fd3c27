//! The rules as they are parsed: one view of a rule for each way in which it is restricted.
//!
//! `x@3` and `x - V` are rules of their own from here on, with their own FIRST and FOLLOW. So a
//! conflict that a restriction removes is simply not there, and a parser checks nothing at run time.

mod beginning;
mod heredity;
mod limits;
mod prune;
mod view;

use std::collections::HashMap;

use super::graph::Components;
use super::item::Edges;
use super::operators::{Form, Operators, Placed};
use super::plan::{KeywordsId, Only, Token};
use super::structure::Structure;
use super::{Atom, Defect, Grammar, Item, RuleTypeId, Slot};
use crate::grammar::TerminalSet;
use beginning::{Beginning, Wanted};
use heredity::Heredity;
use limits::Limits;
pub use view::{Call, Symbol, View, ViewId, Way};

/// There may be so many views for each rule, and [`MORE_VIEWS`] beside.
const VIEWS_FOR_A_RULE: usize = 16;
const MORE_VIEWS: usize = 256;

pub struct Views {
    list: Vec<View>,
    /// Cycles of views that are written first in each other. No rule is twice in one.
    pub left: Components<ViewId>,
    pub keywords: Vec<TerminalSet>,
}

impl std::ops::Index<ViewId> for Views {
    type Output = View;

    fn index(&self, id: ViewId) -> &View {
        &self.list[id.index()]
    }
}

impl Views {
    pub fn new(
        grammar: &Grammar,
        structure: &Structure,
        operators: &Operators,
    ) -> Result<Self, Vec<Defect>> {
        let heredity = (!grammar.restrictions.is_empty())
            .then(|| Heredity::new(grammar, structure, operators));
        let mut builder = Builder {
            grammar,
            structure,
            operators,
            heredity,
            keys: Vec::new(),
            ids: HashMap::new(),
            keywords: Vec::new(),
        };
        let written = builder.request_the_written();
        let mut list = Vec::new();
        while let Some(key) = builder.keys.get(list.len()).cloned() {
            if list.len() > VIEWS_FOR_A_RULE * grammar.rules.len() + MORE_VIEWS {
                return Err(vec![Defect::TooManyRestrictions(key.rule)]);
            }
            list.push(builder.view(key));
        }
        if !written.is_empty() {
            prune::drop_endless_ways(&mut list);
            let emptied = written.iter().filter(|(_, id)| list[id.index()].ways.is_empty());
            super::defect::none(emptied.map(|(defect, _)| defect.clone()).collect())?;
        }
        let left = Components::new(&list.iter().map(first_views).collect::<Vec<_>>());
        if !written.is_empty() {
            prune::drop_idle_floors(&mut list, &left);
        }
        Ok(Self { list, left, keywords: builder.keywords })
    }

    pub fn of_rule(rule: RuleTypeId) -> ViewId {
        ViewId::new(rule.index())
    }
}

fn first_views(view: &View) -> Vec<ViewId> {
    let symbols = view.ways.iter().flat_map(|way| Item::first_written(&way.items));
    symbols.filter_map(|symbol| symbol.view()).collect()
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    rule: RuleTypeId,
    only: Only,
    limits: Limits,
}

struct Builder<'a> {
    grammar: &'a Grammar,
    structure: &'a Structure,
    operators: &'a Operators,
    /// `None` if nothing is restricted.
    heredity: Option<Heredity<'a>>,
    keys: Vec<Key>,
    ids: HashMap<Key, ViewId>,
    keywords: Vec<TerminalSet>,
}

impl Builder<'_> {
    /// Requests each rule, and each restricted rule as it is written. Returns the latter, with the
    /// defect that it is if nothing matches them.
    fn request_the_written(&mut self) -> Vec<(Defect, ViewId)> {
        let grammar = self.grammar;
        for rule in (0..grammar.rules.len()).map(RuleTypeId::new) {
            self.keys.push(Key { rule, only: Only::Any, limits: Limits::default() });
        }
        let mut written = Vec::new();
        for id in self.structure.alternatives(grammar) {
            Item::walk(&grammar.alternative(id).items, &mut |item| {
                if let Item::Atom(atom @ Atom::RestrictedRule(rule, restriction), _) = *item {
                    let mut limits = Limits::default();
                    limits.add(&grammar.restrictions[restriction.index()]);
                    written.push((
                        Defect::NothingLeft(id, atom),
                        self.request(Key { rule, only: Only::Any, limits }),
                    ));
                }
            });
        }
        written
    }

    fn request(&mut self, mut key: Key) -> ViewId {
        // Its first operands would not be held to these tokens. They would be another view than
        // itself, and so its left recursion would be lost, and precedence with it.
        let beginning = Beginning::new(self.grammar, self.structure, &key.limits);
        if !key.limits.restriction.not_first.is_empty()
            && !beginning.can_begin_wrongly(vec![Atom::Rule(key.rule)])
        {
            key.limits.restriction.not_first = TerminalSet::new();
        }
        if key.only == Only::Any && key.limits.is_none() {
            return Views::of_rule(key.rule);
        }
        *self.ids.entry(key).or_insert_with_key(|key| {
            self.keys.push(key.clone());
            ViewId::new(self.keys.len() - 1)
        })
    }

    fn view(&mut self, Key { rule, only, limits }: Key) -> View {
        let mut ways = Vec::new();
        for form in self.operators.forms_of(self.grammar, self.structure, rule, only) {
            if limits.admit(self.grammar, &form)
                && let Some(items) = self.items(&form, &limits)
            {
                ways.push(Way {
                    alternative: form.alternative,
                    precedence: form.precedence,
                    items,
                });
            }
        }
        View { rule, only, restriction: limits.restriction, ways }
    }

    fn items(&mut self, form: &Form, limits: &Limits) -> Option<Vec<Item<Symbol, Slot>>> {
        let mut want = |&placed: &Placed, edges: Edges| {
            let limits = match &self.heredity {
                Some(heredity) => heredity.limits_of(placed, edges, form, limits),
                None => Limits::default(),
            };
            Wanted { placed, limits }
        };
        let wanted = Item::map(&form.items, &mut want);
        let wanted = Beginning::new(self.grammar, self.structure, limits).apply(wanted)?;
        Some(Item::map(&wanted, &mut |wanted, _| self.symbol(wanted)))
    }

    fn symbol(&mut self, Wanted { placed, limits }: &Wanted) -> Symbol {
        if let Some(rule) = placed.atom.rule() {
            let view = self.request(Key { rule, only: placed.only, limits: limits.clone() });
            return Symbol::Call(Call { view, floor: placed.floor });
        }
        let terminal = placed.atom.token().unwrap_or(self.grammar.end());
        let keywords = self.grammar.keywords(placed.atom).difference(&limits.restriction.not_first);
        if keywords.is_empty() {
            return Symbol::Token(Token { terminal, keywords: None });
        }
        let known = self.keywords.iter().position(|known| *known == keywords);
        let id = KeywordsId::new(known.unwrap_or(self.keywords.len()));
        if known.is_none() {
            self.keywords.push(keywords);
        }
        Symbol::Token(Token { terminal, keywords: Some(id) })
    }
}
