//! The pushdown flat of a grammar, run directly on token kinds.

use super::{Decisions, Directive, FlatGrammar, Level, Outcome, SwitchId, Tree};
use crate::grammar::{Nonterminal, ProductionId, Symbol, Terminal, TerminalSet};
use crate::sort::sort;

/// A step of a leftmost derivation in [`FlatGrammar::bnf`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Expand(ProductionId),
    Match(Terminal),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// The index of the first token that no valid input continues with.
    pub position: usize,
    pub expected: TerminalSet,
}

#[derive(Clone, Copy)]
pub struct Machine<'a> {
    pub(super) flat: &'a FlatGrammar,
    pub(super) decisions: &'a Decisions,
}

/// What is still to be matched, innermost last.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Stack(Vec<Frame>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Frame {
    production: ProductionId,
    next_op: usize,
    floor: Level,
    barred: Option<Level>,
}

impl<'a> Machine<'a> {
    pub(super) fn new(flat: &'a FlatGrammar, decisions: &'a Decisions) -> Self {
        Self { flat, decisions }
    }

    pub fn parse(self, tokens: &[Terminal]) -> Result<Tree, SyntaxError> {
        let (actions, verdict) = self.run(tokens);
        verdict.map(|()| Tree::new(self.flat, &actions))
    }

    /// The steps taken on `tokens`, up to their end or to an error. The end of input is implied.
    /// At a conflict it takes the first branch.
    pub fn run(self, tokens: &[Terminal]) -> (Vec<Action>, Result<(), SyntaxError>) {
        let tokens = [tokens, &[self.flat.bnf.end()]].concat();
        let mut actions = vec![Action::Expand(self.root())];
        let mut stack = self.start();
        for position in 0..tokens.len() {
            if !self.take(&mut stack, &tokens[position..], &mut actions) {
                return (actions, Err(self.locate_error(&tokens, position)));
            }
        }
        (actions, Ok(()))
    }

    /// Whether [`run`](Self::run) succeeds. It locates no error, which tries every way through
    /// each conflict and so may take exponential time in a grammar that has some.
    pub(super) fn accepts(self, tokens: &[Terminal]) -> bool {
        let tokens = [tokens, &[self.flat.bnf.end()]].concat();
        let mut stack = self.start();
        (0..tokens.len())
            .all(|position| self.take(&mut stack, &tokens[position..], &mut Vec::new()))
    }

    fn root(self) -> ProductionId {
        self.flat.bnf.productions_of(self.flat.bnf.start())[0]
    }

    pub(super) fn start(self) -> Stack {
        Stack(vec![Frame {
            production: self.root(),
            next_op: 0,
            floor: Level::LOOSEST,
            barred: None,
        }])
    }

    /// Matches the first of `tokens`, if it can.
    pub(super) fn take(
        self,
        stack: &mut Stack,
        tokens: &[Terminal],
        actions: &mut Vec<Action>,
    ) -> bool {
        loop {
            let action = match self.top(stack) {
                Some(Symbol::Terminal(wanted)) if wanted == tokens[0] => Action::Match(wanted),
                Some(Symbol::Nonterminal(fork)) => {
                    match self.choices(stack, fork, tokens).first() {
                        Some(&production) => Action::Expand(production),
                        None => return false,
                    }
                }
                _ => return false,
            };
            self.apply(stack, action);
            actions.push(action);
            if let Action::Match(_) = action {
                return true;
            }
        }
    }

    /// Lookahead may have led the run astray, so the last few tokens are tried every way.
    fn locate_error(self, tokens: &[Terminal], failed: usize) -> SyntaxError {
        let sure = failed.saturating_sub(self.decisions.depth() - 1);
        let mut stack = self.start();
        (0..sure)
            .for_each(|position| _ = self.take(&mut stack, &tokens[position..], &mut Vec::new()));
        let is_viable = |known: &[Terminal]| {
            let onward = |stacks: Vec<Stack>, from| {
                let ways = stacks.iter().flat_map(|stack| self.successors(stack, &known[from..]));
                ways.map(|(stack, _)| stack).collect()
            };
            !(0..known.len()).fold(vec![stack.clone()], onward).is_empty()
        };
        let position =
            (failed..tokens.len()).find(|&last| !is_viable(&tokens[sure..=last])).unwrap_or(failed);
        let all = self.flat.bnf.terminals().chain([self.flat.bnf.end()]);
        let expected =
            all.filter(|&next| is_viable(&[&tokens[sure..position], &[next]].concat())).collect();
        SyntaxError { position, expected }
    }

    /// Every way to match the first of `known`, whatever comes after them.
    pub(super) fn successors(self, stack: &Stack, known: &[Terminal]) -> Vec<(Stack, Vec<Action>)> {
        let mut done = Vec::new();
        let mut waiting = vec![(stack.clone(), Vec::new())];
        while let Some((mut stack, mut actions)) = waiting.pop() {
            match self.top(&mut stack) {
                Some(Symbol::Terminal(wanted)) if wanted == known[0] => {
                    self.apply(&mut stack, Action::Match(wanted));
                    actions.push(Action::Match(wanted));
                    done.push((stack, actions));
                }
                Some(Symbol::Nonterminal(fork)) => {
                    let choices = self.choices(&stack, fork, known);
                    for (production, (mut stack, mut actions)) in
                        choices.iter().zip(std::iter::repeat_n((stack, actions), choices.len()))
                    {
                        self.apply(&mut stack, Action::Expand(*production));
                        actions.push(Action::Expand(*production));
                        waiting.push((stack, actions));
                    }
                }
                _ => {}
            }
        }
        done
    }

    /// The next symbol to deal with, once the operations before it are done.
    pub(super) fn top(self, stack: &mut Stack) -> Option<Symbol> {
        loop {
            let frame = stack.0.last_mut()?;
            match self.flat.directives(frame.production).get(frame.next_op) {
                None => _ = stack.0.pop(),
                Some(directive) if directive.symbol().is_some() => return directive.symbol(),
                Some(&directive) => {
                    frame.next_op += 1;
                    if let Directive::Bar(level) = directive {
                        frame.barred = level;
                    }
                }
            }
        }
    }

    /// Replaces the [top](Self::top) symbol.
    pub(super) fn apply(self, stack: &mut Stack, action: Action) {
        let Some(frame) = stack.0.last_mut() else { return };
        let directives = self.flat.directives(frame.production);
        let (floor, barred) = match directives[frame.next_op] {
            Directive::Call(_, floor) => (floor.unwrap_or(Level::LOOSEST), None),
            _ => (frame.floor, frame.barred),
        };
        frame.next_op += 1;
        if frame.next_op == directives.len() {
            stack.0.pop();
        }
        if let Action::Expand(production) = action {
            stack.0.push(Frame { production, next_op: 0, floor, barred });
        }
    }

    /// The symbols still to be matched, the next one first.
    pub(super) fn symbols(self, stack: &Stack) -> impl Iterator<Item = Symbol> {
        let rest = move |frame: &Frame| {
            self.flat.directives(frame.production)[frame.next_op..]
                .iter()
                .filter_map(|directive| directive.symbol())
        };
        stack.0.iter().rev().flat_map(rest)
    }

    /// The productions of the top symbol `fork` that the `known` tokens and precedence allow.
    pub(super) fn choices(
        self,
        stack: &Stack,
        fork: Nonterminal,
        known: &[Terminal],
    ) -> Vec<ProductionId> {
        let productions = self.flat.bnf.productions_of(fork);
        let (Some(decision), Some(frame)) = (self.decisions.get(fork), stack.0.last()) else {
            return productions.to_vec();
        };
        let mut branches = Vec::new();
        self.branches(decision.switch, known, &mut branches);
        let within_precedence = |branch: usize| match self.flat.branch(productions[branch]).rank {
            Some(rank) if rank.level < frame.floor => decision.otherwise,
            Some(rank) if Some(rank.level) == frame.barred => None,
            _ => Some(branch),
        };
        let mut choices: Vec<_> = branches
            .into_iter()
            .filter_map(within_precedence)
            .map(|branch| productions[branch])
            .collect();
        sort(&mut choices);
        choices.dedup();
        choices
    }

    fn branches(self, switch: SwitchId, known: &[Terminal], found: &mut Vec<usize>) {
        let switch = self.decisions.switch(switch);
        let mut fitting = switch
            .cases
            .iter()
            .filter(|(tokens, _)| known.first().is_none_or(|&next| tokens.contains(next)))
            .peekable();
        if fitting.peek().is_none() {
            found.extend(switch.default);
        }
        for (_, outcome) in fitting {
            match outcome {
                Outcome::Branch(branch) => found.push(*branch),
                Outcome::Conflict(branches) => found.extend(branches),
                Outcome::Peek(next) => {
                    self.branches(*next, known.get(1..).unwrap_or_default(), found)
                }
            }
        }
    }
}
