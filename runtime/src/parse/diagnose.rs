//! Finds the first token that no valid input goes on with.

use alloc::vec::Vec;

use derivant_base::recogniser::{Budget, Halt, Kind, Readings};

use super::ParseError;
use super::explain::Mistake;
use super::tables::Tables;
use super::wording::past_a_limit;
use crate::Span;

/// `next` gives each token, with the lexer's error if it is one. `None` if they are a valid input.
pub fn first_error(
    tables: &Tables,
    source: &[u8],
    next: &mut dyn FnMut() -> (Kind, Span, Option<ParseError>),
) -> Option<ParseError> {
    // The generated parser has held the limit on depth, as far as the error.
    let start = || Readings::new(tables.program, Budget::new(source.len(), usize::MAX));
    let (mut readings, mut tokens) = (start(), Vec::new());
    let invalid = loop {
        let (kind, span, invalid) = next();
        tokens.push((kind, span));
        match readings.take(kind) {
            Ok(()) if kind == Kind::END => return None,
            Ok(()) => {}
            Err(Halt::Stuck) => break invalid,
            Err(limit) => return Some(past_a_limit(limit, span, usize::MAX)),
        }
    };
    readings.tidy();
    let error = tokens.len() - 1;
    let before = |index: usize| {
        if index == error {
            return readings.clone();
        }
        let mut earlier = start();
        tokens[..index].iter().for_each(|&(kind, _)| _ = earlier.take(kind));
        earlier
    };
    let token = |index: usize| tokens[index];
    let mistake = Mistake { tables, source, error, token: &token, before: &before, may_walk: true };
    Some(mistake.explain(invalid).0)
}
