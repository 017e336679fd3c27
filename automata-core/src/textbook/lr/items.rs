//! Items, closure and goto.

use super::Augmented;
use crate::grammar::{Bnf, Nonterminal, ProductionId, Symbol, TerminalSet};

/// A production, of which `dot` symbols have been seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    pub production: ProductionId,
    pub dot: usize,
}

/// Items in order, each with its lookaheads. Without lookaheads, the sets are empty.
pub type Kernel = Vec<(Item, TerminalSet)>;

#[derive(Clone, Debug, Default)]
pub struct ItemSet {
    pub kernel: Kernel,
    /// The nonterminals whose productions are in it with the dot first, which share their lookaheads.
    pub closure: Vec<(Nonterminal, TerminalSet)>,
}

impl Item {
    pub fn rest(self, bnf: &Bnf) -> &[Symbol] {
        &bnf.production(self.production).right[self.dot..]
    }
}

impl ItemSet {
    /// The kernel's first.
    pub fn items<'a>(&'a self, bnf: &'a Bnf) -> impl Iterator<Item = (Item, &'a TerminalSet)> {
        let closure = self.closure.iter().flat_map(move |(left, lookaheads)| {
            bnf.productions_of(*left)
                .iter()
                .map(move |&production| (Item { production, dot: 0 }, lookaheads))
        });
        self.kernel.iter().map(|(item, lookaheads)| (*item, lookaheads)).chain(closure)
    }

    /// The kernel after each symbol, in the order in which they first stand after a dot.
    pub fn gotos(&self, bnf: &Bnf) -> Vec<(Symbol, Kernel)> {
        let tokens = bnf.end().index() + 1;
        let (mut gotos, mut places) =
            (Vec::new(), vec![usize::MAX; tokens + bnf.nonterminals().len()]);
        for (item, lookaheads) in self.items(bnf) {
            let Some(&symbol) = item.rest(bnf).first() else { continue };
            let place = &mut places[match symbol {
                Symbol::Terminal(token) => token.index(),
                Symbol::Nonterminal(inner) => tokens + inner.index(),
            }];
            if *place == usize::MAX {
                *place = gotos.len();
                gotos.push((symbol, Kernel::new()));
            }
            gotos[*place].1.push((Item { dot: item.dot + 1, ..item }, lookaheads.clone()));
        }
        gotos.iter_mut().for_each(|(_, kernel)| kernel.sort_unstable_by_key(|&(item, _)| item));
        gotos
    }
}

/// What an item with a nonterminal after its dot adds to a closure.
#[derive(Clone)]
struct Demand {
    inner: Nonterminal,
    /// FIRST of what comes after that.
    first: TerminalSet,
    passes_on: bool,
}

pub(super) struct Closer<'a> {
    grammar: &'a Augmented,
    has_lookaheads: bool,
    /// For each nonterminal, those of its productions' first items.
    demands: Vec<Vec<Demand>>,
}

impl<'a> Closer<'a> {
    pub fn new(grammar: &'a Augmented, has_lookaheads: bool) -> Self {
        let mut closer = Self { grammar, has_lookaheads, demands: Vec::new() };
        let demands = grammar.bnf.nonterminals().map(|left| {
            let productions = grammar.bnf.productions_of(left).iter();
            productions
                .filter_map(|&production| closer.demand(Item { production, dot: 0 }))
                .collect()
        });
        closer.demands = demands.collect();
        closer
    }

    fn demand(&self, item: Item) -> Option<Demand> {
        let [Symbol::Nonterminal(inner), after @ ..] = item.rest(&self.grammar.bnf) else {
            return None;
        };
        let sets = &self.grammar.sets;
        let first = if self.has_lookaheads { sets.first_of(after) } else { TerminalSet::new() };
        Some(Demand { inner: *inner, first, passes_on: sets.all_nullable(after) })
    }

    pub fn close(&self, kernel: Kernel) -> ItemSet {
        let mut closure: Vec<(Nonterminal, TerminalSet)> = Vec::new();
        let mut places = vec![usize::MAX; self.demands.len()];
        // Says whether that changed anything.
        let mut add =
            |closure: &mut Vec<(_, TerminalSet)>, demand: &Demand, outer: &TerminalSet| {
                let place = &mut places[demand.inner.index()];
                if *place == usize::MAX {
                    *place = closure.len();
                    closure.push((demand.inner, TerminalSet::new()));
                }
                let lookaheads = &mut closure[*place].1;
                lookaheads.insert_all(&demand.first)
                    | (demand.passes_on && lookaheads.insert_all(outer))
            };
        for (item, lookaheads) in &kernel {
            if let Some(demand) = self.demand(*item) {
                add(&mut closure, &demand, lookaheads);
            }
        }
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            let mut next = 0;
            while let Some((left, lookaheads)) = closure.get(next).cloned() {
                for demand in &self.demands[left.index()] {
                    has_changed |= add(&mut closure, demand, &lookaheads);
                }
                next += 1;
            }
        }
        ItemSet { kernel, closure }
    }
}
