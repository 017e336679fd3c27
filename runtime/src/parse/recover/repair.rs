//! Chooses the edit for one mistake.
//!
//! There are two kinds of candidate. Panic mode skips to the first token that can follow some part
//! of what is open, never looking inside a bracketed group, and makes up the shortest way there.
//! A slip is one token too few, too many or wrong, which may lie some way before the error. The
//! candidate after which the input parses furthest wins, so that one mistake gives one error.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::mend::{Token, kind_at};
use crate::parse::diagnose::Diagnosis;
use crate::parse::tables::{Bracket, Kind, Tables};
use crate::parse::walker::{Event, Walker};

/// An edit is believed once this many real tokens follow it, or one that ends a unit.
const CONFIRMING: usize = 3;
/// How many tokens panic mode makes up at most, except at the end of input.
const LONGEST_FINISH: usize = 32;
/// How many tokens and groups ahead the real closer of an open bracket is looked for.
const FURTHEST_CLOSER: usize = 32;
/// How many places panic mode remembers having tried in vain.
const REMEMBERED: usize = 32;
/// How many operations the search for a slip may take. Deep nesting makes each try dearer.
const SLIP_EFFORT: usize = 400_000;

/// Replaces `deleted` tokens from `at` on by `inserted`.
#[derive(Clone)]
pub struct Edit {
    pub at: usize,
    pub deleted: usize,
    pub inserted: Vec<Kind>,
}

/// The tokens around a mistake, and the state before each of those that lead up to it.
pub struct Scene<'a> {
    tables: &'a Tables,
    tokens: &'a VecDeque<Token>,
    before: Vec<Walker<'a>>,
    /// The last token up to there that ended a unit, such as a statement's `;`.
    last_terminator: Option<usize>,
}

/// An edit being tried.
struct Trial<'a> {
    edit: Edit,
    cost: usize,
    walker: Walker<'a>,
    /// The next token, counted after the edit.
    next: usize,
    state: State,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum State {
    Failed,
    Running,
    Finished,
}

impl<'a> Scene<'a> {
    /// `walker` stands before the first of `tokens`, and cannot take the one at `stuck`.
    pub fn new(
        tables: &'a Tables,
        mut walker: Walker<'a>,
        tokens: &'a VecDeque<Token>,
        stuck: usize,
    ) -> Self {
        let mut scene =
            Self { tables, tokens, before: vec![walker.clone()], last_terminator: None };
        for index in 0..stuck {
            if take(&mut walker, &|ahead| kind_at(tokens, index + ahead)) == Some(true) {
                scene.last_terminator = Some(index);
            }
            scene.before.push(walker.clone());
        }
        scene
    }

    /// The last token whose state before it does not depend on the token at `index`.
    fn unaffected_by(&self, index: usize) -> usize {
        index.saturating_sub(self.tables.lookahead - 1).min(self.before.len() - 1)
    }

    pub fn diagnose(&self) -> Diagnosis<'a> {
        let stuck = self.before.len() - 1;
        let sure = self.unaffected_by(stuck);
        Diagnosis::new(
            self.tables,
            &self.before[sure],
            &|index| kind_at(self.tokens, index),
            sure,
            stuck,
        )
    }

    /// No token before `earliest` is touched.
    pub fn repair(&self, diagnosis: &Diagnosis, earliest: usize) -> Option<Edit> {
        let mut found = self.panic(diagnosis);
        self.slips(diagnosis.position, earliest, &mut found);
        let mut trials: Vec<Trial> = Vec::new();
        for trial in found {
            trials.insert(trials.partition_point(|cheaper| cheaper.cost <= trial.cost), trial);
        }
        let mut distance = CONFIRMING;
        while trials.len() > 1 {
            distance *= 2;
            let horizon = diagnosis.position + distance;
            trials.iter_mut().for_each(|trial| self.run_to(trial, horizon));
            let longest_skip = self.groups_from(diagnosis.position).nth(distance);
            drop_needless_skips(
                &mut trials,
                diagnosis.position,
                longest_skip.unwrap_or(usize::MAX),
            );
            keep_best(&mut trials);
        }
        trials.into_iter().next().map(|trial| trial.edit)
    }

    /// Deletes the rest of the input, and finishes what is open.
    pub fn cut_short(&self, diagnosis: &Diagnosis) -> Option<Edit> {
        let inserted = diagnosis.walker.clone().shortest_finish().collect();
        let edit = Edit {
            at: diagnosis.position,
            deleted: self.tokens.len() - 1 - diagnosis.position,
            inserted,
        };
        self.confirm(edit, diagnosis.position, &mut 0).map(|trial| trial.edit)
    }

    fn panic(&self, diagnosis: &Diagnosis) -> Vec<Trial<'a>> {
        let error = diagnosis.position;
        let finish: Vec<Kind> =
            diagnosis.walker.clone().shortest_finish().take(LONGEST_FINISH).collect();
        // Long garbage is made of few kinds, so what each can follow is worked out once.
        let mut can_follow: Vec<Option<Vec<usize>>> = vec![None; self.tables.kinds().count() + 2];
        // And it often repeats itself, so the latest places that failed are remembered.
        let mut hopeless: VecDeque<Vec<Kind>> = VecDeque::new();
        let mut resume = error;
        while resume < self.tokens.len() - 1 {
            let Token { kind, reach, .. } = self.tokens[resume];
            let lengths = can_follow[usize::from(kind.0)]
                .get_or_insert_with(|| self.lengths_before(error, &finish, kind));
            let outlook = || {
                (resume..resume + CONFIRMING + self.tables.lookahead - 1)
                    .map(|index| kind_at(self.tokens, index))
                    .collect::<Vec<_>>()
            };
            if let Some(outlook) =
                (!lengths.is_empty()).then(outlook).filter(|next| !hopeless.contains(next))
            {
                hopeless.truncate(REMEMBERED - 1);
                hopeless.push_front(outlook);
                let edit = |&length: &usize| Edit {
                    at: error,
                    deleted: resume - error,
                    inserted: finish[..length].to_vec(),
                };
                let trials: Vec<_> = lengths
                    .iter()
                    .filter_map(|length| self.confirm(edit(length), error, &mut 0))
                    .collect();
                if !trials.is_empty() {
                    let inside = self.inside_brackets(error, &finish, &trials);
                    return trials
                        .into_iter()
                        .chain(inside)
                        .chain(self.stand_ins(error, resume - error))
                        .collect();
                }
            }
            resume += reach + 1;
        }
        let last = self.cut_short(diagnosis).and_then(|edit| self.confirm(edit, error, &mut 0));
        last.into_iter().chain(self.stand_ins(error, self.tokens.len() - 1 - error)).collect()
    }

    /// If all of `trials` make up a closing bracket, the trial that skips to the real one instead.
    fn inside_brackets(
        &self,
        error: usize,
        finish: &[Kind],
        trials: &[Trial],
    ) -> Option<Trial<'a>> {
        let closes = |kind| matches!(self.tables.token(kind).bracket, Some(Bracket::Close(_)));
        let length = finish.iter().position(|&kind| closes(kind))?;
        let mut near = self.groups_from(error).take(FURTHEST_CLOSER);
        let closer = near.find(|&index| closes(kind_at(self.tokens, index)))?;
        let leave_early = trials.iter().all(|trial| trial.edit.inserted.len() > length);
        let edit = Edit { at: error, deleted: closer - error, inserted: finish[..length].to_vec() };
        self.confirm(edit, error, &mut 0)
            .filter(|_| leave_early && self.tokens[closer].kind == finish[length])
    }

    /// Where each token begins from `start` on, if a bracketed group counts as one.
    fn groups_from(&self, start: usize) -> impl Iterator<Item = usize> {
        let past = |&index: &usize| self.tokens.get(index).map(|token| index + token.reach + 1);
        core::iter::successors(Some(start), past)
    }

    /// The lengths of the beginnings of `finish` that, put in at `error`, `kind` can come after.
    fn lengths_before(&self, error: usize, finish: &[Kind], kind: Kind) -> Vec<usize> {
        let sure = self.unaffected_by(error);
        let fits = |&length: &usize| {
            let known = (sure..error)
                .map(|index| kind_at(self.tokens, index))
                .chain(finish[..length].iter().copied());
            self.before[sure].past(&known.chain([kind]).collect::<Vec<_>>()).is_some()
        };
        (0..=finish.len()).filter(fits).collect()
    }

    /// Garbage between two statements is a bad statement, so it gets an error variant if it can.
    fn stand_ins(&self, error: usize, deleted: usize) -> impl Iterator<Item = Trial<'a>> {
        self.tables.replaceable.iter().filter(move |_| deleted > 0).filter_map(move |&address| {
            let finish = Walker::new(self.tables, address).shortest_finish();
            let inserted = Some(finish.take(LONGEST_FINISH).collect::<Vec<_>>())
                .filter(|tokens| self.begins_a_unit(error, tokens))?;
            let trial = self.confirm(Edit { at: error, deleted, inserted }, error, &mut 0)?;
            Some(Trial { cost: deletion_cost(deleted) - 2, ..trial })
        })
    }

    /// Whether `tokens`, put in at `error`, begin a unit and do not just finish an open one.
    fn begins_a_unit(&self, error: usize, tokens: &[Kind]) -> bool {
        let sure = self.unaffected_by(error);
        let known: Vec<Kind> = (sure..error)
            .map(|index| kind_at(self.tokens, index))
            .chain(tokens.iter().copied())
            .collect();
        let (mut walker, mut began) = (self.before[sure].clone(), false);
        for index in 0..=error - sure {
            began = false;
            let ahead = |distance: usize| known.get(index + distance).copied().unwrap_or(Kind::END);
            walker.take(&ahead, &mut |event| began |= matches!(event, Event::Begin(_)));
        }
        began
    }

    fn slips(&self, error: usize, earliest: usize, trials: &mut Vec<Trial<'a>>) {
        let mut effort = 0;
        for at in (earliest..=error).rev() {
            let can_delete = kind_at(self.tokens, at) != Kind::END;
            let insertions = self.tables.kinds().flat_map(|kind| {
                (0..=usize::from(can_delete)).map(move |deleted| (deleted, vec![kind]))
            });
            for (deleted, inserted) in insertions.chain(can_delete.then(|| (1, Vec::new()))) {
                trials.extend(self.confirm(Edit { at, deleted, inserted }, error, &mut effort));
                if effort > SLIP_EFFORT {
                    return;
                }
            }
        }
    }

    /// The trial of `edit`, if it gets well past the error.
    fn confirm(&self, edit: Edit, error: usize, effort: &mut usize) -> Option<Trial<'a>> {
        let next = self.unaffected_by(edit.at);
        let first_real = error.max(edit.at + edit.deleted) - edit.deleted + edit.inserted.len();
        let walker = self.before[next].clone();
        let mut trial =
            Trial { cost: self.cost(&edit, error), edit, walker, next, state: State::Running };
        trial.walker.effort = 0;
        let mut splits = false;
        while trial.state == State::Running && trial.next < first_real + CONFIRMING {
            match self.step(&mut trial) {
                true if trial.next > first_real => break,
                // In `1 @ 2;`, the bad token more likely stands for an operator than for a `;`.
                true if trial.edit.deleted > 0 && trial.next > trial.edit.at => splits = true,
                _ => {}
            }
        }
        *effort += trial.walker.effort;
        trial.cost += usize::from(splits);
        (trial.state != State::Failed).then_some(trial)
    }

    /// Among edits that do equally well, the cheapest loses the least of what the user wrote.
    fn cost(&self, edit: &Edit, error: usize) -> usize {
        let spoils_a_neighbour =
            self.last_terminator.is_some_and(|terminator| edit.at <= terminator);
        let change = if self.mends_a_literal(edit) {
            deletion_cost(1) - 1
        } else {
            deletion_cost(edit.deleted) + 2 * edit.inserted.len().min(4)
        };
        change + (error - edit.at) + 1_000_000 * usize::from(spoils_a_neighbour)
    }

    /// Text that the lexer refused was most likely meant as a token of no fixed spelling. To delete
    /// it instead would draw what follows into the bad part.
    fn mends_a_literal(&self, edit: &Edit) -> bool {
        (edit.deleted, kind_at(self.tokens, edit.at)) == (1, Kind::INVALID)
            && matches!(edit.inserted[..], [kind] if self.tables.token(kind).text.is_none())
    }

    /// Takes one token. Says whether it ended a unit.
    fn step(&self, trial: &mut Trial) -> bool {
        let Trial { edit, next, .. } = trial;
        let ahead = |distance: usize| match (*next + distance).checked_sub(edit.at) {
            None => kind_at(self.tokens, *next + distance),
            Some(offset) if offset < edit.inserted.len() => edit.inserted[offset],
            Some(_) => kind_at(self.tokens, *next + distance + edit.deleted - edit.inserted.len()),
        };
        let outcome = take(&mut trial.walker, &ahead);
        match outcome {
            None => trial.state = State::Failed,
            Some(_) if ahead(0) == Kind::END => trial.state = State::Finished,
            Some(_) => trial.next += 1,
        }
        outcome == Some(true)
    }

    fn run_to(&self, trial: &mut Trial, horizon: usize) {
        while trial.state == State::Running && trial.reached() < horizon {
            self.step(trial);
        }
    }
}

impl Trial<'_> {
    /// The next token, counted before the edit.
    fn reached(&self) -> usize {
        (self.next + self.edit.deleted).saturating_sub(self.edit.inserted.len())
    }
}

fn deletion_cost(tokens: usize) -> usize {
    10 * tokens
}

/// Text that parses after a slip is no garbage. Skipping it would get further only by swallowing
/// the next mistake.
fn drop_needless_skips(trials: &mut Vec<Trial>, error: usize, longest_skip: usize) {
    let resumes_at = |trial: &Trial| trial.edit.at + trial.edit.deleted;
    if trials.iter().any(|trial| trial.state != State::Failed && resumes_at(trial) <= error + 1) {
        trials.retain(|trial| resumes_at(trial) <= longest_skip);
    }
}

/// Drops each trial that is sure to lose. `trials` are sorted by cost, and stay so.
fn keep_best(trials: &mut Vec<Trial>) {
    if trials.iter().all(|trial| trial.state != State::Running) {
        let furthest = trials.drain(..).min_by_key(|trial| Reverse((trial.state, trial.reached())));
        return trials.extend(furthest);
    }
    let mut kept: Vec<Trial> = Vec::new();
    for trial in trials.drain(..).filter(|trial| trial.state != State::Failed) {
        let is_same = |cheaper: &Trial| {
            cheaper.reached() == trial.reached() && cheaper.walker.agrees_with(&trial.walker)
        };
        if !kept.iter().any(is_same) {
            kept.push(trial);
        }
    }
    *trials = kept;
}

/// Takes a token, if it can, and says whether a unit ended with it.
fn take(walker: &mut Walker, ahead: &dyn Fn(usize) -> Kind) -> Option<bool> {
    let mut ended = false;
    walker.take(ahead, &mut |event| ended = matches!(event, Event::End)).then_some(ended)
}
