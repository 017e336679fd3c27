//! Earley's recogniser, on a grammar whose EBNF is expanded in the plainest way.

use std::collections::BTreeSet;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{Atom, Grammar, Item, RuleTypeId};

pub struct Earley {
    /// Rules past the grammar's own stand for its groups and loops. The last production is the root.
    productions: Vec<(RuleTypeId, Vec<Atom>)>,
    rules: usize,
    end: Terminal,
}

/// A production, a position in it, and the token where it began.
type State = (usize, usize, usize);

impl Earley {
    pub fn new(grammar: &Grammar) -> Self {
        let mut earley =
            Self { productions: Vec::new(), rules: grammar.rules.len(), end: grammar.end() };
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
        let next = |&(production, dot, _): &State| self.productions[production].1.get(dot).copied();
        let advanced = |&(production, dot, origin): &State| (production, dot + 1, origin);
        let mut charts = vec![BTreeSet::from([(self.productions.len() - 1, 0, 0)])];
        for (position, &token) in input.iter().chain([&self.end]).enumerate() {
            let mut size = 0;
            while std::mem::replace(&mut size, charts[position].len()) < size {
                for state in charts[position].clone() {
                    let new: Vec<State> = match next(&state) {
                        Some(Atom::Rule(rule)) => (0..self.productions.len())
                            .filter(|&index| self.productions[index].0 == rule)
                            .map(|index| (index, 0, position))
                            .collect(),
                        None => charts[state.2]
                            .iter()
                            .filter(|parent| {
                                next(parent) == Some(Atom::Rule(self.productions[state.0].0))
                            })
                            .map(advanced)
                            .collect(),
                        Some(Atom::Token(_)) => continue,
                    };
                    charts[position].extend(new);
                }
            }
            charts.push(
                charts[position]
                    .iter()
                    .filter(|state| next(state) == Some(Atom::Token(token)))
                    .map(advanced)
                    .collect(),
            );
            if charts[position + 1].is_empty() {
                let could_come = |&terminal: &Terminal| {
                    charts[position].iter().any(|state| next(state) == Some(Atom::Token(terminal)))
                };
                return Some((
                    position,
                    (0..=self.end.index()).map(Terminal::new).filter(could_come).collect(),
                ));
            }
        }
        None
    }
}
