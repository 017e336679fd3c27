//! Tries a cure by analysing a changed copy of the grammar.

use super::cause::Cause;
use super::two_trees::find_two_trees;
use super::{Ambiguity, Cure};
use crate::parser::decide::Unsettled;
use crate::parser::{AltId, Analysis, Grammar, Hint};

/// What all the trials of one grammar may take, in [units](Analysis::effort) of about a microsecond
/// in a debug build. Past it, a conflict with two trees gets no cure until others are gone.
const EFFORT: usize = 20_000_000;
/// Past this, a conflict that has one cure gets no more.
const EFFORT_FOR_MORE_CHOICES: usize = 1_500_000;
/// What cures of several parts may take, for each alternative of the grammar. Their number is
/// exponential, and a small grammar that has none would otherwise wait as long as the largest.
const EFFORT_FOR_COMPOUNDS: usize = 60_000;

pub struct Trials<'a> {
    can_be_written: &'a dyn Fn(&Cure) -> bool,
    spent: usize,
    /// No trial begins past this.
    limit: usize,
    left_for_compounds: usize,
    /// Set once a cure has given levels. The user will choose others, so `@` would mean nothing.
    pub are_levels_made_up: bool,
    /// Those that lose to the `prefer` of an earlier conflict, which one of their own would undo.
    pub losers: Vec<AltId>,
}

impl<'a> Trials<'a> {
    pub fn new(analysis: &Analysis, can_be_written: &'a dyn Fn(&Cure) -> bool) -> Self {
        Self {
            can_be_written,
            spent: 0,
            limit: EFFORT,
            left_for_compounds: EFFORT_FOR_COMPOUNDS * analysis.structure.alternative_count,
            are_levels_made_up: false,
            losers: Vec::new(),
        }
    }

    /// Runs `search` on what is left for cures of several parts.
    pub fn for_compounds<T>(&mut self, search: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.spent;
        self.limit = EFFORT.min(before + self.left_for_compounds);
        let found = search(self);
        self.limit = EFFORT;
        self.left_for_compounds = self.left_for_compounds.saturating_sub(self.spent - before);
        found
    }

    pub fn can_afford_more_choices(&self) -> bool {
        self.spent < EFFORT_FOR_MORE_CHOICES
    }

    pub fn charge(&mut self, effort: usize) {
        self.spent += effort;
    }

    /// `None` if the cure brings a mistake of its own, or leaves an alternative without input.
    pub fn run(&mut self, grammar: &Grammar, analysis: &Analysis, cure: &Cure) -> Option<Changed> {
        if self.spent >= self.limit || !(self.can_be_written)(cure) {
            return None;
        }
        self.spent += analysis.effort();
        let changed = Changed::new(grammar, analysis, cure)?;
        let (before, after) =
            (analysis.idle_hints(grammar), changed.analysis.idle_hints(&changed.grammar));
        let is_new = |hint: &Hint| !before.contains(hint) && !matches!(hint, Hint::Precedence(_));
        let keeps_all = || analysis.built().is_subset(changed.analysis.built());
        (!after.iter().any(is_new) && keeps_all()).then_some(changed)
    }
}

/// A grammar with a cure. Its forks may differ from those without.
pub struct Changed {
    pub grammar: Grammar,
    pub analysis: Analysis,
}

impl Changed {
    pub fn new(grammar: &Grammar, before: &Analysis, cure: &Cure) -> Option<Self> {
        let grammar = cure.apply(grammar);
        let mut analysis = Analysis::new(&grammar).ok()?;
        analysis.patience = before.patience;
        Some(Self { grammar, analysis })
    }

    /// What it still has of `cause`, and the conflicts that it has brought itself.
    pub fn left_of(&self, cause: &Cause, before: &Analysis) -> Vec<Unsettled> {
        let ties = before.decisions.open_ties.iter().flat_map(|tie| &tie.by_token);
        let known = before.decisions.unsettled.iter().chain(ties);
        let is_left = |other: &Unsettled| {
            cause.0.iter().any(|it| it.is_like(other)) || !known.clone().any(|it| it.is_like(other))
        };
        let unsettled = self.analysis.decisions.unsettled.iter().filter(|it| is_left(it)).cloned();
        unsettled.chain(find_two_trees(&self.analysis, &is_left)).collect()
    }

    /// Which of its two trees the input gets. The outer `None` says that it gets none at all.
    pub fn chosen(&self, ambiguity: &Ambiguity) -> Option<Option<usize>> {
        let tree = self.analysis.machine().parse(&ambiguity.input).ok()?;
        let is_it = |side: usize| tree.is_like(&ambiguity.trees[side]);
        Some((is_it(0) != is_it(1)).then(|| usize::from(is_it(1))))
    }
}
