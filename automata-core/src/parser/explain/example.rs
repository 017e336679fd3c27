//! A shortest input that reaches a fork, takes a given branch, and has given tokens next.
//!
//! This is a shortest-derivation problem on the product of the grammar with a counter: how many of
//! those tokens have been seen. Once all have, anything may follow.

use crate::grammar::{Bnf, Nonterminal, ProductionId, Symbol, Terminal};
use crate::parser::{Action, Directive, FlatGrammar};

/// A token outweighs any likely number of expansions. They count too, so every cycle has a cost.
const TOKEN: Cost = 1 << 16;
const NEVER: Cost = Cost::MAX;
/// A longer example would explain nothing.
const LONGEST: Cost = 300 * TOKEN;

type Cost = u64;
/// A cost for each count of tokens seen.
type Costs = [Cost; COUNTS];
const COUNTS: usize = derivant_base::MAX_LOOKAHEAD + 1;

/// A whole derivation, and the step of it that takes the branch.
pub struct Derivation {
    pub actions: Vec<Action>,
    pub step: usize,
}

/// Whether the fork may be reached as part of an operand that ends there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operands {
    Allowed,
    /// Precedence settles those cases, so they would not show the conflict.
    Avoided,
}

/// The cheapest way to use a nonterminal in a sentence, for one count at its end.
#[derive(Clone, Copy)]
struct Context {
    cost: Cost,
    /// The production that uses it, at which symbol, and the count at that production's end.
    user: Option<(ProductionId, usize, usize)>,
}

pub struct Examples<'a> {
    bnf: &'a Bnf,
    tokens: Vec<Terminal>,
    /// For a nonterminal and the count before it, the cost of reaching each count after it.
    inside: Vec<[Costs; COUNTS]>,
    outside: Vec<[Context; COUNTS]>,
}

/// The [`Examples`] so far. Many conflicts are about the same tokens.
#[derive(Default)]
pub struct ExampleCache<'a>(Vec<(Operands, Examples<'a>)>);

impl<'a> ExampleCache<'a> {
    pub fn get(
        &mut self,
        flat: &'a FlatGrammar,
        tokens: &[Terminal],
        operands: Operands,
    ) -> &Examples<'a> {
        let known =
            self.0.iter().position(|(it, examples)| *it == operands && examples.tokens == tokens);
        let index = known.unwrap_or_else(|| {
            self.0.push((operands, Examples::new(flat, tokens, operands)));
            self.0.len() - 1
        });
        &self.0[index].1
    }
}

impl<'a> Examples<'a> {
    fn new(flat: &'a FlatGrammar, tokens: &[Terminal], operands: Operands) -> Self {
        let count = flat.bnf.nonterminals().len();
        let outside = vec![[Context { cost: NEVER, user: None }; COUNTS]; count];
        let mut examples = Self {
            bnf: &flat.bnf,
            tokens: tokens.to_vec(),
            inside: vec![[[NEVER; COUNTS]; COUNTS]; count],
            outside,
        };
        examples.solve_inside();
        examples.solve_outside(flat, operands);
        examples
    }

    /// The count once all the tokens are seen.
    fn done(&self) -> usize {
        self.tokens.len()
    }

    fn symbol_cost(&self, symbol: Symbol, from: usize, to: usize) -> Cost {
        match symbol {
            Symbol::Nonterminal(inner) => self.inside[inner.index()][from][to],
            Symbol::Terminal(terminal) => match self.tokens.get(from) {
                None if to == from && terminal == self.bnf.end() => 4 * TOKEN,
                None if to == from => TOKEN,
                Some(&wanted) if wanted == terminal && to == from + 1 => TOKEN,
                _ => NEVER,
            },
        }
    }

    fn sequence_costs(&self, symbols: &[Symbol], from: usize) -> Costs {
        let mut costs = [NEVER; COUNTS];
        costs[from] = 0;
        // The least and the greatest count so far. Most symbols allow one or none.
        let (mut least, mut most) = (from, from);
        for &symbol in symbols {
            let (before, middles) =
                (std::mem::replace(&mut costs, [NEVER; COUNTS]), least..most + 1);
            (least, most) = (COUNTS, 0);
            for middle in middles {
                for (to, best) in costs.iter_mut().enumerate().take(self.done() + 1).skip(middle) {
                    let cost = before[middle].saturating_add(self.symbol_cost(symbol, middle, to));
                    if cost < *best {
                        *best = cost;
                        (least, most) = (least.min(to), most.max(to));
                    }
                }
            }
            if least > most {
                break;
            }
        }
        costs
    }

    fn solve_inside(&mut self) {
        // The round in which each nonterminal last got cheaper.
        let mut changed = vec![0; self.inside.len()];
        for round in 1.. {
            let mut improved = false;
            for production in self.bnf.productions().iter().rev() {
                let is_news = |symbol: &Symbol| matches!(*symbol, Symbol::Nonterminal(inner) if changed[inner.index()] + 1 >= round);
                if round > 1 && !production.right.iter().any(is_news) {
                    continue;
                }
                for from in 0..=self.done() {
                    let costs = self.sequence_costs(&production.right, from);
                    for (best, cost) in
                        self.inside[production.left.index()][from].iter_mut().zip(costs)
                    {
                        if cost.saturating_add(1) < *best {
                            *best = cost + 1;
                            changed[production.left.index()] = round;
                            improved = true;
                        }
                    }
                }
            }
            if !improved {
                return;
            }
        }
    }

    fn solve_outside(&mut self, flat: &FlatGrammar, operands: Operands) {
        let done = self.done();
        self.outside[self.bnf.start().index()][done].cost = 0;
        let mut waiting = std::collections::VecDeque::from([self.bnf.start()]);
        let mut is_waiting = vec![false; self.outside.len()];
        while let Some(left) = waiting.pop_front() {
            is_waiting[left.index()] = false;
            for &id in self.bnf.productions_of(left) {
                for (place, directive) in flat
                    .directives(id)
                    .iter()
                    .filter(|directive| directive.symbol().is_some())
                    .enumerate()
                {
                    let Some(Symbol::Nonterminal(inner)) = directive.symbol() else { continue };
                    let avoided = operands == Operands::Avoided
                        && matches!(directive, Directive::Call(_, Some(_), _));
                    if self.improve_outside(id, place, inner, usize::from(avoided))
                        && !is_waiting[inner.index()]
                    {
                        is_waiting[inner.index()] = true;
                        waiting.push_back(inner);
                    }
                }
            }
        }
    }

    fn improve_outside(
        &mut self,
        id: ProductionId,
        place: usize,
        inner: Nonterminal,
        least_count: usize,
    ) -> bool {
        let (production, done) = (self.bnf.production(id), self.done());
        let cost = |&symbol| self.symbol_cost(symbol, done, done);
        let before = production.right[..place].iter().map(cost).fold(0, Cost::saturating_add);
        let mut improved = false;
        for from in least_count..=done {
            let after = self.sequence_costs(&production.right[place + 1..], from);
            for (to, after) in after.into_iter().enumerate().take(done + 1) {
                let around = self.outside[production.left.index()][to].cost;
                let cost = around.saturating_add(before).saturating_add(after).saturating_add(1);
                if cost < self.outside[inner.index()][from].cost {
                    self.outside[inner.index()][from] =
                        Context { cost, user: Some((id, place, to)) };
                    improved = true;
                }
            }
        }
        improved
    }

    /// With `takes_token`, the branch itself must match the first of the tokens.
    pub fn derive(&self, branch: ProductionId, takes_token: bool) -> Option<Derivation> {
        let (production, done) = (self.bnf.production(branch), self.done());
        let costs = self.sequence_costs(&production.right, 0);
        let total = |count: usize| {
            costs[count].saturating_add(self.outside[production.left.index()][count].cost)
        };
        let count = (usize::from(takes_token)..=done)
            .min_by_key(|&count| total(count))
            .filter(|&count| total(count) < LONGEST)?;

        let mut users = Vec::new();
        let (mut left, mut from) = (production.left, count);
        while let Some((id, place, to)) = self.outside[left.index()][from].user {
            users.push((id, place, from, to));
            (left, from) = (self.bnf.production(id).left, to);
        }
        let mut actions = Vec::new();
        for &(id, place, ..) in users.iter().rev() {
            actions.push(Action::Expand(id));
            self.spell(&self.bnf.production(id).right[..place], done, done, &mut actions);
        }
        let step = actions.len();
        actions.push(Action::Expand(branch));
        self.spell(&production.right, 0, count, &mut actions);
        for (id, place, from, to) in users {
            self.spell(&self.bnf.production(id).right[place + 1..], from, to, &mut actions);
        }
        Some(Derivation { actions, step })
    }

    /// Appends a cheapest derivation of `symbols` that takes the count from `from` to `to`.
    fn spell(&self, symbols: &'a [Symbol], from: usize, to: usize, actions: &mut Vec<Action>) {
        let mut waiting = vec![(symbols, from, to)];
        while let Some((symbols, from, to)) = waiting.pop() {
            let Some((&first, rest)) = symbols.split_first() else { continue };
            let by_way_of = |&middle: &usize| {
                self.symbol_cost(first, from, middle)
                    .saturating_add(self.sequence_costs(rest, middle)[to])
            };
            let middle = (from..=to).min_by_key(by_way_of).unwrap_or(to);
            waiting.push((rest, middle, to));
            match first {
                Symbol::Terminal(terminal) => actions.push(Action::Match(terminal)),
                Symbol::Nonterminal(inner) => {
                    let right = |id: ProductionId| &self.bnf.production(id).right[..];
                    let productions = self.bnf.productions_of(inner).iter().copied();
                    let cheapest =
                        productions.min_by_key(|&id| self.sequence_costs(right(id), from)[middle]);
                    actions.extend(cheapest.map(Action::Expand));
                    waiting.extend(cheapest.map(|id| (right(id), from, middle)));
                }
            }
        }
    }
}
