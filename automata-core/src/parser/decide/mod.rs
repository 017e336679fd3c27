//! Which branch each fork takes on which tokens.
//!
//! FIRST and FOLLOW decide nearly everything. A token that several branches share goes to
//! precedence, then to `greedy`, then to more lookahead. What is left is read ahead at run time
//! where the grammar allows that, and is otherwise a conflict.

mod decider;
mod decisions;
mod explorer;
mod race;

pub use decider::Decider;
pub use decisions::{
    Decision, Decisions, OpenTie, Outcome, Rival, Switch, SwitchId, Unsettled, pairs,
};
pub use explorer::Keywords;

use super::{FlatGrammar, Grammar, Lookahead};

/// Conflicts are those that the grammar has while its soft keywords are only keywords. Whatever
/// more is undecided once they are names too is read ahead.
pub fn decide(grammar: &Grammar, flat: &FlatGrammar) -> Decisions {
    let hard = Decider::new(grammar, flat, Keywords::Hard);
    if flat.keywords.is_empty() {
        return hard.decide_forks(&|_| true);
    }
    let hard = hard.decide_forks(&|fork| flat.lookahead(fork) != Lookahead::ANY);
    let mut decisions = Decider::new(grammar, flat, Keywords::Soft).decide_forks(&|_| true);
    decisions.effort += hard.effort;
    decisions.unsettled = hard.unsettled;
    decisions.greedy_used.extend(hard.greedy_used);
    decisions.prefer_used.extend(hard.prefer_used);
    decisions
}
