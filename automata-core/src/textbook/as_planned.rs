//! A derived parser's own stack machine, for backtracking through it.

use derivant_base::recogniser::{Address, Need, Op, Rival, Walker};

use super::Pushdown;
use crate::grammar::{Nonterminal, ProductionId, Symbol, Terminal, TerminalSet};
use crate::parser::{Action, Machine};

/// A walker, and beside it the symbols that it has still to match, the next one last.
#[derive(Clone)]
pub struct Configuration {
    symbols: Vec<Symbol>,
    walker: Walker,
    calls: Vec<Address>,
}

impl Machine<'_> {
    /// The ways on from the fork that is on top.
    fn rivals(self, stack: &Configuration, token: Terminal) -> Vec<Rival> {
        let mut rivals = Vec::new();
        if let Op::Fork(fork) = self.program.op(stack.walker.at) {
            let token = self.flat.kind(token);
            stack.walker.rivals(self.program, &stack.calls, (fork, token), &mut rivals);
        }
        rivals
    }

    fn can_take_as_keyword(self, id: ProductionId, keyword: Terminal) -> bool {
        let (production, sets) = (self.flat.bnf.production(id), &self.flat.sets);
        sets.first_of(&production.right).contains(keyword)
            || sets.all_nullable(&production.right)
                && sets.follow(production.left).contains(keyword)
    }

    fn can_take(self, stack: &Configuration, token: Terminal) -> bool {
        let mut waiting =
            vec![Configuration { symbols: Vec::new(), calls: stack.calls.clone(), ..*stack }];
        while let Some(mut way) = waiting.pop() {
            match way.walker.run(self.program, &mut way.calls, &mut |_| {}) {
                Need::Token(..) if self.program.matches(way.walker.at, self.flat.kind(token)) => {
                    return true;
                }
                Need::End if token == self.flat.bnf.end() => {
                    way.walker.pass_token();
                    waiting.push(way);
                }
                Need::Choice(_) => {
                    for rival in self.rivals(&way, token) {
                        way.walker.choose(rival);
                        waiting.push(way.clone());
                    }
                }
                _ => {}
            }
        }
        false
    }
}

/// It tries what one token leaves open, so precedence and `greedy` hold.
impl Pushdown for Machine<'_> {
    type Stack = Configuration;

    fn initial(&mut self) -> Configuration {
        let symbols = self.flat.bnf.productions()[0].right.iter().rev().copied().collect();
        Configuration { symbols, walker: Walker::new(Address::START), calls: Vec::new() }
    }

    fn peek(&self, stack: &mut Configuration) -> Option<Symbol> {
        stack.walker.run(self.program, &mut stack.calls, &mut |_| {});
        stack.symbols.last().copied()
    }

    fn matches(&self, stack: &Configuration, top: Terminal, token: Terminal) -> bool {
        top == token || self.program.matches(stack.walker.at, self.flat.kind(token))
    }

    fn options(
        &self,
        stack: &Configuration,
        top: Nonterminal,
        rest: &[Terminal],
    ) -> Vec<ProductionId> {
        let productions = self.flat.bnf.productions_of(top);
        if !self.flat.is_fork(top) {
            return productions.to_vec();
        }
        let rivals = self.rivals(stack, rest[0]);
        let mut options: Vec<_> = rivals.iter().map(|it| productions[it.branch.index()]).collect();
        if self.flat.keywords.iter().any(|keywords| keywords.contains(rest[0])) {
            options.sort_by_key(|&id| !self.can_take_as_keyword(id, rest[0]));
        }
        options
    }

    fn perform(&mut self, stack: &mut Configuration, action: Action, rest: &[Terminal]) {
        stack.symbols.pop();
        let Action::Expand(id) = action else { return stack.walker.pass_token() };
        let production = self.flat.bnf.production(id);
        stack.symbols.extend(production.right.iter().rev());
        if self.flat.is_fork(production.left) {
            let productions = self.flat.bnf.productions_of(production.left);
            let rivals = self.rivals(stack, rest[0]);
            if let Some(&rival) =
                rivals.iter().find(|rival| productions[rival.branch.index()] == id)
            {
                stack.walker.choose(rival);
            }
        }
    }

    fn next_tokens(&self, stack: &Configuration) -> TerminalSet {
        self.tokens().filter(|&token| self.can_take(stack, token)).collect()
    }
}
