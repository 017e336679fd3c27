//! Mends a mistake that has upset the layout: a bracket too few or too many, or a line that is
//! indented wrongly. Each candidate is tried with the layout's tokens made anew.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use derivant_base::layout::{Bracket, Item};
use derivant_base::recogniser::Kind;

use super::input::Token;
use super::reflow::{Flowed, Reflow};
use super::site::{CONFIRMING, Edit, ErrorSite, HORIZON};
use crate::Span;
use crate::parse::lines::indentation;

/// How many tokens past the error lines are looked at, for indentations to try.
const LOOK_ON: usize = 48;
/// How many operations all the candidates may take.
const EFFORT: usize = 2_000_000;

pub struct LineEdit {
    pub edit: Edit,
    pub reindent: Option<Reindent>,
}

/// Another indentation for the line on which an edit stands.
#[derive(Clone, Copy)]
pub struct Reindent {
    /// The start of a line that has it.
    like: usize,
    /// Whether the later lines of its block get it too.
    with_its_block: bool,
}

pub struct LineSite<'a> {
    site: &'a ErrorSite<'a>,
    source: &'a [u8],
    /// The layout before each token up to the error.
    before: Vec<Reflow<'a>>,
}

impl<'a> LineSite<'a> {
    /// `reflow` stands before the first of the site's tokens.
    pub fn new(site: &'a ErrorSite<'a>, source: &'a [u8], mut reflow: Reflow<'a>) -> Self {
        let (mut before, mut flowed) = (vec![reflow], VecDeque::new());
        for &token in site.tokens.range(..site.error) {
            reflow.pass(token, &mut flowed);
            before.push(reflow);
        }
        Self { site, source, before }
    }

    /// The best candidate, unless the `plain` edit does better. No token before `earliest` is touched.
    pub fn repair(&self, earliest: usize, plain: Option<&Edit>) -> Option<LineEdit> {
        let site = self.site;
        let (mut to_beat, mut effort) = (site.error + CONFIRMING, 0);
        if let Some(edit) = plain {
            let reach = site.rival_reach(edit);
            if reach == HORIZON && !self.touches_layout(edit) {
                return None;
            }
            to_beat = to_beat.max((site.error + reach).saturating_sub(1));
        }
        let mut best = None;
        let as_it_is = plain.map(|edit| LineEdit { edit: edit.clone(), reindent: None });
        for candidate in self.candidates().into_iter().chain(as_it_is) {
            if self.start(&candidate.edit) < earliest {
                continue;
            }
            let reached = self.reached(&candidate, &mut effort);
            if reached > to_beat {
                (to_beat, best) = (reached, Some(candidate));
            }
            if reached == site.error + HORIZON || effort > EFFORT {
                break;
            }
        }
        best
    }

    fn bracket(&self, kind: Kind) -> Option<Bracket> {
        match self.site.tables.duty(kind).item {
            Item::Token { bracket, .. } => bracket,
            Item::Trivia | Item::Error => None,
        }
    }

    fn touches_layout(&self, edit: &Edit) -> bool {
        let deleted = self.site.tokens.range(edit.at..edit.at + edit.deleted).map(|it| it.kind);
        let is_special =
            |kind| self.bracket(kind).is_some() || self.site.tables.token(kind).is_layout;
        self.site.tokens[self.site.error].is_from_layout
            || deleted.chain(edit.inserted.iter().copied()).any(is_special)
    }

    /// Those that lose the least come first, and then those nearest to the error.
    fn candidates(&self) -> Vec<LineEdit> {
        let tokens = self.site.tokens;
        let is_scanned = |&index: &usize| !tokens[index].is_from_layout;
        let last = (self.site.error..tokens.len()).find(is_scanned).unwrap_or(self.site.error);
        let places = || (0..=last).rev().filter(is_scanned);
        let mut candidates = Vec::new();
        let mut add = |at, deleted, inserted: Option<Kind>, reindent| {
            let edit = Edit { at, deleted, inserted: Vec::from_iter(inserted) };
            candidates.push(LineEdit { edit, reindent });
        };
        let others = self.indentations(last + LOOK_ON);
        for at in places().filter(|&at| tokens[at].line.is_some() && tokens[at].kind != Kind::END) {
            others
                .iter()
                .for_each(|&like| add(at, 0, None, Some(Reindent { like, with_its_block: false })));
        }
        if tokens[last].line.is_some() && tokens[last].kind != Kind::END {
            others.iter().for_each(|&like| {
                add(last, 0, None, Some(Reindent { like, with_its_block: true }))
            });
        }
        let brackets: Vec<Kind> =
            self.site.tables.kinds().filter(|&kind| self.bracket(kind).is_some()).collect();
        for at in places() {
            brackets.iter().for_each(|&bracket| add(at, 0, Some(bracket), None));
            if self.bracket(tokens[at].kind).is_some() {
                add(at, 1, None, None);
            }
        }
        for at in places().filter(|&at| tokens[at].kind != Kind::END) {
            if self.bracket(tokens[at].kind).is_none() {
                brackets.iter().for_each(|&bracket| add(at, 1, Some(bracket), None));
            } else if at <= self.site.error {
                let ways = self.site.before(at).ways_on(self.site.tables.kinds());
                ways.for_each(|(kind, _)| add(at, 1, Some(kind), None));
            }
        }
        candidates
    }

    /// A line for each indentation that the first `count` tokens have.
    fn indentations(&self, count: usize) -> Vec<usize> {
        let mut lines: Vec<usize> = Vec::new();
        let tokens = self.site.tokens.iter().take(count).filter(|_| self.before[0].has_indents());
        for line in tokens.filter_map(|token| token.line) {
            let own = indentation(self.source, line);
            if lines.iter().all(|&other| indentation(self.source, other) != own) {
                lines.push(line);
            }
        }
        lines
    }

    /// The first token that `edit` changes: the layout's tokens right before it are made anew.
    pub fn start(&self, edit: &Edit) -> usize {
        let before = self.site.tokens.range(..edit.at);
        edit.at - before.rev().take_while(|token| token.is_from_layout).count()
    }

    pub fn is_within_a_line(&self, candidate: &LineEdit) -> bool {
        self.site.tokens[candidate.edit.at].line.is_none()
    }

    /// The index of the first token that is refused after `candidate`, up to the horizon.
    fn reached(&self, candidate: &LineEdit, effort: &mut usize) -> usize {
        let site = self.site;
        let horizon = site.error + HORIZON;
        let limit = site.tokens.get(horizon).map_or(usize::MAX, |token| token.span.start);
        let mut readings = site.before(self.start(&candidate.edit)).clone();
        let steps_before = readings.steps();
        let mut near = self.flowed(candidate).take_while(|(token, _)| token.span.start <= limit);
        let refused = near.find(|(token, _)| readings.take(token.kind).is_err());
        *effort += readings.steps() - steps_before + readings.weight();
        refused.map_or(horizon, |(refused, _)| {
            site.tokens.partition_point(|token| token.span.start < refused.span.start)
        })
    }

    /// All the tokens from the [start](Self::start) of `candidate` on.
    pub fn flowed(&self, candidate: &LineEdit) -> impl Iterator<Item = Flowed> {
        let mut reflow = self.before[self.start(&candidate.edit)];
        let (mut edited, mut flowed) = (self.edited(candidate), VecDeque::new());
        core::iter::from_fn(move || {
            if flowed.is_empty() {
                reflow.pass(edited.next()?, &mut flowed);
            }
            flowed.pop_front()
        })
    }

    /// The same without the layout's.
    fn edited(&self, LineEdit { edit, reindent }: &LineEdit) -> impl Iterator<Item = Token> {
        let (tokens, tables) = (self.site.tokens, self.site.tables);
        let is_scanned = |token: &Token| !token.is_from_layout;
        let deleted = || tokens.range(edit.at..edit.at + edit.deleted).copied().filter(is_scanned);
        let mut rest = tokens.range(edit.at + edit.deleted..).copied().filter(is_scanned);
        let mut next = rest.next().expect("no edit deletes the end of input");

        // A closer belongs to the line before, and all else to the line of the token after it.
        let closes = |&kind: &Kind| self.bracket(kind) == Some(Bracket::Close);
        let is_appended = edit.deleted == 0 && edit.inserted.first().is_some_and(closes);
        let (line, span) = match deleted().next() {
            Some(first) => (first.line, deleted().fold(first.span, |all, it| all.join(it.span))),
            None if is_appended || next.kind == Kind::END => {
                let previous = self.start(edit).checked_sub(1).map(|index| tokens[index].span.end);
                let end = previous.unwrap_or(next.span.start);
                (None, Span::new(end, end))
            }
            None => (next.line.take(), Span::new(next.span.start, next.span.start)),
        };
        let inserted = edit.inserted.iter().filter(|&&kind| !tables.token(kind).is_layout);
        let mut changed: Vec<Token> =
            inserted.map(|&kind| Token::made_up(kind, Span::new(span.end, span.end))).collect();
        if let Some(first) = changed.first_mut() {
            first.span = span;
        }
        changed.push(next);
        changed[0].line = reindent.map(|it| it.like).or(changed[0].line).or(line);

        let source = self.source;
        let mut block = reindent.filter(|it| it.with_its_block).zip(line);
        changed.into_iter().chain(rest.map(move |mut token| {
            if let (Some((Reindent { like, .. }, first)), Some(line)) = (block, token.line) {
                match indentation(source, line).len().cmp(&indentation(source, first).len()) {
                    Ordering::Less => block = None,
                    Ordering::Equal => token.line = Some(like),
                    Ordering::Greater => {}
                }
            }
            token
        }))
    }
}
