//! Nullable, FIRST and FOLLOW.
//!
//! FIRST and FOLLOW are each "these terminals, and whatever those other sets hold". The inclusions
//! are gathered once and the terminals pushed along them, so a long chain of rules costs no more
//! passes than a short one.

use std::collections::VecDeque;

use super::{Bnf, Nonterminal, Symbol, TerminalSet};

/// The three sets of every nonterminal of a grammar.
#[derive(Clone, Debug)]
pub struct Sets {
    nullable: Vec<bool>,
    first: Vec<TerminalSet>,
    follow: Vec<TerminalSet>,
}

impl Sets {
    /// Computes them. The end of input follows the start symbol.
    pub fn new(bnf: &Bnf) -> Self {
        let mut sets = Self { nullable: nullable(bnf), first: Vec::new(), follow: Vec::new() };
        sets.first = sets.solve_first(bnf);
        sets.follow = sets.solve_follow(bnf);
        sets
    }

    /// Whether it can match no tokens at all.
    pub fn nullable(&self, nonterminal: Nonterminal) -> bool {
        self.nullable[nonterminal.index()]
    }

    /// The terminals that it can begin with.
    pub fn first(&self, nonterminal: Nonterminal) -> &TerminalSet {
        &self.first[nonterminal.index()]
    }

    /// The terminals that can come right after it.
    pub fn follow(&self, nonterminal: Nonterminal) -> &TerminalSet {
        &self.follow[nonterminal.index()]
    }

    /// Whether all of `symbols` can match no tokens.
    pub fn all_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| matches!(*symbol, Symbol::Nonterminal(n) if self.nullable(n)))
    }

    /// The terminals that `symbols` can begin with.
    pub fn first_of(&self, symbols: &[Symbol]) -> TerminalSet {
        let mut first = TerminalSet::new();
        for symbol in self.leading(symbols) {
            match *symbol {
                Symbol::Terminal(terminal) => first.insert(terminal),
                Symbol::Nonterminal(nonterminal) => first.insert_all(self.first(nonterminal)),
            };
        }
        first
    }

    /// `symbols` up to and including the first that cannot be empty.
    fn leading<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let solid = symbols.iter().position(|symbol| !self.all_nullable(&[*symbol]));
        &symbols[..solid.map_or(symbols.len(), |index| index + 1)]
    }

    fn solve_first(&self, bnf: &Bnf) -> Vec<TerminalSet> {
        let mut flow = Flow::new(bnf);
        for production in bnf.productions() {
            for symbol in self.leading(&production.right) {
                match *symbol {
                    Symbol::Terminal(terminal) => {
                        _ = flow.sets[production.left.index()].insert(terminal)
                    }
                    Symbol::Nonterminal(inner) => flow.feeds[inner.index()].push(production.left),
                }
            }
        }
        flow.solve(bnf.nonterminals().rev().collect())
    }

    fn solve_follow(&self, bnf: &Bnf) -> Vec<TerminalSet> {
        let mut flow = Flow::new(bnf);
        flow.sets[bnf.start().index()].insert(bnf.end());
        for production in reachable(bnf).flat_map(|left| bnf.productions_of(left)) {
            let production = bnf.production(*production);
            for (index, symbol) in production.right.iter().enumerate() {
                let Symbol::Nonterminal(inner) = *symbol else { continue };
                let rest = &production.right[index + 1..];
                flow.sets[inner.index()].insert_all(&self.first_of(rest));
                if self.all_nullable(rest) {
                    flow.feeds[production.left.index()].push(inner);
                }
            }
        }
        flow.solve(bnf.nonterminals().collect())
    }
}

fn nullable(bnf: &Bnf) -> Vec<bool> {
    let mut nullable = vec![false; bnf.nonterminals().len()];
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for production in bnf.productions().iter().rev() {
            let empty =
                |symbol: &Symbol| matches!(*symbol, Symbol::Nonterminal(n) if nullable[n.index()]);
            if !nullable[production.left.index()] && production.right.iter().all(empty) {
                nullable[production.left.index()] = true;
                grew = true;
            }
        }
    }
    nullable
}

/// A rule that the start symbol never reaches is in no sentence, so it adds to no FOLLOW set.
fn reachable(bnf: &Bnf) -> impl Iterator<Item = Nonterminal> {
    let mut seen = vec![false; bnf.nonterminals().len()];
    let mut waiting = vec![bnf.start()];
    while let Some(left) = waiting.pop() {
        if !std::mem::replace(&mut seen[left.index()], true) {
            let symbols = bnf.productions_of(left).iter().flat_map(|id| &bnf.production(*id).right);
            waiting.extend(symbols.filter_map(|symbol| match *symbol {
                Symbol::Nonterminal(inner) => Some(inner),
                Symbol::Terminal(_) => None,
            }));
        }
    }
    bnf.nonterminals().filter(move |left| seen[left.index()])
}

/// A set for each nonterminal, and the sets that must hold all of it.
struct Flow {
    sets: Vec<TerminalSet>,
    feeds: Vec<Vec<Nonterminal>>,
}

impl Flow {
    fn new(bnf: &Bnf) -> Self {
        let count = bnf.nonterminals().len();
        Self { sets: vec![TerminalSet::new(); count], feeds: vec![Vec::new(); count] }
    }

    fn solve(mut self, mut waiting: VecDeque<Nonterminal>) -> Vec<TerminalSet> {
        let mut queued = vec![true; self.sets.len()];
        while let Some(source) = waiting.pop_front() {
            queued[source.index()] = false;
            let terminals = self.sets[source.index()].clone();
            for &target in &self.feeds[source.index()] {
                let grew = self.sets[target.index()].insert_all(&terminals);
                if grew && !std::mem::replace(&mut queued[target.index()], true) {
                    waiting.push_back(target);
                }
            }
        }
        self.sets
    }
}
