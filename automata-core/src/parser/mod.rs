//! From rules as users declare them to a deterministic parser, or to the reasons why there is none.
//!
//! A [`Grammar`] is checked for [`Defect`]s, gets a copy of each rule for each restriction on it,
//! and is lowered to a [`Plan`]: factored, with left
//! recursion as loops. The plan is what code is generated from. Flattened, it is a
//! [`FlatGrammar`], plain BNF on which the [`Decisions`] are made. Those two are assembled into a
//! program for the recogniser.
//!
//! This module serves derivant's own crates and may change in any release.

mod ambiguity;
mod assemble;
mod claims;
mod decide;
mod defect;
mod derivation;
mod explain;
mod flat;
mod graph;
#[cfg(feature = "tooling")]
mod height;
mod item;
mod lower;
mod machine;
mod one_way;
mod operators;
#[cfg(feature = "tooling")]
mod plain;
pub mod plan;
mod rules;
mod skim;
mod structure;
mod tree;
mod unreached;
mod views;

pub use ambiguity::Ambiguity;
pub use assemble::Assembly;
use assemble::Nodes;
pub use decide::{Decision, Decisions, Outcome, Switch, SwitchId};
pub use defect::Defect;
pub use derivation::Action;
pub use explain::{Choice, Conflict, Cure, Cut, Example, Patience, Reading};
pub use flat::{Directive, FlatGrammar, Origin, kind};
pub use machine::{Machine, SyntaxError};
#[cfg(feature = "tooling")]
pub use plain::{Meaning, Plain};
pub use plan::Plan;
pub use rules::{
    AltId, Alternative, Associativity, Atom, Grammar, Item, Level, Lookahead, Precedence, Repeat,
    Restriction, RestrictionId, Rule, RuleTypeId, Shaping, Side, Slot, SoftKeyword,
};
pub use skim::{SkimTables, Skimmer};
pub use tree::{Tree, TreeNode, TreeNodeId};
pub use unreached::Unreached;

use std::cell::OnceCell;
use std::collections::HashSet;

use crate::grammar::Terminal;
use decide::Unsettled;
use operators::Operators;
use structure::Structure;
use views::Views;

/// Everything known about a grammar without defects. It has a parser if it has no conflicts either.
#[derive(Debug)]
pub struct Analysis {
    pub plan: Plan,
    pub flat: FlatGrammar,
    pub decisions: Decisions,
    structure: Structure,
    operators: Operators,
    assembly: OnceCell<Assembly>,
    /// For the search for inputs with two trees. It is read when the first conflict is asked for.
    pub patience: Patience,
    two_trees: OnceCell<Vec<Unsettled>>,
    built: OnceCell<HashSet<AltId>>,
}

/// An option that settles nothing in this grammar. Another start symbol may still need it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Hint {
    Greedy(AltId, Terminal),
    Precedence(AltId),
    Prefer(AltId),
}

/// All that comes before lowering.
fn check(grammar: &Grammar) -> Result<(Structure, Operators, Views), Vec<Defect>> {
    let structure = Structure::new(grammar);
    defect::none(defect::in_rules(grammar, &structure))?;
    let operators = Operators::new(grammar, &structure);
    defect::none(operators.defects(grammar, &structure))?;
    let views = Views::new(grammar, &structure, &operators)?;
    Ok((structure, operators, views))
}

impl Analysis {
    pub fn new(grammar: &Grammar) -> Result<Self, Vec<Defect>> {
        let (structure, operators, views) = check(grammar)?;
        let plan = lower::lower(grammar, &structure, &views).map_err(|defect| vec![defect])?;
        let flat = FlatGrammar::new(grammar, &plan);
        let decisions = decide::decide(grammar, &flat);
        defect::none(defect::in_decisions(&flat, &decisions))?;
        Ok(Self {
            plan,
            flat,
            decisions,
            structure,
            operators,
            assembly: OnceCell::new(),
            patience: Patience::default(),
            two_trees: OnceCell::new(),
            built: OnceCell::new(),
        })
    }

    pub fn reaches(&self, rule: RuleTypeId) -> bool {
        self.structure.reached.contains(&rule)
    }

    /// Whether it has no conflict, as far as the search for two trees can tell.
    pub fn is_deterministic(&self) -> bool {
        self.decisions.unsettled.is_empty() && self.two_trees().is_empty()
    }

    /// Whether a conflict was found at `fork` on `token`, even if the fork would read ahead there.
    #[cfg(feature = "tooling")]
    pub fn has_conflict_at(&self, fork: crate::grammar::Nonterminal, token: Terminal) -> bool {
        self.undecided().any(|conflict| conflict.fork == fork && conflict.tokens[0] == token)
    }

    /// The rivals of the first conflict, and the tokens that do not tell them apart.
    #[cfg(feature = "tooling")]
    pub fn first_conflict(&self) -> Option<(Vec<AltId>, &[Terminal])> {
        let Unsettled { rivals, tokens, .. } = self.decisions.unsettled.first()?;
        Some((
            rivals.iter().filter_map(|rival| rival.alternatives.first().copied()).collect(),
            tokens,
        ))
    }

    /// The shortest input that was found to have two trees at a decision that reads ahead.
    #[cfg(feature = "tooling")]
    pub fn ambiguity(&self) -> Option<&Ambiguity> {
        self.two_trees()
            .iter()
            .filter_map(|it| it.ambiguity.as_deref())
            .min_by_key(|it| it.input.len())
    }

    fn two_trees(&self) -> &[Unsettled] {
        self.two_trees.get_or_init(|| explain::find_two_trees(self, &|_| true))
    }

    fn undecided(&self) -> impl Iterator<Item = &Unsettled> {
        self.decisions.unsettled.iter().chain(self.two_trees())
    }

    /// About how many microseconds it took to make, in a debug build.
    fn effort(&self) -> usize {
        40 * self.flat.bnf.productions().len() + self.decisions.effort / 2
    }

    /// The conflicts, one for each cause, with examples and cures that have been tried.
    pub fn conflicts(&self, grammar: &Grammar) -> Vec<Conflict> {
        self.conflicts_with(grammar, &|_| true)
    }

    /// The same for a notation in which only some cures `can_be_written`. A lookahead always can.
    pub fn conflicts_with(
        &self,
        grammar: &Grammar,
        can_be_written: &dyn Fn(&Cure) -> bool,
    ) -> Vec<Conflict> {
        explain::explain(grammar, self, can_be_written)
    }

    /// Each `greedy`, precedence and `prefer` that settles nothing.
    ///
    /// A start symbol that recurs, such as an expression, is often part of another start symbol's
    /// grammar as well. A `greedy` at its very end may be meant for that one, and is let be.
    pub fn idle_hints(&self, grammar: &Grammar) -> Vec<Hint> {
        let mut alternatives = self.structure.alternatives(grammar);
        let start_recurs =
            alternatives.any(|id| grammar.alternative(id).rules().contains(&grammar.start));
        let is_needed = |hint| {
            self.decisions.greedy_used.contains(&hint)
                || start_recurs && self.decisions.greedy_at_end.contains(&hint)
        };
        let mut idle = Vec::new();
        for id in self.structure.alternatives(grammar) {
            let alternative = grammar.alternative(id);
            let greedy = alternative.greedy.iter().filter(|&&token| !is_needed((id, token)));
            idle.extend(greedy.map(|&token| Hint::Greedy(id, token)));
            let is_bare_operator =
                id.rule == grammar.start && !start_recurs && alternative.rules().is_empty();
            if alternative.precedence.is_some() && !self.operators.is_used(id) && !is_bare_operator
            {
                idle.push(Hint::Precedence(id));
            }
            if alternative.is_preferred && !self.decisions.prefer_used.contains(&id) {
                idle.push(Hint::Prefer(id));
            }
        }
        idle
    }

    pub fn assembly(&self) -> &Assembly {
        self.assembly
            .get_or_init(|| Assembly::new(&self.plan, &self.flat, &self.decisions, Nodes::Unmarked))
    }

    /// For lossless trees.
    pub fn assembly_with_nodes(&self) -> Assembly {
        Assembly::new(&self.plan, &self.flat, &self.decisions, Nodes::Marked)
    }

    pub fn machine(&self) -> Machine<'_> {
        Machine { flat: &self.flat, program: self.assembly().program() }
    }
}
