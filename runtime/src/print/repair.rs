//! Looks for a spelling that reads back, when the plainest does not.
//!
//! Precedence says where most brackets go. The rest is found by trial, a change at a time, around
//! the place where the text first reads back wrongly. A change stays if that place moves on.

use alloc::collections::{BTreeSet, VecDeque};
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::error::PrintError;
use super::gaps::Gaps;
use super::outline::Outline;
use super::record::Record;
use super::route::Turn;
use super::spell::Speller;
use super::writer::{Lines, Writer};
use super::{Language, brackets};
use crate::{ParseError, ParseErrorKind};

/// For one place, as many trials as spell this many bytes, within these bounds.
const BYTES_OF_TRIALS: usize = 1 << 20;
const TRIALS: (usize, usize) = (24, 256);
/// How many nodes above that place, and how many tokens before it, are suspected.
const NEAR: usize = 8;
/// A change that has been needed this often is made in all later places at once. One by one, they would
/// take quadratic time.
const HABIT: usize = 8;

/// Each names an entry of the tree's own outline.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Change {
    Turn(usize, Turn),
    Brackets(usize),
}

/// What changes that are alike have in common: a split, or a step that takes a certain variant.
type Likeness = (u32, Option<u16>);

/// How far a text reads back. It counts only the tree's own entries, which no change adds to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Progress {
    /// How many entries began, and how many ended, before the error.
    Refused(usize),
    /// The first that comes back otherwise.
    Differs(usize),
    Same,
}

struct Trial {
    changes: BTreeSet<Change>,
    /// With its brackets.
    outline: Outline,
    origins: Vec<usize>,
    text: String,
    record: Record,
    progress: Progress,
    /// The entries at which it goes wrong, and the position there.
    suspects: Vec<usize>,
    position: usize,
    refusal: Option<ParseError>,
}

struct Repair<'a> {
    language: &'a Language,
    lines: Lines,
    outline: &'a Outline,
    gaps: Gaps,
    /// Of the changes that have stayed.
    needed: Vec<Likeness>,
}

#[cold]
pub fn repair(language: &Language, lines: Lines, outline: &Outline) -> Result<String, PrintError> {
    let mut repair = Repair { language, lines, outline, gaps: Gaps::default(), needed: Vec::new() };
    let mut best = repair.attempt(BTreeSet::new())?;
    if best.progress != Progress::Same {
        let loose = brackets::needed(&language.tables, outline, &best.record);
        if !loose.is_empty() {
            best = repair.attempt(loose.into_iter().map(Change::Brackets).collect())?;
        }
    }
    while best.progress != Progress::Same {
        best = repair.improve(&best).ok_or_else(|| {
            let node = best.suspects.iter().map(|&it| best.node_at(it)).next().unwrap_or(0);
            let variant = language.tables.variant(best.outline.entries[node].shape);
            PrintError::other_tree(variant, best.refusal.as_ref().map(ParseError::message))
        })?;
    }
    Ok(best.text)
}

impl Repair<'_> {
    /// Breadth first, so that two changes are tried together only if none helps alone.
    fn improve(&mut self, best: &Trial) -> Option<Trial> {
        let mut waiting = VecDeque::from(self.proposals(best));
        let mut seen = BTreeSet::from([best.changes.clone()]);
        let mut trials = (BYTES_OF_TRIALS / (best.text.len() + 1)).clamp(TRIALS.0, TRIALS.1);
        while trials > 0 {
            let (changes, likeness) = waiting.pop_front()?;
            if !seen.insert(changes.clone()) {
                continue;
            }
            trials -= 1;
            let Ok(trial) = self.attempt(changes) else { continue };
            if trial.progress > best.progress {
                self.needed.push(likeness);
                return Some(trial);
            }
            if waiting.len() < trials && trial.text != best.text {
                waiting.extend(self.proposals(&trial));
            }
        }
        None
    }

    fn attempt(&mut self, changes: BTreeSet<Change>) -> Result<Trial, PrintError> {
        let (language, lines) = (self.language, self.lines);
        let bracketed =
            |change: &Change| if let Change::Brackets(node) = *change { Some(node) } else { None };
        let (outline, origins) = self
            .outline
            .with_brackets(&language.tables, &changes.iter().filter_map(bracketed).collect());
        let turns = |node: usize| {
            let [first, last] = [0, u32::MAX].map(|end| Change::Turn(origins[node], (end, end)));
            let turn = |change: &Change| {
                if let Change::Turn(_, turn) = *change { Some(turn) } else { None }
            };
            changes.range(first..=last).filter_map(turn).collect()
        };
        let (text, record) = self.gaps.settle(language, &outline, &|gaps| {
            let mut writer = Writer::new(language, lines, outline.weight());
            writer.gaps = Some(gaps);
            Speller::new(language, &outline, writer).spell_on_record(&turns)
        })?;
        let read = language.read_back(&text, &outline);
        let (progress, suspects, position, refusal) = (Progress::Same, Vec::new(), 0, None);
        let mut trial = Trial {
            changes,
            outline,
            origins,
            text,
            record,
            progress,
            suspects,
            position,
            refusal,
        };
        match read {
            Ok(read) => trial.compare(&read),
            Err(error) => trial.note_refusal(error),
        }
        match trial.refusal.as_ref().map(ParseError::kind) {
            Some(ParseErrorKind::TooDeep | ParseErrorKind::OutOfStack) => {
                let node = trial.suspects.first().copied().unwrap_or(0);
                Err(PrintError::too_deep(
                    language.tables.variant(trial.outline.entries[node].shape),
                ))
            }
            _ => Ok(trial),
        }
    }

    /// The changes of `trial`, each time with something more. The likeliest come first.
    fn proposals(&self, trial: &Trial) -> Vec<(BTreeSet<Change>, Likeness)> {
        let all = trial.possible_changes(self.language);
        let nodes = trial.suspect_nodes();
        let is_near = |it: &&Possible| {
            let is_just_before = (it.position..=it.position + NEAR).contains(&trial.position);
            nodes.contains(&it.node) || is_just_before && matches!(it.change, Change::Turn(..))
        };
        let count = |likeness: Likeness| self.needed.iter().filter(|&&it| it == likeness).count();
        let mut near: Vec<_> = all.iter().filter(is_near).collect();
        near.sort_by_key(|it| {
            let length = trial.record.places[it.node].tokens.len();
            let brackets = matches!(it.change, Change::Brackets(_)).then_some((length < 2, length));
            (brackets, it.position.abs_diff(trial.position))
        });
        near.truncate(TRIALS.0);
        near.sort_by_key(|it| count(it.likeness) == 0);
        let mut proposals = Vec::new();
        for one in near {
            let mut changes = trial.changes.clone();
            if count(one.likeness) >= HABIT {
                let later = all
                    .iter()
                    .filter(|it| it.likeness == one.likeness && it.position >= one.position);
                let later = later.map(|it| it.change).chain(changes.iter().copied());
                proposals.push((later.collect(), one.likeness));
            }
            if !changes.remove(&one.change) {
                changes.insert(one.change);
            }
            proposals.push((changes, one.likeness));
        }
        proposals
    }
}

struct Possible {
    change: Change,
    likeness: Likeness,
    node: usize,
    position: usize,
}

impl Trial {
    fn is_own(&self, entry: usize) -> bool {
        self.origins.get(entry + 1) != Some(&self.origins[entry])
    }

    fn node_at(&self, entry: usize) -> usize {
        if self.outline.entries[entry].is_node() { entry } else { self.record.places[entry].parent }
    }

    fn compare(&mut self, read: &Outline) {
        let Some(entry) = self.outline.first_difference(read) else { return };
        let past_the_last = self.origins.last().map_or(0, |last| last + 1);
        self.progress =
            Progress::Differs(self.origins.get(entry).copied().unwrap_or(past_the_last));
        let places = &self.record.places;
        self.suspects =
            [entry, entry.wrapping_sub(1)].into_iter().filter(|&it| it < places.len()).collect();
        self.position = places.get(entry).map_or(self.record.position, |place| place.tokens.start);
    }

    fn note_refusal(&mut self, error: ParseError) {
        let Record { pieces, places, position: end, .. } = &self.record;
        let piece = pieces.partition_point(|piece| piece.span.end <= error.span().start);
        self.position = pieces.get(piece).map_or(*end, |piece| piece.position);
        let own = (0..places.len()).filter(|&entry| self.is_own(entry));
        let edges = own.flat_map(|entry| [places[entry].tokens.start, places[entry].tokens.end]);
        self.progress = Progress::Refused(edges.filter(|&edge| edge <= self.position).count());
        let before = pieces[..pieces.len().min(piece + 1)].iter().rev().take(3);
        self.suspects = before.map(|piece| piece.source.node()).collect();
        self.refusal = Some(error);
    }

    /// Those above the suspects, and the first few under them.
    fn suspect_nodes(&self) -> Vec<usize> {
        let mut nodes = vec![0];
        for &suspect in &self.suspects {
            nodes.extend(self.record.ancestry(suspect).take(NEAR));
            nodes.extend((suspect..self.outline.end_of(suspect)).take(NEAR));
            nodes.extend(self.outline.children(suspect).take(NEAR));
        }
        nodes
    }

    fn possible_changes(&self, language: &Language) -> Vec<Possible> {
        let turns = self.record.splits.iter().map(|split| Possible {
            change: Change::Turn(self.origins[split.node], split.turn),
            likeness: (split.turn.0, None),
            node: split.node,
            position: split.position,
        });
        let entries = self.outline.entries.iter().zip(&self.record.places).enumerate().skip(1);
        let brackets = entries.filter_map(|(node, (entry, place))| {
            let has_brackets =
                entry.is_node() && !language.tables.variant(entry.shape).brackets.is_empty();
            (has_brackets && self.is_own(node)).then(|| Possible {
                change: Change::Brackets(self.origins[node]),
                likeness: (place.taken_at, Some(entry.shape)),
                node,
                position: place.tokens.start,
            })
        });
        turns.chain(brackets).collect()
    }
}
