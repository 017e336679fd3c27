//! The surroundings of one mistake, in which edits are tried.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use derivant_base::recogniser::{Kind, Readings};

use super::input::{Token, kind_at};
use crate::parse::tables::Tables;

/// An edit is believed once this many real tokens follow it, or one that ends a unit.
pub const CONFIRMING: usize = 3;
/// An edit that lets so many more tokens parse is as good as any.
pub const HORIZON: usize = 2_000;
const LONG_SKIP: usize = 8;

/// Replaces `deleted` tokens from `at` on by `inserted`.
#[derive(Clone)]
pub struct Edit {
    pub at: usize,
    pub deleted: usize,
    pub inserted: Vec<Kind>,
}

pub struct ErrorSite<'a> {
    pub tables: &'a Tables,
    pub tokens: &'a VecDeque<Token>,
    /// The index of the token that cannot be taken.
    pub error: usize,
    /// The readings before each token up to that one.
    before: Vec<Readings<'static>>,
    /// The last token up to there that ended a unit, such as a statement's `;`.
    last_terminator: Option<usize>,
}

/// An edit being tried.
pub struct Trial {
    pub edit: Edit,
    pub cost: Cost,
    pub readings: Readings<'static>,
    /// The next token, counted after the edit.
    pub next: usize,
    pub state: State,
}

/// Among edits that do equally well, the cheapest loses the least of what the user wrote.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cost {
    pub spoils_a_neighbour: bool,
    pub change: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum State {
    Failed,
    Running,
    Finished,
}

impl<'a> ErrorSite<'a> {
    /// `readings` stand before the first of `tokens`.
    pub fn new(
        tables: &'a Tables,
        mut readings: Readings<'static>,
        tokens: &'a VecDeque<Token>,
        error: usize,
    ) -> Self {
        readings.tidy();
        let mut site =
            Self { tables, tokens, error, before: vec![readings.clone()], last_terminator: None };
        for index in 0..error {
            if readings.take(kind_at(tokens, index)).is_ok() && readings.ended_unit() {
                site.last_terminator = Some(index);
            }
            readings.tidy();
            site.before.push(readings.clone());
        }
        site
    }

    pub fn before(&self, index: usize) -> &Readings<'static> {
        &self.before[index]
    }

    /// Where each token begins from `start` on, if a bracketed group counts as one.
    pub fn groups_from(&self, start: usize) -> impl Iterator<Item = usize> {
        let past = |&index: &usize| self.tokens.get(index).map(|token| index + token.reach + 1);
        core::iter::successors(Some(start), past)
    }

    /// The trial of `edit`, if it gets well past the error.
    pub fn confirm(&self, edit: Edit, effort: &mut usize) -> Option<Trial> {
        let first_real =
            self.error.max(edit.at + edit.deleted) - edit.deleted + edit.inserted.len();
        let readings = self.before[edit.at].clone();
        let steps_before = readings.steps();
        let mut trial =
            Trial { cost: self.cost(&edit), next: edit.at, edit, readings, state: State::Running };
        let mut splits = false;
        while trial.state == State::Running && trial.next < first_real + CONFIRMING {
            self.step(&mut trial);
            if trial.state == State::Running && trial.readings.ended_unit() {
                if trial.next > first_real {
                    break;
                }
                // In `1 @ 2;`, the bad token more likely stands for an operator than for a `;`.
                splits |= trial.edit.deleted > 0;
            }
        }
        *effort += trial.readings.steps() - steps_before + trial.readings.weight();
        trial.cost.change += usize::from(splits);
        (trial.state != State::Failed).then_some(trial)
    }

    /// How many tokens past the error parse after `edit`, up to the horizon.
    pub fn reach(&self, edit: &Edit) -> usize {
        let Some(mut trial) = self.confirm(edit.clone(), &mut 0) else { return 0 };
        self.run_to(&mut trial, self.error + HORIZON);
        if trial.state == State::Failed { trial.reached() - self.error } else { HORIZON }
    }

    /// The same, for an edit that another is to beat. One that skips much gets far without merit.
    pub fn rival_reach(&self, edit: &Edit) -> usize {
        if edit.deleted > LONG_SKIP { 0 } else { self.reach(edit) }
    }

    fn cost(&self, edit: &Edit) -> Cost {
        let change = if self.mends_a_literal(edit) {
            deletion_cost(1) - 1
        } else {
            deletion_cost(edit.deleted) + 2 * edit.inserted.len().min(4)
        };
        Cost {
            spoils_a_neighbour: self
                .last_terminator
                .is_some_and(|terminator| edit.at <= terminator),
            change: change + (self.error - edit.at),
        }
    }

    /// Text that the lexer refused was most likely meant as a token of no fixed spelling. To delete
    /// it instead would draw what follows into the bad part.
    fn mends_a_literal(&self, edit: &Edit) -> bool {
        (edit.deleted, kind_at(self.tokens, edit.at)) == (1, Kind::INVALID)
            && matches!(edit.inserted[..], [kind] if self.tables.token(kind).text.is_none())
    }

    fn step(&self, trial: &mut Trial) {
        let inserted = trial.edit.inserted.get(trial.next - trial.edit.at).copied();
        let token = inserted.unwrap_or_else(|| kind_at(self.tokens, trial.reached()));
        match trial.readings.take(token) {
            Err(_) => trial.state = State::Failed,
            Ok(()) if token == Kind::END => trial.state = State::Finished,
            Ok(()) => trial.next += 1,
        }
    }

    pub fn run_to(&self, trial: &mut Trial, horizon: usize) {
        while trial.state == State::Running && trial.reached() < horizon {
            self.step(trial);
        }
    }
}

impl Trial {
    /// The next token, counted before the edit.
    pub fn reached(&self) -> usize {
        (self.next + self.edit.deleted).saturating_sub(self.edit.inserted.len())
    }
}

pub fn deletion_cost(tokens: usize) -> usize {
    10 * tokens
}
