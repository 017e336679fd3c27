//! Follows the grammar a token at a time from a fork, for strong LL(k).
//!
//! FOLLOW sets of strings would be enormous at k = 4. Instead, only the tokens that rival branches
//! have in common are followed. A [`DottedRule`] that runs off the end of the fork's own production goes
//! on at every use of its nonterminal, which is what makes the analysis "strong".

use std::cell::OnceCell;

use super::{Directive, FlatGrammar, RuleTypeId};
use crate::grammar::{Nonterminal, ProductionId, Symbol, Terminal, TerminalSet};
use crate::numbering::Numbering;
use crate::sort::sorted_set;

/// A position in a production, and the dotted rule to return to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DottedRule(u32);

/// In order, each once.
pub type DottedRules = Vec<DottedRule>;

const NO_CALLER: DottedRule = DottedRule(u32::MAX);

/// A position in a production. The next position is the next `Dot`.
struct Dot<'a> {
    left: Nonterminal,
    rest: &'a [Symbol],
    is_nullable: bool,
    first: OnceCell<TerminalSet>,
}

pub struct Explorer<'a> {
    flat: &'a FlatGrammar,
    dots: Vec<Dot<'a>>,
    /// For each production, its first dot.
    starts: Vec<u32>,
    /// For each nonterminal, the dot after each use, and whether it is an operand there.
    uses: Vec<Vec<(u32, bool)>>,
    /// Of each dotted rule, its dot and its caller.
    dotted_rules: Numbering,
    /// For each dotted rule, the last step that came to it, before and past the end of an operand.
    visits: Vec<[u32; 2]>,
    steps: u32,
    /// How many more dotted rules may be visited. A step that runs out gives only some of its result.
    pub allowance: usize,
}

impl<'a> Explorer<'a> {
    pub fn new(flat: &'a FlatGrammar) -> Self {
        let FlatGrammar { bnf, sets, .. } = flat;
        let (mut dots, mut starts) = (Vec::new(), Vec::new());
        let mut uses = vec![Vec::new(); bnf.nonterminals().len()];
        for (index, production) in bnf.productions().iter().enumerate() {
            starts.push(dots.len() as u32);
            let mut after = dots.len() as u32;
            for directive in flat.directives(ProductionId::new(index)) {
                let Some(symbol) = directive.symbol() else { continue };
                after += 1;
                if let Symbol::Nonterminal(used) = symbol {
                    let is_operand = matches!(directive, Directive::Call(_, Some(_)));
                    uses[used.index()].push((after, is_operand));
                }
            }
            for passed in 0..=production.right.len() {
                let rest = &production.right[passed..];
                let is_nullable = sets.all_nullable(rest);
                dots.push(Dot { left: production.left, rest, is_nullable, first: OnceCell::new() });
            }
        }
        let dotted_rules = Numbering::new();
        Self { flat, dots, starts, uses, dotted_rules, visits: Vec::new(), steps: 0, allowance: 0 }
    }

    pub fn start(&mut self, production: ProductionId) -> DottedRule {
        self.dotted(self.starts[production.index()], NO_CALLER)
    }

    pub fn first(&self, production: ProductionId) -> &TerminalSet {
        self.first_at(&self.dots[self.starts[production.index()] as usize])
    }

    pub fn is_nullable(&self, production: ProductionId) -> bool {
        self.dots[self.starts[production.index()] as usize].is_nullable
    }

    fn first_at<'d>(&self, dot: &'d Dot) -> &'d TerminalSet {
        dot.first.get_or_init(|| self.flat.sets.first_of(dot.rest))
    }

    fn dotted(&mut self, dot: u32, caller: DottedRule) -> DottedRule {
        let number = self.dotted_rules.number(dot, caller.0);
        if self.visits.len() < self.dotted_rules.len() {
            self.visits.push([0; 2]);
        }
        DottedRule(number)
    }

    /// After a finished production comes its caller, so that dotted rules which will behave alike
    /// are equal.
    fn after(&mut self, dot: u32, caller: DottedRule) -> DottedRule {
        if caller != NO_CALLER && self.dots[dot as usize + 1].rest.is_empty() {
            return caller;
        }
        self.dotted(dot + 1, caller)
    }

    /// The tokens that can come next at any of `dotted_rules`.
    pub fn next_tokens(&self, dotted_rules: &DottedRules) -> TerminalSet {
        let mut tokens = TerminalSet::new();
        for mut dotted in dotted_rules.iter().copied() {
            loop {
                let (dot, caller) = self.dotted_rules.pair(dotted.0);
                let dot = &self.dots[dot as usize];
                tokens.insert_all(self.first_at(dot));
                dotted = DottedRule(caller);
                if !dot.is_nullable {
                    break;
                }
                if dotted == NO_CALLER {
                    tokens.insert_all(self.flat.sets.follow(dot.left));
                    break;
                }
            }
        }
        tokens
    }

    /// Where `dotted_rules` can be after `token`.
    ///
    /// With `settled`, ways are left out that end an operand of that cycle only to take `token` as
    /// one of its ranked operators: precedence decides between those and taking it at once.
    pub fn step(
        &mut self,
        dotted_rules: &DottedRules,
        token: Terminal,
        settled: Option<RuleTypeId>,
    ) -> DottedRules {
        let flat = self.flat;
        self.steps += 1;
        let mut arrived = DottedRules::new();
        let mut waiting: Vec<(DottedRule, bool)> =
            dotted_rules.iter().map(|&dotted| (dotted, false)).collect();
        while let Some((dotted, past_operand)) = waiting.pop()
            && self.allowance > 0
        {
            let visit = &mut self.visits[dotted.0 as usize][usize::from(past_operand)];
            if *visit == self.steps {
                continue;
            }
            *visit = self.steps;
            self.allowance -= 1;
            let (dot, caller) = self.dotted_rules.pair(dotted.0);
            let caller = DottedRule(caller);
            let Dot { left, rest, .. } = self.dots[dot as usize];
            match *rest {
                [Symbol::Terminal(terminal), ..] if terminal == token => {
                    arrived.push(self.after(dot, caller));
                }
                [Symbol::Terminal(_), ..] => {}
                [Symbol::Nonterminal(inner), ..] => {
                    if !flat.sets.nullable(inner) && !flat.sets.first(inner).contains(token) {
                        continue;
                    }
                    let caller = self.after(dot, caller);
                    let yields = past_operand && flat.cycle(inner) == settled;
                    for &production in flat.bnf.productions_of(inner) {
                        let fits =
                            self.is_nullable(production) || self.first(production).contains(token);
                        if fits && !(yields && flat.branch(production).rank.is_some()) {
                            let start = self.dotted(self.starts[production.index()], caller);
                            waiting.push((start, past_operand));
                        }
                    }
                }
                [] if caller != NO_CALLER => waiting.push((caller, past_operand)),
                [] if flat.sets.follow(left).contains(token) => {
                    let is_settled = settled.is_some() && flat.cycle(left) == settled;
                    for index in 0..self.uses[left.index()].len() {
                        let (after, is_operand) = self.uses[left.index()][index];
                        let after = self.dotted(after, NO_CALLER);
                        waiting.push((after, past_operand || is_operand && is_settled));
                    }
                }
                [] => {}
            }
        }
        sorted_set(arrived)
    }
}
