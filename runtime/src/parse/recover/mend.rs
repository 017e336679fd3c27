//! Edits tokens, a mistake at a time, until they are a valid input.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

use super::repair::{Edit, Scene};
use super::too_many;
use crate::Span;
use crate::parse::ParseError;
use crate::parse::cursor::too_deep;
use crate::parse::diagnose::{Diagnosis, Verdict, advance, walk};
use crate::parse::grammar::Limits;
use crate::parse::tables::{Bracket, Kind, Tables};
use crate::parse::walker::Walker;

/// How many tokens before an error its cause is looked for.
const LOOK_BACK: usize = 48;

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    /// Its index among the scanner's tokens. `None` if it was made up.
    pub origin: Option<usize>,
    /// Of the first made-up token of an edit: all that the edit deleted.
    pub span: Span,
    /// For an opening bracket, how many tokens further its partner is. Otherwise zero.
    pub reach: usize,
}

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
    limits: Limits,
    /// It has taken `done`, and stands before `waiting`.
    walker: Walker<'a>,
    done: Vec<Token>,
    waiting: VecDeque<Token>,
    mends: Vec<Mend>,
}

impl<'a> Mender<'a> {
    /// `tokens` end with the end of input.
    pub fn new(
        tables: &'a Tables,
        source: &'a [u8],
        limits: Limits,
        mut tokens: Vec<Token>,
    ) -> Self {
        pair_brackets(tables, &mut tokens);
        Self {
            tables,
            source,
            limits,
            walker: Walker::new(tables, 0),
            done: Vec::new(),
            waiting: tokens.into(),
            mends: Vec::new(),
        }
    }

    /// `invalid` are the lexer's errors. They learn what was expected in their place.
    pub fn mend(mut self, invalid: &mut [ParseError]) -> Mended {
        let is_valid = loop {
            match walk(
                self.walker.fork(),
                &|index| kind_at(&self.waiting, index),
                self.limits.depth,
            ) {
                Verdict::Accepted => break true,
                Verdict::Stuck(index) if self.mend_one(index, invalid) => {}
                Verdict::Stuck(_) => break false,
                Verdict::TooDeep(index) => {
                    let error = Some(too_deep(self.waiting[index].span, self.limits.depth));
                    self.mends.push(Mend { inserted: 0..0, error });
                    break false;
                }
            }
        };
        self.done.extend(self.waiting);
        Mended { tokens: self.done, mends: self.mends, is_valid }
    }

    fn mend_one(&mut self, stuck: usize, invalid: &mut [ParseError]) -> bool {
        let settled = stuck.saturating_sub(LOOK_BACK);
        advance(&mut self.walker, &|index| kind_at(&self.waiting, index), settled);
        self.done.extend(self.waiting.drain(..settled));

        // The walker has peeked at the first few, and an earlier edit stays as it is.
        let peeked = if self.done.is_empty() { 0 } else { self.tables.lookahead - 1 };
        let mended = self
            .mends
            .last()
            .map_or(0, |mend| (mend.inserted.end + 1).saturating_sub(self.done.len()));
        let scene = Scene::new(self.tables, self.walker.fork(), &self.waiting, stuck - settled);
        let diagnosis = scene.diagnose();
        let (edit, error) = if self.mends.len() < self.limits.errors {
            (scene.repair(&diagnosis, peeked.max(mended)), self.error(&diagnosis, invalid))
        } else {
            (scene.cut_short(&diagnosis), Some(too_many(self.waiting[diagnosis.position].span)))
        };
        let start = self.done.len() + edit.as_ref().map_or(0, |edit| edit.at);
        self.mends.push(Mend {
            inserted: start..start + edit.as_ref().map_or(0, |edit| edit.inserted.len()),
            error,
        });
        edit.map(|edit| self.apply(&edit)).is_some()
    }

    fn error(&self, diagnosis: &Diagnosis, invalid: &mut [ParseError]) -> Option<ParseError> {
        let Token { kind, span, .. } = self.waiting[diagnosis.position];
        if kind != Kind::INVALID {
            return Some(diagnosis.error(self.tables, kind, span, self.source));
        }
        if let Ok(index) = invalid.binary_search_by_key(&span.start, |error| error.span().start) {
            invalid[index].0.expected = diagnosis.expected(self.tables);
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

pub fn kind_at(tokens: &VecDeque<Token>, index: usize) -> Kind {
    if index < tokens.len() { tokens[index].kind } else { Kind::END }
}

/// A closer that fits none of the innermost few openers is a stray one.
fn pair_brackets(tables: &Tables, tokens: &mut [Token]) {
    const FORGOTTEN: usize = 2;
    let mut open: Vec<(char, usize)> = Vec::new();
    for index in 0..tokens.len() {
        match tables.token(tokens[index].kind).bracket {
            Some(Bracket::Open(pair)) => open.push((pair, index)),
            Some(Bracket::Close(pair)) => {
                if let Some(inside) =
                    open.iter().rev().take(FORGOTTEN + 1).position(|&(opened, _)| opened == pair)
                {
                    let level = open.len() - 1 - inside;
                    tokens[open[level].1].reach = index - open[level].1;
                    open.truncate(level);
                }
            }
            None => {}
        }
    }
}
