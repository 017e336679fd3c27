//! Finds the first token that no valid input goes on with, and all that could have come instead.

use alloc::vec::Vec;

use derivant_base::recogniser::{Budget, Halt, Kind, Readings};

use super::ParseError;
use super::tables::Tables;
use super::wording::{Expectation, past_a_limit, unexpected};
use crate::Span;

/// What could come next. A token that would begin a named rule goes by the outermost such name.
pub fn expectations(tables: &Tables, readings: &Readings) -> Vec<Expectation> {
    let name = |after: Readings| after.begun().into_iter().find_map(|entry| tables.name(entry));
    let ways = readings.ways_on(tables.kinds().chain([Kind::END]));
    ways.map(|(kind, after)| (kind, name(after))).collect()
}

/// `next` gives each token, with the lexer's error if it is one. `None` if they are a valid input.
pub fn first_error(
    tables: &Tables,
    source: &[u8],
    next: &mut dyn FnMut() -> (Kind, Span, Option<ParseError>),
) -> Option<ParseError> {
    // The generated parser has held the limit on depth, as far as the error.
    let mut readings = Readings::new(tables.program, Budget::new(source.len(), usize::MAX));
    loop {
        let (kind, span, invalid) = next();
        match readings.take(kind) {
            Ok(()) if kind == Kind::END => return None,
            Ok(()) => continue,
            Err(Halt::Stuck) => readings.tidy(),
            Err(limit) => return Some(past_a_limit(limit, span, usize::MAX)),
        }
        let expected = expectations(tables, &readings);
        return Some(unexpected(tables.tokens, &expected, (kind, span, invalid), source));
    }
}
