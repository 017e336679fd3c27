//! Edits tokens, a mistake at a time, until they are a valid input.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

use derivant_base::recogniser::{Budget, Halt, Kind, Readings};

use super::input::{Token, pair_brackets};
use super::site::{Edit, ErrorSite};
use crate::Span;
use crate::parse::ParseError;
use crate::parse::diagnose::expectations;
use crate::parse::tables::Tables;
use crate::parse::wording::{expected_tokens, past_a_limit, too_many_errors, unexpected};

/// How many tokens before an error its cause is looked for.
const LOOK_BACK: usize = 48;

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
    done: Vec<Token>,
    waiting: VecDeque<Token>,
    mends: Vec<Mend>,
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
        pair_brackets(tables, &mut tokens);
        Self {
            tables,
            source,
            max_depth,
            max_errors,
            readings: Readings::new(tables.program, Budget::new(source.len(), max_depth)),
            done: Vec::new(),
            waiting: tokens.into(),
            mends: Vec::new(),
        }
    }

    /// `invalid` are the lexer's errors. They learn what was expected in their place.
    pub fn mend(mut self, invalid: &mut [ParseError]) -> Mended {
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

    fn mend_one(&mut self, stuck: usize, invalid: &mut [ParseError]) -> bool {
        let settled = stuck.saturating_sub(LOOK_BACK);
        for token in self.waiting.drain(..settled) {
            // They have been past it once already.
            _ = self.readings.take(token.kind);
            self.done.push(token);
        }
        let site =
            ErrorSite::new(self.tables, self.readings.clone(), &self.waiting, stuck - settled);
        let (edit, error) = if self.mends.len() < self.max_errors {
            // An earlier edit stays as it is.
            let after_last_edit = self.mends.last().map_or(0, |mend| mend.inserted.end + 1);
            (
                site.repair(after_last_edit.saturating_sub(self.done.len())),
                self.error(&site, invalid),
            )
        } else {
            let edit = site.cut_short().map(|trial| trial.edit);
            (edit, Some(too_many_errors(self.waiting[site.error].span)))
        };
        let Some(edit) = edit else {
            self.mends.push(Mend { inserted: 0..0, error });
            return false;
        };
        let start = self.done.len() + edit.at;
        self.mends.push(Mend { inserted: start..start + edit.inserted.len(), error });
        self.apply(&edit);
        true
    }

    fn error(&self, site: &ErrorSite, invalid: &mut [ParseError]) -> Option<ParseError> {
        let Token { kind, span, .. } = self.waiting[site.error];
        let expected = expectations(self.tables, site.before(site.error));
        if kind != Kind::INVALID {
            return Some(unexpected(
                self.tables.tokens,
                &expected,
                (kind, span, None),
                self.source,
            ));
        }
        if let Ok(index) = invalid.binary_search_by_key(&span.start, |error| error.span().start) {
            invalid[index].0.expected = expected_tokens(self.tables.tokens, &expected);
        }
        None
    }

    fn apply(&mut self, edit: &Edit) {
        let kept: Vec<Token> = self.waiting.drain(..edit.at).collect();
        let deleted = self.waiting.drain(..edit.deleted).map(|token| token.span).reduce(Span::join);
        let end = deleted
            .or(kept.last().or(self.done.last()).map(|token| token.span))
            .map_or(0, |span| span.end);
        let made_up = edit.inserted.iter().enumerate().map(|(index, &kind)| {
            let span = deleted.filter(|_| index == 0).unwrap_or(Span::new(end, end));
            Token { kind, origin: None, span, reach: 0 }
        });
        for token in kept.into_iter().chain(made_up).rev() {
            self.waiting.push_front(token);
        }
    }
}
