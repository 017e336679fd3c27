//! Looks around a syntax error for its cause. Only the tokens up to it count, so that a parse which
//! stops there says what one that recovers does.

mod misspelling;
pub mod nesting;
mod unclosed;

use alloc::vec::Vec;

use derivant_base::recogniser::{Kind, Readings};

pub use misspelling::Misspelling;
pub use unclosed::Unclosed;

use super::ParseError;
use super::tables::Tables;
use super::wording::{Expectation, Finding, name_the_text, unexpected};
use crate::Span;

/// How many tokens back a comment may begin that was scanned as tokens, for want of its end.
const COMMENT_LOOK_BACK: usize = 8;

/// The first token that no valid input goes on with, and what came before it.
pub struct Mistake<'a> {
    pub tables: &'a Tables,
    pub source: &'a [u8],
    /// The index of that token.
    pub error: usize,
    pub token: &'a dyn Fn(usize) -> (Kind, Span),
    /// The readings before one of the last few tokens.
    pub before: &'a dyn Fn(usize) -> Readings<'static>,
    /// Finding an opener walks all the tokens, which cannot be done for every one of many errors.
    pub may_walk: bool,
}

/// What recovery can use of an explanation.
#[derive(Clone, Copy)]
pub enum Cause {
    Unclosed(Unclosed),
    Misspelling(Misspelling),
    /// A comment that is never closed begins at this token.
    Comment(usize),
}

impl Mistake<'_> {
    /// `invalid` is the lexer's error, if it has refused the token.
    pub fn explain(&self, invalid: Option<ParseError>) -> (ParseError, Option<Cause>) {
        let (kind, span) = (self.token)(self.error);
        let readings = (self.before)(self.error);
        let finish = readings.shortest_finish(if self.may_walk { usize::MAX } else { 1 });
        let expected = self.expectations(&readings, finish.first().copied());
        let word = |finding, invalid| {
            unexpected(self.tables.tokens, &expected, (kind, span, invalid), finding, self.source)
        };
        if let Some(mut invalid) = invalid {
            name_the_text(&mut invalid, self.tables, self.source);
            return (word(None, Some(invalid)), None);
        }
        if let Some((token, opening)) = self.comment_left_open() {
            let mut error = word(Some(Finding::CommentLeftOpen(opening)), None);
            error.0.opener = Some(opening);
            return (error, Some(Cause::Comment(token)));
        }
        if readings.would_chain(kind) {
            return (word(Some(Finding::Chained), None), None);
        }
        let misspelling = self.misspelling();
        let finding = misspelling.map(|it| Finding::Misspelt((self.token)(it.token).1, it.keyword));
        let mut error = word(finding, None);
        let unclosed = if self.may_walk { self.unclosed(&finish) } else { None };
        error.0.opener = unclosed.map(|unclosed| (self.token)(unclosed.opener).1);
        (error, misspelling.map(Cause::Misspelling).or(unclosed.map(Cause::Unclosed)))
    }

    /// What could come next. A token that would begin a named rule goes by the outermost such name.
    fn expectations(&self, readings: &Readings, way_out: Option<Kind>) -> Vec<Expectation> {
        let ways = readings.ways_on(self.tables.kinds().chain([Kind::END]));
        let expectation = |(kind, after): (Kind, Readings)| {
            let begun = after.begun();
            let name = begun.iter().find_map(|&entry| self.tables.name(entry));
            Expectation { kind, name, is_the_way_out: Some(kind) == way_out && begun.is_empty() }
        };
        ways.map(expectation).collect()
    }

    /// A token that begins as a comment does is shorter only if the comment has no end.
    fn comment_left_open(&self) -> Option<(usize, Span)> {
        (self.error.saturating_sub(COMMENT_LOOK_BACK)..=self.error).find_map(|token| {
            let (kind, span) = (self.token)(token);
            let opening = self.tables.opening(&self.source[span.start..])?;
            let is_cut = kind.variant().is_some() && (1..opening.text.len()).contains(&span.len());
            let span = Span::new(span.start, span.start + opening.text.len());
            (is_cut && opening.token.is_none()).then_some((token, span))
        })
    }
}
