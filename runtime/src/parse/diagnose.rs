//! Finds the first token that no valid input goes on with, and all that could have come instead.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::render::quoted;
use super::tables::{Kind, Tables};
use super::walker::Walker;
use super::{Expected, ParseError, ParseErrorKind};
use crate::Span;

/// A message lists no more than this many things. [`ParseError::expected`] has them all.
const LISTED: usize = 12;

/// The kind of the token at an index. Past the input it is the end.
pub type Tokens<'a> = &'a dyn Fn(usize) -> Kind;

pub enum Verdict {
    Accepted,
    /// The walker could not take this token. With lookahead, the mistake may lie a little further.
    Stuck(usize),
    TooDeep(usize),
}

pub fn walk(mut walker: Walker, tokens: Tokens, max_depth: usize) -> Verdict {
    let mut index = 0;
    loop {
        if !walker.take(&|ahead| tokens(index + ahead), &mut |_| {}) {
            return Verdict::Stuck(index);
        } else if tokens(index) == Kind::END {
            return Verdict::Accepted;
        } else if walker.depth() / 2 > max_depth {
            // The generated parser holds the exact limit. This only bounds the walker's own work.
            return Verdict::TooDeep(index);
        }
        index += 1;
    }
}

/// Takes `count` tokens that [`walk`] got past.
pub fn advance(walker: &mut Walker, tokens: Tokens, count: usize) {
    for index in 0..count {
        walker.take(&|ahead| tokens(index + ahead), &mut |_| {});
    }
}

pub struct Diagnosis<'a> {
    pub position: usize,
    /// A walker that has got as far as that.
    pub walker: Walker<'a>,
    /// Each kind that could have come, with the name of the rule that it would have begun.
    expected: Vec<(Kind, Option<&'static str>)>,
}

impl<'a> Diagnosis<'a> {
    /// `walker` stands before token `sure`, and no decision before that looked as far as `stuck`.
    pub fn new(
        tables: &Tables,
        walker: &Walker<'a>,
        tokens: Tokens,
        sure: usize,
        stuck: usize,
    ) -> Self {
        let mut known: Vec<Kind> = (sure..=stuck).map(tokens).collect();
        while sure + known.len() < stuck + tables.lookahead && walker.past(&known).is_some() {
            known.push(tokens(sure + known.len()));
        }
        let last = known.len() - 1;
        let mut could_come = |kind| {
            known[last] = kind;
            walker.past(&known).map(|(_, name)| (kind, name))
        };
        let expected = tables.kinds().chain([Kind::END]).filter_map(&mut could_come).collect();
        let walker =
            walker.past(&known[..last]).map_or_else(|| walker.clone(), |(walker, _)| walker);
        Self { position: sure + last, walker, expected }
    }

    pub fn expected(&self, tables: &Tables) -> Vec<Expected> {
        self.expected.iter().map(|&(kind, _)| Expected(tables.token(kind))).collect()
    }

    /// The error for a token that the lexer accepted, or for the end of input.
    pub fn error(&self, tables: &Tables, kind: Kind, span: Span, source: &[u8]) -> ParseError {
        let found = (kind != Kind::END).then(|| quoted(&source[span.range()]));
        let (kind, described) = match &found {
            Some(text) => (ParseErrorKind::UnexpectedToken, format!("`{text}`")),
            None => (ParseErrorKind::UnexpectedEnd, tables.token(kind).label.into()),
        };
        let message = match self.phrase(tables) {
            Some(expected) => format!("expected {expected}, found {described}"),
            None => format!("unexpected {described}"),
        };
        let mut error = ParseError::of_kind(kind, span, &message);
        (error.0.found, error.0.expected) = (found, self.expected(tables));
        error
    }

    fn phrase(&self, tables: &Tables) -> Option<String> {
        let mut labels: Vec<&str> = Vec::new();
        for label in
            self.expected.iter().map(|&(kind, name)| name.unwrap_or(tables.token(kind).label))
        {
            if !labels.contains(&label) {
                labels.push(label);
            }
        }
        Some(match labels.split_last()? {
            (only, []) => (*only).into(),
            (last, most) if most.len() < LISTED => format!("{} or {last}", most.join(", ")),
            _ => format!(
                "{} or one of {} more",
                labels[..LISTED - 2].join(", "),
                labels.len() + 2 - LISTED
            ),
        })
    }
}
