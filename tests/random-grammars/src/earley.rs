//! Earley's recogniser, on a grammar whose EBNF is expanded in the plainest way.

use std::borrow::Cow;
use std::collections::BTreeSet;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{Atom, Grammar, Item, RuleTypeId};

use crate::random::takes;

/// It knows nothing of precedence, or of restrictions on rules.
pub struct Earley {
    grammar: Grammar,
    /// Rules past the grammar's own stand for its groups and loops. The last production is the root.
    productions: Vec<(RuleTypeId, Vec<Atom>)>,
    rules: usize,
}

/// A production, a position in it, and the token where it began.
type State = (usize, usize, usize);

impl Earley {
    pub fn new(grammar: &Grammar) -> Self {
        let mut earley =
            Self { grammar: grammar.clone(), productions: Vec::new(), rules: grammar.rules.len() };
        for (index, rule) in grammar.rules.iter().enumerate() {
            for alternative in &rule.alternatives {
                let right = earley.expand(&alternative.items);
                earley.productions.push((RuleTypeId::new(index), right));
            }
        }
        earley.define(|_| vec![vec![Atom::Rule(grammar.start), Atom::Token(grammar.end())]]);
        earley
    }

    fn define(&mut self, bodies: impl FnOnce(Atom) -> Vec<Vec<Atom>>) -> Atom {
        let rule = RuleTypeId::new(self.rules);
        self.rules += 1;
        self.productions.extend(bodies(Atom::Rule(rule)).into_iter().map(|body| (rule, body)));
        Atom::Rule(rule)
    }

    fn expand(&mut self, items: &[Item]) -> Vec<Atom> {
        let expand = |item: &Item| {
            let parts: Vec<Vec<Atom>> = item.parts().iter().map(|part| self.expand(part)).collect();
            match item {
                Item::Atom(atom, _) => *atom,
                Item::Repeat(repeat) => {
                    let list = self.define(|list| {
                        vec![parts[0].clone(), [&[list][..], &parts[1], &parts[0]].concat()]
                    });
                    if repeat.trailing {
                        self.define(|_| vec![vec![list], [&[list][..], &parts[1]].concat()])
                    } else {
                        list
                    }
                }
                _ => self.define(|_| parts),
            }
        };
        items.iter().map(expand).collect()
    }

    /// The first token that no sentence goes on with, and what could have come there.
    pub fn first_error(&self, input: &[Terminal]) -> Option<(usize, Vec<Terminal>)> {
        let end = self.grammar.end();
        let mut charts = vec![BTreeSet::from([(self.productions.len() - 1, 0, 0)])];
        for (position, &token) in input.iter().chain([&end]).enumerate() {
            self.close(&mut charts, false);
            let next = self.scan(&charts, token);
            if next.is_empty() {
                let could_come = |&token: &Terminal| !self.scan(&charts, token).is_empty();
                let all = (0..=end.index()).map(Terminal::new);
                return Some((position, all.filter(could_come).collect()));
            }
            charts.push(next);
        }
        None
    }

    fn next(&self, &(production, dot, _): &State) -> Option<Atom> {
        self.productions[production].1.get(dot).copied()
    }

    /// Predicts and completes in the last chart. `EOF` matches nothing, and only `at_end`.
    fn close(&self, charts: &mut [BTreeSet<State>], at_end: bool) {
        let (position, mut size) = (charts.len() - 1, 0);
        while std::mem::replace(&mut size, charts[position].len()) < size {
            for state in charts[position].clone() {
                let own = Atom::Rule(self.productions[state.0].0);
                let new: Vec<State> = match self.next(&state) {
                    Some(Atom::Rule(rule)) => (0..self.productions.len())
                        .filter(|&index| self.productions[index].0 == rule)
                        .map(|index| (index, 0, position))
                        .collect(),
                    None => charts[state.2]
                        .iter()
                        .filter(|parent| self.next(parent) == Some(own))
                        .map(advanced)
                        .collect(),
                    Some(Atom::End) if at_end => vec![advanced(&state)],
                    Some(_) => continue,
                };
                charts[position].extend(new);
            }
        }
    }

    fn scan(&self, charts: &[BTreeSet<State>], token: Terminal) -> BTreeSet<State> {
        let mut charts = Cow::Borrowed(charts);
        if token == self.grammar.end() {
            self.close(charts.to_mut(), true);
        }
        let is_taken =
            |state: &&State| self.next(state).is_some_and(|atom| takes(&self.grammar, atom, token));
        charts[charts.len() - 1].iter().filter(is_taken).map(advanced).collect()
    }
}

fn advanced(&(production, dot, origin): &State) -> State {
    (production, dot + 1, origin)
}
