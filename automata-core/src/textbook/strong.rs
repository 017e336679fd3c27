//! FIRST_k, FOLLOW_k and the strong LL(k) table, written out as sets of strings.

use std::collections::{BTreeMap, BTreeSet};

use super::nonterminal;
use crate::grammar::TerminalSet;
use crate::grammar::{Bnf, Ll1Table, Nonterminal, ProductionId, Sets, Symbol, Terminal};
use crate::parser::Lookahead;

/// How many strings may be put together in all. The sets grow as tokens to the power of k.
const EFFORT_LIMIT: usize = 3_000_000;

/// The next k tokens. It is shorter only if nothing follows, or if it closes with the end of input.
pub type Window = Vec<Terminal>;
pub type Windows = BTreeSet<Window>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooManyStrings;

/// Each list is indexed by [`Nonterminal`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StrongTable {
    /// It holds the empty string if the nonterminal is nullable.
    pub first: Vec<Windows>,
    pub follow: Vec<Windows>,
    pub rows: Vec<BTreeMap<Window, Vec<ProductionId>>>,
}

impl StrongTable {
    pub fn new(bnf: &Bnf, lookahead: Lookahead) -> Result<Self, TooManyStrings> {
        if lookahead.tokens() == 1 {
            return Ok(Self::ll1(bnf));
        }
        let count = bnf.nonterminals().len();
        let first = vec![Windows::new(); count];
        let mut solver = Solver { bnf, k: lookahead.tokens(), first, effort: 0 };
        solver.solve_first()?;
        let follow = solver.solve_follow()?;
        let mut rows = vec![BTreeMap::<_, Vec<_>>::new(); count];
        for (index, production) in bnf.productions().iter().enumerate() {
            let (beginnings, left) = (solver.first_of(&production.right)?, production.left.index());
            for window in solver.join(&beginnings, &follow[left])? {
                rows[left].entry(window).or_default().push(ProductionId::new(index));
            }
        }
        Ok(Self { first: solver.first, follow, rows })
    }

    pub fn ll1(bnf: &Bnf) -> Self {
        let sets = Sets::new(bnf);
        let windows = |set: &TerminalSet| set.iter().map(|token| vec![token]).collect::<Windows>();
        let first = |left| {
            let mut first = windows(sets.first(left));
            if sets.nullable(left) {
                first.insert(Vec::new());
            }
            first
        };
        let mut rows = vec![BTreeMap::new(); bnf.nonterminals().len()];
        for (left, token, productions) in Ll1Table::new(bnf, &sets).entries() {
            rows[left.index()].insert(vec![token], productions.to_vec());
        }
        Self {
            first: bnf.nonterminals().map(first).collect(),
            follow: bnf.nonterminals().map(|left| windows(sets.follow(left))).collect(),
            rows,
        }
    }

    pub fn nullable(&self, nonterminal: Nonterminal) -> bool {
        self.first[nonterminal.index()].contains(&Vec::new())
    }
}

struct Solver<'a> {
    bnf: &'a Bnf,
    k: usize,
    first: Vec<Windows>,
    effort: usize,
}

impl Solver<'_> {
    fn solve_first(&mut self) -> Result<(), TooManyStrings> {
        let productions = self.bnf.productions();
        let mut users = vec![Vec::new(); self.first.len()];
        for (index, production) in productions.iter().enumerate() {
            let used = production.right.iter().filter_map(nonterminal);
            used.for_each(|inner| users[inner.index()].push(index));
        }
        let mut waiting: BTreeSet<usize> = (0..productions.len()).collect();
        while let Some(index) = waiting.pop_last() {
            let left = productions[index].left.index();
            let found = self.first_of(&productions[index].right)?;
            if !found.is_subset(&self.first[left]) {
                self.first[left].extend(found);
                waiting.extend(&users[left]);
            }
        }
        Ok(())
    }

    /// Only what is new in a set is passed on to the rules that it ends with.
    fn solve_follow(&mut self) -> Result<Vec<Windows>, TooManyStrings> {
        let bnf = self.bnf;
        let mut follow = vec![Windows::new(); self.first.len()];
        let mut waiting = BTreeMap::from([(bnf.start(), Windows::from([vec![bnf.end()]]))]);
        while let Some((left, mut news)) = waiting.pop_first() {
            news.retain(|window| follow[left.index()].insert(window.clone()));
            for &id in bnf.productions_of(left).iter().filter(|_| !news.is_empty()) {
                let mut after = news.clone();
                for symbol in bnf.production(id).right.iter().rev() {
                    if let Some(inner) = nonterminal(symbol) {
                        let unknown = after.difference(&follow[inner.index()]).cloned();
                        waiting.entry(inner).or_default().extend(unknown);
                    }
                    after = self.prepend(*symbol, &after)?;
                }
            }
        }
        Ok(follow)
    }

    fn first_of(&mut self, symbols: &[Symbol]) -> Result<Windows, TooManyStrings> {
        let empty = Windows::from([Vec::new()]);
        symbols.iter().rev().try_fold(empty, |after, &symbol| self.prepend(symbol, &after))
    }

    fn prepend(&mut self, symbol: Symbol, after: &Windows) -> Result<Windows, TooManyStrings> {
        match symbol {
            Symbol::Terminal(token) => self.join(&Windows::from([vec![token]]), after),
            Symbol::Nonterminal(inner) => self.join(&self.first[inner.index()].clone(), after),
        }
    }

    /// Each of `heads` followed by each of `tails`, cut to k tokens or at the end of input.
    fn join(&mut self, heads: &Windows, tails: &Windows) -> Result<Windows, TooManyStrings> {
        let mut cut_tails = vec![None; self.k + 1];
        let mut joined = Vec::new();
        for head in heads {
            let room = if head.last() == Some(&self.bnf.end()) { 0 } else { self.k - head.len() };
            let tails = cut_tails[room].get_or_insert_with(|| {
                let mut cut: Vec<_> = tails.iter().map(|it| &it[..it.len().min(room)]).collect();
                cut.dedup();
                cut
            });
            self.effort += tails.len();
            if self.effort > EFFORT_LIMIT {
                return Err(TooManyStrings);
            }
            joined.extend(tails.iter().map(|tail| [head, *tail].concat()));
        }
        Ok(joined.into_iter().collect())
    }
}
