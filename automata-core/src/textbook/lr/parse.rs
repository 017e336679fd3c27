//! Shifting and reducing, and the declared tree that comes of it.

use super::{Action, Augmented, StateId, Table};
use crate::grammar::{ProductionId, Terminal};
use crate::parser::{SyntaxError, Tree, TreeNodeId};

/// Before one token, beside a few for each entry of the stack. Only a rule that matches nothing, and
/// then itself, takes so many.
const MOST_REDUCTIONS: usize = 1 << 20;

/// A step of a rightmost derivation, backwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Shift(Terminal),
    Reduce(ProductionId),
}

/// Is told each action, or `None` for an error, after the stack and the position before it.
type Observer<'a> = &'a mut dyn FnMut(&[StateId], usize, Option<Action>);

/// What becomes of a token, once the parser has done all that it calls for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Taken,
    Refused,
    Endless,
}

impl Table<'_> {
    /// The end of input is implied. At a conflict that is not settled, it takes the first action.
    pub fn parse(&self, tokens: &[Terminal], observe: Observer) -> Result<Vec<Step>, SyntaxError> {
        let (bnf, mut stack, mut steps) = (&self.grammar.bnf, vec![StateId::new(0)], Vec::new());
        for (position, &token) in tokens.iter().chain([&bnf.end()]).enumerate() {
            let fate = self.fate(&stack, token);
            // The reductions before an error would hide some of what could have come.
            let could_come = |&other: &Terminal| self.fate(&stack, other) == Fate::Taken;
            let all = bnf.terminals_and_end().filter(|_| fate != Fate::Taken);
            let error = SyntaxError { position, expected: all.filter(could_come).collect() };
            loop {
                let action =
                    self.action(stack[stack.len() - 1], token).filter(|_| fate != Fate::Endless);
                observe(&stack, position, action);
                match action {
                    None => return Err(error),
                    Some(Action::Accept) => return Ok(steps),
                    Some(Action::Shift(target)) => {
                        stack.push(target);
                        steps.push(Step::Shift(token));
                        // An `EOF` in a rule leaves the end of input where it is.
                        if token != bnf.end() {
                            break;
                        }
                    }
                    Some(Action::Reduce(id)) => {
                        stack.truncate(stack.len() - bnf.production(id).right.len());
                        stack.push(self.goto(stack[stack.len() - 1], id));
                        steps.push(Step::Reduce(id));
                    }
                }
            }
        }
        unreachable!("the end of input is accepted or refused")
    }

    fn goto(&self, state: StateId, reduced: ProductionId) -> StateId {
        let left = self.grammar.bnf.production(reduced).left;
        self.automaton
            .state(state)
            .goto(left.into())
            .expect("an item with the dot before it was there")
    }

    /// It leaves `stack` as it is, and keeps what it would push above the part that it has not popped.
    fn fate(&self, mut stack: &[StateId], token: Terminal) -> Fate {
        let (bnf, mut pushed) = (&self.grammar.bnf, Vec::new());
        let top = |stack: &[StateId], pushed: &[StateId]| {
            *pushed.last().unwrap_or(&stack[stack.len() - 1])
        };
        for _ in 0..MOST_REDUCTIONS + stack.len() * bnf.nonterminals().len() {
            match self.action(top(stack, &pushed), token) {
                None => return Fate::Refused,
                Some(Action::Shift(target)) if token == bnf.end() => pushed.push(target),
                Some(Action::Shift(_) | Action::Accept) => return Fate::Taken,
                Some(Action::Reduce(id)) => {
                    let length = bnf.production(id).right.len();
                    stack = &stack[..stack.len() - length.saturating_sub(pushed.len())];
                    pushed.truncate(pushed.len().saturating_sub(length));
                    pushed.push(self.goto(top(stack, &pushed), id));
                }
            }
            if pushed.len() > self.automaton.states.len() + 1 {
                break;
            }
        }
        Fate::Endless
    }
}

impl Augmented {
    /// The tree of a whole parse, and what each token is taken as. Helpers leave no node.
    pub fn tree(&self, steps: &[Step]) -> (Tree, Vec<Terminal>) {
        let (mut nodes, mut tokens, mut finished) = (Vec::new(), Vec::new(), Vec::new());
        // For each symbol on the stack, its first token and its first node among `finished`.
        let mut stack: Vec<(usize, usize)> = Vec::new();
        for &step in steps {
            let here = (tokens.len(), finished.len());
            match step {
                Step::Shift(token) => {
                    stack.push(here);
                    tokens.extend(Some(token).filter(|&token| token != self.bnf.end()));
                }
                Step::Reduce(id) => {
                    let kept = stack.len() - self.bnf.production(id).right.len();
                    let (first_token, first_node) = stack.get(kept).copied().unwrap_or(here);
                    stack.truncate(kept);
                    stack.push((first_token, first_node));
                    if let Some(name) = self.traits(id).name {
                        tokens[first_token] = name;
                    } else if let Some(node) = self.node(id) {
                        nodes.push((
                            node,
                            first_token..tokens.len(),
                            finished.split_off(first_node),
                        ));
                        finished.push(TreeNodeId::new(nodes.len() - 1));
                    }
                }
            }
        }
        (Tree::of_nodes(nodes), tokens)
    }
}
