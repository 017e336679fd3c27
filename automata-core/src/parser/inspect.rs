//! What it takes for a [`Machine`] to answer as a generated parser does, and to try every branch.

use super::machine::Stack;
use super::{Action, Directive, FlatGrammar, Machine};
use crate::grammar::{Nonterminal, ProductionId, Symbol, Terminal, TerminalSet};
use crate::textbook::Pushdown;

impl Machine<'_> {
    /// For each of `next`, the nodes that it would begin after `prefix`, outermost first.
    pub fn begun_by(self, prefix: &[Terminal], next: &TerminalSet) -> Vec<Vec<Nonterminal>> {
        let sure = prefix.len().saturating_sub(self.decisions.depth() - 1);
        let mut stack = self.start();
        (0..sure).for_each(|at| _ = self.take(&mut stack, &prefix[at..], &mut Vec::new()));
        let begun = |token| {
            let known = [&prefix[sure..], &[token]].concat();
            let onward = |ways: Vec<(Stack, Vec<Action>)>, from| {
                ways.iter().flat_map(|(stack, _)| self.successors(stack, &known[from..])).collect()
            };
            let ways = (0..known.len()).fold(vec![(stack.clone(), Vec::new())], onward);
            ways.first().map_or_else(Vec::new, |(_, actions)| self.left_open(actions))
        };
        next.iter().map(begun).collect()
    }

    /// The nonterminals that `actions` expand and that hold the token which they end with.
    fn left_open(self, actions: &[Action]) -> Vec<Nonterminal> {
        let mut open: Vec<(Nonterminal, usize)> = Vec::new();
        for action in actions {
            while open.pop_if(|(_, symbols_left)| *symbols_left == 0).is_some() {}
            if let Action::Expand(id) = *action {
                open.last_mut().into_iter().for_each(|(_, symbols_left)| *symbols_left -= 1);
                let production = self.flat.bnf.production(id);
                open.push((production.left, production.right.len()));
            }
        }
        open.into_iter().map(|(left, _)| left).collect()
    }
}

impl FlatGrammar {
    /// How many of a [run](Machine::run)'s `actions` are taken before the tree is higher than
    /// `max_depth`. `None` if it never is.
    pub fn passes_depth(&self, actions: &[Action], max_depth: usize) -> Option<usize> {
        // For each open node, the height of its highest child so far.
        let mut open: Vec<usize> = Vec::new();
        let mut last_built = 0;
        let mut waiting: Vec<Directive> = Vec::new();
        for (step, &action) in actions.iter().enumerate() {
            waiting.pop();
            if let Action::Expand(production) = action {
                waiting.extend(self.directives(production).iter().rev());
            }
            while let Some(directive) = waiting.pop_if(|directive| directive.symbol().is_none()) {
                if let Directive::Build(_) = directive {
                    last_built = 1 + open.pop().unwrap_or(0);
                    open.last_mut().into_iter().for_each(|it| *it = last_built.max(*it));
                } else if directive == Directive::Reopen {
                    open.push(last_built);
                    if open.len() + last_built > max_depth {
                        return Some(step + 1);
                    }
                }
            }
            if let Some(Directive::Call(..)) = waiting.last() {
                open.push(0);
                if open.len() > max_depth {
                    return Some(step + 1);
                }
            }
        }
        None
    }
}

/// Its only choices are its conflicts, so precedence and `greedy` hold.
impl Pushdown for Machine<'_> {
    type Stack = Stack;

    fn initial(&mut self) -> Stack {
        self.start()
    }

    fn peek(&self, stack: &mut Stack) -> Option<Symbol> {
        self.top(stack)
    }

    fn options(&self, stack: &Stack, top: Nonterminal, rest: &[Terminal]) -> Vec<ProductionId> {
        self.choices(stack, top, rest)
    }

    fn perform(&mut self, stack: &mut Stack, action: Action, _: &[Terminal]) {
        self.apply(stack, action);
    }

    fn next_tokens(&self, stack: &Stack) -> TerminalSet {
        let all = self.flat.bnf.terminals().chain([self.flat.bnf.end()]);
        all.filter(|&token| !self.successors(stack, &[token]).is_empty()).collect()
    }
}
