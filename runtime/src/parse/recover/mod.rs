//! Recovery, in three passes over the tokens.
//!
//! 1. [`mend`] edits them, a mistake at a time, until they are a valid input.
//! 2. [`damage`] walks that input, and marks each part of the tree that an edit lies in as broken.
//! 3. The generated parser runs on a [`replay()`] of it, and skips the broken parts.
//!
//! So the edits only decide where a bad part ends. The tree holds no value that was made up.

mod candidates;
mod damage;
mod input;
mod line_repair;
mod mend;
mod reflow;
mod repair;
mod replay;
mod site;

use alloc::vec::Vec;

use derivant_base::recogniser::Budget;

pub use input::Input;
pub use replay::{Salvage, replay};

use super::tables::Tables;
use super::wording::{name_the_text, past_a_limit, too_many_errors};
use super::{ParseError, ParseErrorKind};
use damage::Damage;
pub(super) use damage::UnitExtent;
pub(super) use input::Token;
use mend::Mender;

/// The mended tokens, and their units.
pub(super) type Plan = (Vec<Token>, Vec<UnitExtent>);

/// The first two passes: a plan unless there can be no tree, and the errors.
pub fn plan(
    input: Input,
    tables: &Tables,
    source: &[u8],
    max_depth: usize,
) -> (Option<Plan>, Vec<ParseError>) {
    let Input { tokens, mut errors, max_errors, .. } = input;
    let mut mended = Mender::new(tables, source, max_depth, max_errors, tokens).mend(&mut errors);
    errors.iter_mut().for_each(|error| name_the_text(error, tables, source));
    if mended.is_valid {
        match Damage::new(tables, Budget::new(source.len(), max_depth), &mut mended) {
            Ok(damage) => {
                errors.extend(damage.errors);
                return ((!damage.is_lost).then_some((mended.tokens, damage.units)), errors);
            }
            Err((limit, index)) => {
                errors.push(past_a_limit(limit, mended.tokens[index].span, max_depth))
            }
        }
    }
    errors.extend(mended.mends.into_iter().filter_map(|mend| mend.error));
    (None, errors)
}

/// The errors that `parse_recovering` gives, but for those of building the tree.
pub fn every_error(
    input: Input,
    tables: &Tables,
    source: &[u8],
    max_depth: usize,
) -> Vec<ParseError> {
    let max_errors = input.max_errors;
    in_order(plan(input, tables, source, max_depth).1, max_errors)
}

/// How a plain parse of the same input ended.
pub enum PlainParse {
    /// The input can be read only once.
    NotRun,
    StoppedByToken,
    StoppedByConversion(ParseError),
}

/// Adds the `failures` of the third pass, so that the first error is the one of a plain parse.
///
/// The third pass skips a broken part whole, so it may miss the conversion that stopped a plain
/// parse. It also finishes parts that a plain parse was still in when a token stopped it.
pub fn add_failures(
    errors: &mut Vec<ParseError>,
    plain: PlainParse,
    mut failures: Vec<ParseError>,
) {
    let start = |error: &ParseError| error.span().start;
    match plain {
        PlainParse::NotRun => {}
        PlainParse::StoppedByToken => {
            let first = errors.iter().map(start).min();
            failures.retain(|failure| Some(start(failure)) >= first);
        }
        PlainParse::StoppedByConversion(first) => {
            failures.retain(|failure| start(failure) >= start(&first) && *failure != first);
            errors.insert(0, first);
        }
    }
    errors.append(&mut failures);
}

/// `errors` by position, and no more than `limit` of them before one that says there are more.
pub fn in_order(mut errors: Vec<ParseError>, limit: usize) -> Vec<ParseError> {
    errors.sort_by_key(|error| error.span().start);
    let cut = errors.iter().position(|error| error.kind() == ParseErrorKind::TooManyErrors);
    let kept = cut.unwrap_or(limit).min(limit);
    if let Some(span) = errors.get(kept).map(ParseError::span) {
        errors.truncate(kept);
        errors.push(too_many_errors(span));
    }
    errors
}
