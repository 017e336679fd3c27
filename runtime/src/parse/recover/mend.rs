//! Edits tokens, a mistake at a time, until they are a valid input.

use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use derivant_base::recogniser::{Budget, Halt, Kind, Readings};

use super::input::{Token, mark_lines, pair_brackets};
use super::line_repair::{LineEdit, LineSite};
use super::reflow::{Flowed, Reflow};
use super::site::{CONFIRMING, Edit, ErrorSite, HORIZON};
use crate::parse::ParseError;
use crate::parse::explain::{Cause, Misspelling, Mistake, Unclosed};
use crate::parse::tables::Tables;
use crate::parse::wording::{invalid_token, past_a_limit, too_many_errors};
use crate::{LexErrorKind, Span};

/// How many tokens before an error its cause is looked for.
const LOOK_BACK: usize = 48;
/// How many tokens may be walked again in search of openers, beside one whole input for the first.
const WALKING: usize = 1 << 20;

/// An edit that was made, and the error that it answers.
pub struct Mend {
    /// The made-up tokens among the mended ones. For a deletion, the empty range where it was.
    pub inserted: Range<usize>,
    /// `None` for a lexer's error, which is reported already.
    pub error: Option<ParseError>,
}

pub struct Mended {
    pub tokens: Vec<Token>,
    pub mends: Vec<Mend>,
    /// Whether `tokens` is a valid input. If not, mending was given up.
    pub is_valid: bool,
}

pub struct Mender<'a> {
    tables: &'a Tables,
    source: &'a [u8],
    max_depth: usize,
    max_errors: usize,
    /// They have taken `done`, and stand before `waiting`.
    readings: Readings<'static>,
    /// The same, if the lexer has a layout.
    reflow: Option<Reflow<'a>>,
    done: Vec<Token>,
    waiting: VecDeque<Token>,
    mends: Vec<Mend>,
    /// What is left of [`WALKING`].
    walking: usize,
}

impl<'a> Mender<'a> {
    /// `tokens` end with the end of input.
    pub fn new(
        tables: &'a Tables,
        source: &'a [u8],
        max_depth: usize,
        max_errors: usize,
        mut tokens: Vec<Token>,
    ) -> Self {
        mark_lines(tables, source, &mut tokens);
        pair_brackets(tables, &mut tokens);
        Self {
            tables,
            source,
            max_depth,
            max_errors,
            readings: Readings::new(tables.program, Budget::new(source.len(), max_depth)),
            reflow: Reflow::new(tables, source),
            done: Vec::new(),
            waiting: tokens.into(),
            mends: Vec::new(),
            walking: WALKING,
        }
    }

    /// `invalid` are the lexer's errors. They learn what was expected in their place.
    pub fn mend(mut self, invalid: &mut Vec<ParseError>) -> Mended {
        let is_valid = loop {
            match self.next_halt() {
                None => break true,
                Some((Halt::Stuck, index)) if self.mend_one(index, invalid) => {}
                Some((Halt::Stuck, _)) => break false,
                Some((limit, index)) => {
                    let error = Some(past_a_limit(limit, self.waiting[index].span, self.max_depth));
                    self.mends.push(Mend { inserted: 0..0, error });
                    break false;
                }
            }
        };
        self.done.extend(self.waiting);
        Mended { tokens: self.done, mends: self.mends, is_valid }
    }

    /// The first of the waiting tokens that cannot be taken.
    fn next_halt(&self) -> Option<(Halt, usize)> {
        let mut readings = self.readings.clone();
        let mut tokens = self.waiting.iter().enumerate();
        tokens.find_map(|(index, token)| Some((readings.take(token.kind).err()?, index)))
    }

    fn mend_one(&mut self, stuck: usize, invalid: &mut Vec<ParseError>) -> bool {
        let settled = stuck.saturating_sub(LOOK_BACK);
        self.settle(settled);
        let site =
            ErrorSite::new(self.tables, self.readings.clone(), &self.waiting, stuck - settled);
        let (repair, error) = if self.mends.len() < self.max_errors {
            let (error, cause) = self.explain(&site, invalid);
            (self.repair(&site, cause), error)
        } else {
            let repair = site.cut_short(site.error).map(|trial| Repair::Edit(trial.edit));
            (repair, Some(too_many_errors(self.waiting[site.error].span)))
        };
        self.walking = self.walking.saturating_sub(self.done.len());
        let error_start = self.waiting[site.error].span.start;
        let inserted = match repair {
            Some(Repair::Edit(edit)) => self.apply(&edit),
            Some(Repair::Close { before, closer }) => {
                self.go_back_to(before);
                self.apply(&Edit {
                    at: before - self.done.len(),
                    deleted: 0,
                    inserted: vec![closer],
                })
            }
            Some(Repair::DropComment(edit)) => {
                invalid.retain(|error| error.span().start < error_start);
                self.apply(&edit)
            }
            Some(Repair::Lines { start, flowed, inserted }) => {
                self.renew_faults(error_start, &flowed, invalid);
                self.waiting.truncate(start);
                self.waiting.extend(flowed.into_iter().map(|(token, _)| token));
                pair_brackets(self.tables, self.waiting.make_contiguous());
                inserted
            }
            None => {
                self.mends.push(Mend { inserted: 0..0, error });
                return false;
            }
        };
        let inserted = self.done.len() + inserted.start..self.done.len() + inserted.end;
        self.mends.push(Mend { inserted, error });
        true
    }

    /// Moves past `count` tokens that no edit will touch.
    fn settle(&mut self, count: usize) {
        let mut flowed = VecDeque::new();
        for token in self.waiting.drain(..count) {
            // They have been past it once already.
            _ = self.readings.take(token.kind);
            if let Some(reflow) = &mut self.reflow {
                reflow.pass(token, &mut flowed);
                flowed.clear();
            }
            self.done.push(token);
        }
    }

    /// Makes the token at `index` a waiting one again.
    fn go_back_to(&mut self, index: usize) {
        if index < self.done.len() {
            self.done.drain(..).rev().for_each(|token| self.waiting.push_front(token));
            self.readings = self.fresh_readings();
            self.reflow = Reflow::new(self.tables, self.source);
            self.settle(index);
        }
    }

    fn fresh_readings(&self) -> Readings<'static> {
        Readings::new(self.tables.program, Budget::new(self.source.len(), self.max_depth))
    }

    /// How many tokens past the one at `error` parse, up to the horizon, with `closer` put `before` one.
    fn reach_with(&self, closer: Kind, before: usize, error: usize) -> usize {
        let kinds = || self.done.iter().chain(&self.waiting).map(|token| token.kind);
        let mended = kinds().take(before).chain([closer]).chain(kinds().skip(before));
        let mut readings = self.fresh_readings();
        let refused = mended.take(error + HORIZON).position(|kind| readings.take(kind).is_err());
        refused.map_or(HORIZON, |index| index.saturating_sub(error + 1))
    }

    fn repair(&self, site: &ErrorSite, cause: Option<Cause>) -> Option<Repair> {
        // An earlier edit stays as it is.
        let after_last_edit = self.mends.last().map_or(0, |mend| mend.inserted.end + 1);
        let (settled, earliest) =
            (self.done.len(), after_last_edit.saturating_sub(self.done.len()));
        if let Some(Cause::Comment(start)) = cause
            && let Some(trial) =
                site.cut_short(start.saturating_sub(settled).max(earliest).min(site.error))
        {
            return Some(Repair::DropComment(trial.edit));
        }
        let plain = site.repair(earliest);
        // What the message says is done too, unless another edit does better.
        let is_as_good =
            |reach| reach >= plain.as_ref().map_or(0, |it| site.rival_reach(it)).max(CONFIRMING);
        match cause {
            Some(Cause::Misspelling(Misspelling { token, keyword }))
                if token >= after_last_edit.max(settled) =>
            {
                let edit = Edit { at: token - settled, deleted: 1, inserted: vec![keyword] };
                if is_as_good(site.reach(&edit)) {
                    return Some(Repair::Edit(edit));
                }
            }
            Some(Cause::Unclosed(Unclosed { closer, missing_before: Some(before), .. }))
                if before >= after_last_edit
                    && self.reflow.is_none()
                    && is_as_good(self.reach_with(closer, before, settled + site.error)) =>
            {
                return Some(Repair::Close { before, closer });
            }
            _ => {}
        }
        if let Some(reflow) = self.reflow {
            let lines = LineSite::new(site, self.source, reflow);
            if let Some(found) = lines.repair(earliest, plain.as_ref()) {
                return Some(Repair::of_lines(&lines, &found));
            }
        }
        plain.map(Repair::Edit)
    }

    /// Replaces the layout's errors past `offset` by those that are `flowed`.
    fn renew_faults(&self, offset: usize, flowed: &[Flowed], invalid: &mut Vec<ParseError>) {
        let is_later =
            |span: Span| span.is_empty() && (offset + 1..self.source.len()).contains(&span.start);
        let mut old: Vec<_> = invalid.extract_if(.., |error| is_later(error.span())).collect();
        for &(Token { span, .. }, fault) in flowed {
            let Some(fault) = fault.filter(|_| is_later(span)) else { continue };
            // The lexer's own error type may have words of its own for it.
            invalid.push(match old.iter().position(|error| error.span() == span) {
                Some(index) => old.swap_remove(index),
                None => {
                    let message = LexErrorKind::__of_indentation(fault).__message();
                    invalid_token(span, self.source, &message)
                }
            });
        }
        invalid.sort_by_key(|error| error.span().start);
    }

    /// The error is `None` if it is the lexer's.
    fn explain(
        &self,
        site: &ErrorSite,
        invalid: &mut [ParseError],
    ) -> (Option<ParseError>, Option<Cause>) {
        let settled = self.done.len();
        let token = |index: usize| {
            let token = self.done.get(index).unwrap_or_else(|| &self.waiting[index - settled]);
            (token.kind, token.span)
        };
        let mistake = Mistake {
            tables: self.tables,
            source: self.source,
            error: settled + site.error,
            token: &token,
            before: &|index| site.before(index.saturating_sub(settled)).clone(),
            may_walk: self.walking > 0,
        };
        let (kind, span) = token(mistake.error);
        if kind != Kind::INVALID {
            let (error, cause) = mistake.explain(None);
            return (Some(error), cause);
        }
        if let Ok(index) = invalid.binary_search_by_key(&span.start, |error| error.span().start) {
            invalid[index] = mistake.explain(Some(invalid[index].clone())).0;
        }
        (None, None)
    }

    /// Gives the made-up tokens among the waiting ones.
    fn apply(&mut self, edit: &Edit) -> Range<usize> {
        let kept: Vec<Token> = self.waiting.drain(..edit.at).collect();
        let line = self.waiting[0].line.filter(|_| edit.deleted > 0);
        let deleted = self.waiting.drain(..edit.deleted).map(|token| token.span).reduce(Span::join);
        let end = deleted
            .or(kept.last().or(self.done.last()).map(|token| token.span))
            .map_or(0, |span| span.end);
        let made_up = edit.inserted.iter().enumerate().map(|(index, &kind)| {
            let span = deleted.filter(|_| index == 0).unwrap_or(Span::new(end, end));
            Token {
                is_from_layout: self.tables.token(kind).is_layout,
                ..Token::made_up(kind, span)
            }
        });
        for token in kept.into_iter().chain(made_up).rev() {
            self.waiting.push_front(token);
        }
        let first = &mut self.waiting[edit.at];
        first.line = first.line.or(line);
        edit.at..edit.at + edit.inserted.len()
    }
}

enum Repair {
    Edit(Edit),
    /// A closer goes before a token that may lie far back.
    Close {
        before: usize,
        closer: Kind,
    },
    /// The rest of the input goes, and the lexer's errors in it.
    DropComment(Edit),
    /// All the waiting tokens from `start` on give way to `flowed`.
    Lines {
        start: usize,
        flowed: Vec<Flowed>,
        inserted: Range<usize>,
    },
}

impl Repair {
    fn of_lines(site: &LineSite, found: &LineEdit) -> Self {
        let (start, flowed) = (site.start(&found.edit), Vec::from_iter(site.flowed(found)));
        let from_layout = flowed.iter().take_while(|(token, _)| token.is_from_layout).count();
        let rest = flowed[from_layout..].iter();
        let made_up = rest.take_while(|(it, _)| it.origin.is_none() && !it.is_from_layout).count();
        // What was deleted from the end of a line belongs to that line.
        let first =
            if made_up == 0 && site.is_within_a_line(found) { start } else { start + from_layout };
        Self::Lines { start, flowed, inserted: first..first + made_up }
    }
}
