//! Recovery, in three passes over the tokens.
//!
//! 1. [`mend`] edits them, a mistake at a time, until they are a valid input.
//! 2. [`units`] walks that input, and marks each part of the tree that an edit lies in as broken.
//! 3. The generated parser runs on a [`Replay`] of it, and skips the broken parts.
//!
//! So the edits only decide where a bad part ends. The tree holds no value that was made up.

mod mend;
mod repair;
mod replay;
mod units;

use alloc::vec::Vec;

pub use replay::Replay;

use super::{ParseError, ParseErrorKind};
use crate::Span;

/// Adds the `failures` of the third pass, so that the first error is the one of a plain parse.
///
/// The third pass skips a broken part whole, so it may miss the `conversion` that stopped a plain
/// parse. It also finishes parts that a plain parse was still in when a token stopped it.
pub fn add_failures(
    errors: &mut Vec<ParseError>,
    conversion: Option<ParseError>,
    mut failures: Vec<ParseError>,
) {
    let start = |error: &ParseError| error.span().start;
    let first = conversion.as_ref().map(start).or_else(|| errors.iter().map(start).min());
    failures
        .retain(|failure| Some(start(failure)) >= first && Some(failure) != conversion.as_ref());
    errors.splice(0..0, conversion);
    errors.append(&mut failures);
}

/// `errors` by position, and no more than `limit` of them before one that says there are more.
pub fn in_order(mut errors: Vec<ParseError>, limit: usize) -> Vec<ParseError> {
    errors.sort_by_key(|error| error.span().start);
    let cut = errors.iter().position(|error| error.kind() == ParseErrorKind::TooManyErrors);
    let kept = cut.unwrap_or(limit).min(limit);
    if let Some(span) = errors.get(kept).map(ParseError::span) {
        errors.truncate(kept);
        errors.push(too_many(span));
    }
    errors
}

fn too_many(span: Span) -> ParseError {
    ParseError::of_kind(
        ParseErrorKind::TooManyErrors,
        span,
        &"too many errors: no more are reported from here on",
    )
}
