//! Finds the branches of `|` that a lazy pattern never takes.
//!
//! Such a pattern stops at its preferred match, so an early branch can hide a later one that would
//! match more. A branch is hidden if the rule is the same without it, yet it has a text of its own.
//!
//! The parser merges and factors branches, and parsing can be slow. So an empty group with a name
//! of its own is put before each branch, that text is parsed once, and a branch is switched off by
//! blocking its mark. A group around the branch would end the flags that it sets for later ones.

use std::collections::BTreeSet;

use regex_syntax::hir::Hir;

use super::expr::Expr;
use super::pattern::lower;
use super::{Nfa, Pattern, Rule, RuleId, Syntax, Witness, determinize, witness};

const WHOLE: RuleId = RuleId::new(0);
const CHANGED: RuleId = RuleId::new(1);

/// Compares a rule with changed copies of it, within a budget: each comparison builds a DFA.
///
/// A branch is known by the offset at which it starts.
#[derive(Debug)]
pub struct BranchTrial {
    whole: Rule,
    marked: Hir,
    context: Expr,
    states_left: usize,
}

impl BranchTrial {
    const MOST_STATES: usize = 10_000;

    /// A trial of some `branches` of `regex`. `around` is its rule, with an empty pattern in its
    /// place. `None` if it does not parse.
    pub fn new(
        regex: &str,
        syntax: Syntax,
        branches: &BTreeSet<usize>,
        around: Rule,
    ) -> Option<Self> {
        let marked = syntax.parse(&with_marks(regex, branches)).ok()?;
        let context = around.pattern.expr;
        let pattern = Pattern::parse(regex, syntax).ok()?.then(context.clone());
        let whole = Rule { pattern, except: around.except };
        Some(Self { whole, marked, context, states_left: Self::MOST_STATES })
    }

    /// Whether the rule surely matches just what it does without `branch`.
    pub fn is_same_without(&mut self, branch: usize) -> bool {
        self.differences(&[branch]).is_some_and(|differences| differences.is_empty())
    }

    /// A shortest text that a branch would match without its `rivals`, and that the rule does not
    /// match in full.
    pub fn lost_text(&mut self, rivals: &[usize]) -> Option<Witness> {
        let (_, lost) = self.differences(rivals)?.into_iter().find(|&(rule, _)| rule == CHANGED)?;
        Some(lost)
    }

    fn without(&self, branches: &[usize]) -> Option<Rule> {
        let marks: Vec<String> = branches.iter().map(|&branch| mark(branch)).collect();
        let encoding = self.whole.pattern.encoding;
        let expr = lower(&self.marked, encoding, &marks).ok()?;
        let pattern = Pattern { expr, encoding }.then(self.context.clone());
        Some(Rule { pattern, except: self.whole.except.clone() })
    }

    /// Inputs on which the rule gets further with the `branches` or without them, shortest first.
    /// `None` once the budget is spent.
    fn differences(&mut self, branches: &[usize]) -> Option<Vec<(RuleId, Witness)>> {
        if self.states_left == 0 {
            return None;
        }
        // An automaton that is too large spends all of it.
        let budget = std::mem::take(&mut self.states_left);
        let rules = [self.whole.clone(), self.without(branches)?];
        let nfa = Nfa::new(self.whole.pattern.encoding, &rules, &[vec![WHOLE, CHANGED]]).ok()?;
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

fn mark(branch: usize) -> String {
    format!("__derivant_branch_{branch}")
}

fn with_marks(regex: &str, branches: &BTreeSet<usize>) -> String {
    let mut marked = String::new();
    let mut copied = 0;
    for &branch in branches {
        marked += &regex[copied..branch];
        marked += &format!("(?<{}>)", mark(branch));
        copied = branch;
    }
    marked + &regex[copied..]
}
