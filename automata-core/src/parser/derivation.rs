//! Leftmost derivations in the flat grammar.

use derivant_base::recogniser::Branch;

use super::FlatGrammar;
use crate::grammar::{ProductionId, Symbol, Terminal};

/// A step of a leftmost derivation in [`FlatGrammar::bnf`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Expand(ProductionId),
    /// The terminal as the rule has it: for a soft keyword that is taken as a name, the name.
    Match(Terminal),
}

impl FlatGrammar {
    /// The input that `actions` match. `None` if a token comes after an `EOF`.
    pub(super) fn input(&self, actions: &[Action]) -> Option<Vec<Terminal>> {
        let token = |action: &Action| match *action {
            Action::Match(token) => Some(token),
            Action::Expand(_) => None,
        };
        let mut tokens: Vec<Terminal> = actions.iter().filter_map(token).collect();
        while tokens.pop_if(|last| *last == self.bnf.end()).is_some() {}
        (!tokens.contains(&self.bnf.end())).then_some(tokens)
    }

    /// The leftmost derivation that takes these branches at its forks, as far as they and
    /// `token_count` tokens go.
    pub(super) fn derivation(&self, choices: &[Branch], mut token_count: usize) -> Vec<Action> {
        let (mut actions, mut choices) = (Vec::new(), choices.iter());
        let mut waiting = vec![Symbol::from(self.bnf.start())];
        while let Some(symbol) = waiting.pop() {
            match symbol {
                Symbol::Terminal(_) if token_count == 0 => break,
                Symbol::Terminal(terminal) => {
                    token_count -= 1;
                    actions.push(Action::Match(terminal));
                }
                Symbol::Nonterminal(left) => {
                    let branch = if self.is_fork(left) { choices.next() } else { Some(&Branch(0)) };
                    let Some(branch) = branch else { break };
                    let production = self.bnf.productions_of(left)[branch.index()];
                    waiting.extend(self.bnf.production(production).right.iter().rev());
                    actions.push(Action::Expand(production));
                }
            }
        }
        actions
    }
}
