//! Full backtracking: a depth-first search over all the moves of a pushdown automaton.
//!
//! Unlike a PEG it also goes back into rules that have already matched, so it accepts exactly the
//! grammar's language.

use crate::grammar::{Nonterminal, ProductionId, Symbol, Terminal, TerminalSet};
use crate::parser::{Action, SyntaxError};

/// An automaton that may have several moves. `rest` is the unread input, with its end.
pub trait Pushdown {
    type Stack: Clone;

    /// The start symbol, over the end of input.
    fn initial(&mut self) -> Self::Stack;

    fn peek(&self, stack: &mut Self::Stack) -> Option<Symbol>;

    /// Whether `token` matches `top`, which is the top symbol.
    fn matches(&self, _stack: &Self::Stack, top: Terminal, token: Terminal) -> bool {
        top == token
    }

    /// The productions to try for the top symbol, in order.
    fn options(
        &self,
        stack: &Self::Stack,
        top: Nonterminal,
        rest: &[Terminal],
    ) -> Vec<ProductionId>;

    fn perform(&mut self, stack: &mut Self::Stack, action: Action, rest: &[Terminal]);

    /// The tokens that could be matched next.
    fn next_tokens(&self, stack: &Self::Stack) -> TerminalSet;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Step(Action),
    /// A dead end. All but this many of the steps that still stood are undone.
    Retreat(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The first leftmost derivation that was found.
    Accepted(Vec<Action>),
    Refused(SyntaxError),
    /// The steps ran out, with this many tokens matched at best.
    GaveUp(usize),
}

/// Parses `tokens`, which close with the end of input, in at most `max_steps` steps.
pub fn backtrack<P: Pushdown>(
    pushdown: &mut P,
    tokens: &[Terminal],
    max_steps: usize,
    observe: &mut dyn FnMut(Event),
) -> Verdict {
    let mut verdict = Search::new(pushdown, tokens, None).run(max_steps, observe);
    // What could have come is worked out only where it matters, which a first search has to find.
    if let Verdict::Refused(error) = &verdict {
        verdict = Search::new(pushdown, tokens, Some(error.position)).run(max_steps, &mut |_| {});
    }
    verdict
}

/// Where the search can go back to.
struct ChoicePoint<Stack> {
    stack: Stack,
    position: usize,
    steps_before: usize,
    untried: std::vec::IntoIter<ProductionId>,
}

struct Search<'a, P: Pushdown> {
    pushdown: &'a mut P,
    tokens: &'a [Terminal],
    stack: P::Stack,
    position: usize,
    actions: Vec<Action>,
    choice_points: Vec<ChoicePoint<P::Stack>>,
    furthest: usize,
    watched: Option<usize>,
    expected: TerminalSet,
}

impl<'a, P: Pushdown> Search<'a, P> {
    fn new(pushdown: &'a mut P, tokens: &'a [Terminal], watched: Option<usize>) -> Self {
        Self {
            stack: pushdown.initial(),
            pushdown,
            tokens,
            position: 0,
            actions: Vec::new(),
            choice_points: Vec::new(),
            furthest: 0,
            watched,
            expected: TerminalSet::new(),
        }
    }

    fn run(mut self, max_steps: usize, observe: &mut dyn FnMut(Event)) -> Verdict {
        self.arrive();
        for _ in 0..max_steps {
            let Some(action) = self.advance().or_else(|| self.retreat(observe)) else {
                let (position, expected) = (self.furthest, self.expected);
                return Verdict::Refused(SyntaxError { position, expected });
            };
            observe(Event::Step(action));
            self.pushdown.perform(&mut self.stack, action, &self.tokens[self.position..]);
            self.actions.push(action);
            let Action::Match(_) = action else { continue };
            // The end of input is not consumed: an `EOF` may match it before the stack's last symbol.
            if self.position + 1 < self.tokens.len() {
                self.position += 1;
                self.arrive();
            } else if self.pushdown.peek(&mut self.stack).is_none() {
                return Verdict::Accepted(self.actions);
            }
        }
        Verdict::GaveUp(self.furthest)
    }

    fn arrive(&mut self) {
        self.furthest = self.furthest.max(self.position);
        if self.watched == Some(self.position) {
            self.expected.insert_all(&self.pushdown.next_tokens(&self.stack));
        }
    }

    fn advance(&mut self) -> Option<Action> {
        let rest = &self.tokens[self.position..];
        let top = match self.pushdown.peek(&mut self.stack)? {
            Symbol::Terminal(wanted) => {
                let matches = self.pushdown.matches(&self.stack, wanted, rest[0]);
                return matches.then_some(Action::Match(wanted));
            }
            Symbol::Nonterminal(top) => top,
        };
        let mut untried = self.pushdown.options(&self.stack, top, rest).into_iter();
        let first = untried.next()?;
        if untried.len() > 0 {
            let (stack, position, steps_before) =
                (self.stack.clone(), self.position, self.actions.len());
            self.choice_points.push(ChoicePoint { stack, position, steps_before, untried });
        }
        Some(Action::Expand(first))
    }

    fn retreat(&mut self, observe: &mut dyn FnMut(Event)) -> Option<Action> {
        let point = self.choice_points.last_mut()?;
        let production = point.untried.next()?;
        self.stack = point.stack.clone();
        self.position = point.position;
        self.actions.truncate(point.steps_before);
        self.choice_points.pop_if(|point| point.untried.len() == 0);
        observe(Event::Retreat(self.actions.len()));
        Some(Action::Expand(production))
    }
}
