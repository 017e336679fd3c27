//! Finds the branches of `|` that a lazy pattern never takes.
//!
//! Such a pattern stops at its preferred match, so an early branch can hide a later one that would
//! match more. A branch is hidden if the rule is the same without it, yet it has a text of its own.

use super::{Nfa, Rule, RuleId, Witness, determinize, witness};

const WHOLE: RuleId = RuleId::new(0);
const CHANGED: RuleId = RuleId::new(1);

/// Compares a rule with changed copies of it, within a budget: each comparison builds a DFA.
#[derive(Debug)]
pub struct BranchTrial<'r> {
    whole: &'r Rule,
    states_left: usize,
}

impl<'r> BranchTrial<'r> {
    const MOST_STATES: usize = 10_000;

    /// A trial of the branches of `whole`.
    pub fn new(whole: &'r Rule) -> Self {
        Self { whole, states_left: Self::MOST_STATES }
    }

    /// Whether the rule surely matches just what it does `without` a branch.
    pub fn is_same_as(&mut self, without: Rule) -> bool {
        self.differences(without).is_some_and(|differences| differences.is_empty())
    }

    /// A shortest text that a branch would match `alone`, and that the rule does not match in full.
    pub fn lost_text(&mut self, alone: Rule) -> Option<Witness> {
        let (_, lost) = self.differences(alone)?.into_iter().find(|&(rule, _)| rule == CHANGED)?;
        Some(lost)
    }

    /// Inputs on which one of the two gets further, shortest first. `None` once the budget is spent.
    fn differences(&mut self, changed: Rule) -> Option<Vec<(RuleId, Witness)>> {
        if self.states_left == 0 {
            return None;
        }
        // An automaton that is too large spends all of it.
        let budget = std::mem::take(&mut self.states_left);
        let (encoding, rules) = (changed.pattern.encoding, [self.whole.clone(), changed]);
        let nfa = Nfa::new(encoding, &rules, &[vec![WHOLE, CHANGED]]).ok()?;
        let subsets = determinize(&nfa).ok()?;
        let mut differences = Vec::new();
        for (state, witness) in witness::search(subsets.dfa()).ok()? {
            if let &[only] = subsets.dfa().accepted(state) {
                differences.push((only, witness));
            }
        }
        self.states_left = budget.saturating_sub(nfa.states.len() + subsets.dfa().state_count());
        Some(differences)
    }
}
