//! Random sentences of a grammar.
//!
//! Choosing productions evenly either ends at once or never. So each symbol is given a number of
//! spare tokens, beyond its shortest match, and shares them out among its children.

use super::nonterminal;
use crate::grammar::{Bnf, Nonterminal, ProductionId, Symbol, Terminal};

/// A grammar whose shortest sentence is longer is treated as if it had none.
const LONGEST: usize = 1_000_000;

pub struct Sentences<'a> {
    bnf: &'a Bnf,
    /// For each nonterminal that has a match: the shortest one's length and first production.
    shortest: Vec<Option<(usize, ProductionId)>>,
    /// Whether it has only so many derivations, and so no use for many spare tokens.
    is_bounded: Vec<bool>,
    /// Whether it has a match without `EOF`, so that more tokens can come after it.
    can_go_on: Vec<bool>,
}

/// Gives a number below the one that it is given.
type Dice<'a> = &'a mut dyn FnMut(usize) -> usize;

impl<'a> Sentences<'a> {
    /// `None` if the grammar has no sentence.
    pub fn new(bnf: &'a Bnf) -> Option<Self> {
        let count = bnf.nonterminals().len();
        let mut this = Self {
            bnf,
            shortest: vec![None; count],
            is_bounded: vec![false; count],
            can_go_on: vec![false; count],
        };
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for left in bnf.nonterminals().rev() {
                changed |= this.improve(left);
            }
        }
        this.shortest[bnf.start().index()].map(|_| this)
    }

    /// A choice is replaced only by a strictly shorter one, so the choices never lead in a circle.
    fn improve(&mut self, left: Nonterminal) -> bool {
        let (ids, at) = (self.bnf.productions_of(left), left.index());
        let before = (self.shortest[at], self.is_bounded[at], self.can_go_on[at]);
        let best = ids.iter().filter_map(|&id| Some((self.length(id)?, id))).min();
        if best.is_some_and(|(length, _)| before.0.is_none_or(|(known, _)| length < known)) {
            self.shortest[at] = best;
        }
        self.is_bounded[at] = ids.iter().all(|&id| self.growing(id) == 0);
        self.can_go_on[at] = ids.iter().any(|&id| !self.ends_the_input(id));
        before != (self.shortest[at], self.is_bounded[at], self.can_go_on[at])
    }

    fn ends_the_input(&self, id: ProductionId) -> bool {
        self.bnf.production(id).right.iter().any(|symbol| match *symbol {
            Symbol::Terminal(token) => token == self.bnf.end(),
            Symbol::Nonterminal(inner) => !self.can_go_on[inner.index()],
        })
    }

    /// Whether none of the waiting symbols needs a token, or was given one to spend.
    fn are_spent(&self, waiting: &[(Symbol, usize)]) -> bool {
        waiting.iter().rev().all(|&(symbol, share)| match symbol {
            Symbol::Terminal(token) => token == self.bnf.end(),
            Symbol::Nonterminal(inner) => {
                share == 0 && matches!(self.shortest[inner.index()], Some((0, _)))
            }
        })
    }

    fn length(&self, id: ProductionId) -> Option<usize> {
        let length = |symbol| {
            nonterminal(symbol).map_or(Some(1), |inner| Some(self.shortest[inner.index()]?.0))
        };
        let total: Option<usize> = self.bnf.production(id).right.iter().map(length).sum();
        total.filter(|&total| total <= LONGEST)
    }

    fn can_grow(&self, symbol: &Symbol) -> bool {
        nonterminal(symbol).is_some_and(|inner| !self.is_bounded[inner.index()])
    }

    fn growing(&self, id: ProductionId) -> usize {
        self.bnf.production(id).right.iter().filter(|symbol| self.can_grow(symbol)).count()
    }

    /// A sentence with at most `spare` tokens more than the shortest has.
    ///
    /// It stops at the first `EOF`. Where one could not be put off, what is left may be no sentence.
    pub fn generate(&self, spare: usize, dice: Dice) -> Vec<Terminal> {
        // Rules that match nothing could go round for ever without using a token up.
        let mut fuel = spare.saturating_add(1).saturating_mul(100 + self.shortest.len());
        let (mut tokens, mut unused) = (Vec::new(), 0);
        let mut waiting = vec![(Symbol::from(self.bnf.start()), spare)];
        while let Some((symbol, share)) = waiting.pop() {
            match symbol {
                Symbol::Terminal(token) if token == self.bnf.end() => break,
                Symbol::Terminal(token) => tokens.push(token),
                Symbol::Nonterminal(left) => {
                    fuel = fuel.saturating_sub(1);
                    let spare = share + unused;
                    let (id, cost) = self.choose(left, (fuel > 0).then_some(spare), &waiting, dice);
                    unused = self.share_out(id, spare - cost, dice, &mut waiting);
                }
            }
        }
        tokens
    }

    /// A production, and the spare tokens that it takes. With no `spare` at all, the shortest.
    fn choose(
        &self,
        left: Nonterminal,
        spare: Option<usize>,
        waiting: &[(Symbol, usize)],
        dice: Dice,
    ) -> (ProductionId, usize) {
        let (least, shortest) =
            self.shortest[left.index()].expect("only productions that have a match are chosen");
        let Some(spare) = spare else { return (shortest, 0) };
        let ids = self.bnf.productions_of(left).iter();
        let mut fitting: Vec<_> =
            ids.filter_map(|&id| Some((id, self.length(id)? - least))).collect();
        fitting.retain(|&(_, cost)| cost <= spare);
        let ending = fitting.iter().filter(|&&(id, _)| self.ends_the_input(id)).count();
        if (1..fitting.len()).contains(&ending) && !self.are_spent(waiting) {
            fitting.retain(|&(id, _)| !self.ends_the_input(id));
        }
        // The more there is to spend, the less often a production is taken that cannot spend it.
        if dice(spare + 1) > 1 && fitting.iter().any(|&(id, _)| self.growing(id) > 0) {
            fitting.retain(|&(id, _)| self.growing(id) > 0);
        }
        fitting[dice(fitting.len())]
    }

    /// Pushes the production's symbols with their shares, and returns what none of them can use.
    fn share_out(
        &self,
        id: ProductionId,
        mut spare: usize,
        dice: Dice,
        waiting: &mut Vec<(Symbol, usize)>,
    ) -> usize {
        let mut takers = self.growing(id);
        for symbol in self.bnf.production(id).right.iter().rev() {
            let share = match takers {
                _ if !self.can_grow(symbol) => 0,
                1 => spare,
                _ => dice(2 * spare / takers + 1),
            };
            takers -= usize::from(self.can_grow(symbol));
            spare -= share;
            waiting.push((*symbol, share));
        }
        spare
    }
}
