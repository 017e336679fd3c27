//! The edits that may mend a mistake.
//!
//! Panic mode skips to the first token that can follow some part of what is open, never looking
//! inside a bracketed group, and makes up the shortest way there. A slip is one token too few, too
//! many or wrong, which may lie some way before the error.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use derivant_base::recogniser::{Kind, Readings};

use super::input::{Token, kind_at};
use super::site::{CONFIRMING, Cost, Edit, ErrorSite, Trial, deletion_cost};
use crate::parse::tables::Bracket;

/// How many tokens panic mode makes up at most, except at the end of input.
const LONGEST_FINISH: usize = 32;
/// How many tokens and groups ahead the real closer of an open bracket is looked for.
const FURTHEST_CLOSER: usize = 32;
/// How many places panic mode remembers having tried in vain.
const REMEMBERED: usize = 32;
/// How many operations the search for a slip may take. Deep nesting makes each try dearer.
const SLIP_EFFORT: usize = 400_000;

impl ErrorSite<'_> {
    /// Deletes all from `at` on, and finishes what is open.
    pub fn cut_short(&self, at: usize) -> Option<Trial> {
        let inserted = self.before(at).shortest_finish(usize::MAX);
        self.confirm(Edit { at, deleted: self.tokens.len() - 1 - at, inserted }, &mut 0)
    }

    pub fn panic(&self) -> Vec<Trial> {
        let error = self.error;
        let finish = self.before(error).shortest_finish(LONGEST_FINISH);
        let along_finish = self.along(&finish);
        // Long garbage is made of few kinds, so what each can follow is worked out once.
        let mut can_follow: Vec<Option<Vec<usize>>> = vec![None; self.tables.tokens.len() + 2];
        // And it often repeats itself, so the latest places that failed are remembered.
        let mut hopeless: VecDeque<[Kind; CONFIRMING]> = VecDeque::new();
        for resume in self.groups_from(error).take_while(|&resume| resume < self.tokens.len() - 1) {
            let Token { kind, .. } = self.tokens[resume];
            let fits = |&length: &usize| along_finish[length].clone().take(kind).is_ok();
            let lengths = can_follow[usize::from(kind.0)]
                .get_or_insert_with(|| (0..along_finish.len()).filter(fits).collect());
            let outlook =
                || core::array::from_fn(|distance| kind_at(self.tokens, resume + distance));
            if lengths.is_empty() || hopeless.contains(&outlook()) {
                continue;
            }
            hopeless.truncate(REMEMBERED - 1);
            hopeless.push_front(outlook());
            let edit = |&length: &usize| Edit {
                at: error,
                deleted: resume - error,
                inserted: finish[..length].to_vec(),
            };
            let mut trials: Vec<_> =
                lengths.iter().filter_map(|length| self.confirm(edit(length), &mut 0)).collect();
            if !trials.is_empty() {
                trials.extend(self.inside_brackets(&finish, &trials));
                trials.extend(self.stand_ins(resume - error));
                return trials;
            }
        }
        self.cut_short(error)
            .into_iter()
            .chain(self.stand_ins(self.tokens.len() - 1 - error))
            .collect()
    }

    /// The readings at the error, and after each of `tokens` for as long as they can be taken.
    fn along(&self, tokens: &[Kind]) -> Vec<Readings<'static>> {
        let mut readings = self.before(self.error).clone();
        let mut all = vec![readings.clone()];
        all.extend(
            tokens.iter().map_while(|&token| readings.take(token).ok().map(|()| readings.clone())),
        );
        all
    }

    /// If all of `trials` make up a closing bracket, the trial that skips to the real one instead.
    fn inside_brackets(&self, finish: &[Kind], trials: &[Trial]) -> Option<Trial> {
        let closes = |kind| matches!(self.tables.token(kind).bracket(), Some(Bracket::Close(_)));
        let length = finish.iter().position(|&kind| closes(kind))?;
        let mut near = self.groups_from(self.error).take(FURTHEST_CLOSER);
        let closer = near.find(|&index| closes(kind_at(self.tokens, index)))?;
        let leave_early = trials.iter().all(|trial| trial.edit.inserted.len() > length);
        if !leave_early || self.tokens[closer].kind != finish[length] {
            return None;
        }
        self.confirm(
            Edit {
                at: self.error,
                deleted: closer - self.error,
                inserted: finish[..length].to_vec(),
            },
            &mut 0,
        )
    }

    /// Garbage between two statements is a bad statement, so it gets an error variant if it can.
    fn stand_ins(&self, deleted: usize) -> impl Iterator<Item = Trial> {
        self.tables.replaceable.iter().filter(move |_| deleted > 0).filter_map(move |&entry| {
            let mut inserted = Vec::new();
            self.tables.program.shortest_way_out(entry, LONGEST_FINISH, &mut inserted);
            // They must begin a unit, and not just finish an open one.
            let (_, after) =
                self.before(self.error).ways_on(inserted.first().copied().into_iter()).next()?;
            if !after.began_unit() {
                return None;
            }
            let trial = self.confirm(Edit { at: self.error, deleted, inserted }, &mut 0)?;
            Some(Trial {
                cost: Cost { spoils_a_neighbour: false, change: deletion_cost(deleted) - 2 },
                ..trial
            })
        })
    }

    /// No token before `earliest` is touched.
    pub fn slips(&self, earliest: usize) -> Vec<Trial> {
        let (mut trials, mut effort) = (Vec::new(), 0);
        for at in (earliest..=self.error).rev() {
            let most_deleted = usize::from(kind_at(self.tokens, at) != Kind::END);
            let mut edits = Vec::new();
            for (kind, after) in self.before(at).ways_on(self.tables.kinds()) {
                effort += after.steps() - self.before(at).steps();
                edits.extend((0..=most_deleted).map(|deleted| Edit {
                    at,
                    deleted,
                    inserted: vec![kind],
                }));
            }
            if most_deleted == 1 {
                edits.push(Edit { at, deleted: 1, inserted: Vec::new() });
            }
            for edit in edits {
                trials.extend(self.confirm(edit, &mut effort));
                if effort > SLIP_EFFORT {
                    return trials;
                }
            }
        }
        trials
    }
}
