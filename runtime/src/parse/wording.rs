//! The words of every error that a parser gives.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;

use derivant_base::recogniser::{Halt, Kind};
use derivant_base::text::quoted;

use super::tables::TokenInfo;
use super::{Expected, ParseError, ParseErrorKind};
use crate::Span;

/// A message lists no more than this many things. [`ParseError::expected`] has them all.
const LISTED: usize = 12;

/// A kind that could have come, with the name of the rule that it would have begun.
pub type Expectation = (Kind, Option<&'static str>);

/// The error for a token or the end of input. If the lexer has refused the token, that is `invalid`.
pub fn unexpected(
    tokens: &'static [TokenInfo],
    expected: &[Expectation],
    (kind, span, invalid): (Kind, Span, Option<ParseError>),
    source: &[u8],
) -> ParseError {
    if let Some(mut error) = invalid {
        error.0.expected = expected_tokens(tokens, expected);
        return error;
    }
    let found = (kind != Kind::END).then(|| quoted(&source[span.range()]));
    let token = TokenInfo::of(tokens, kind);
    let is_blank_layout = token.is_layout && source[span.range()].trim_ascii().is_empty();
    let (kind, described) = match &found {
        Some(_) if is_blank_layout => (ParseErrorKind::UnexpectedToken, token.label.into()),
        Some(text) => (ParseErrorKind::UnexpectedToken, format!("`{text}`")),
        None => (ParseErrorKind::UnexpectedEnd, token.label.into()),
    };
    let message = match phrase(tokens, expected) {
        Some(expected) => format!("expected {expected}, found {described}"),
        None => format!("unexpected {described}"),
    };
    let mut error = ParseError::of_kind(kind, span, &message);
    error.0.found = found;
    error.0.expected = expected_tokens(tokens, expected);
    error
}

pub fn expected_tokens(tokens: &'static [TokenInfo], expected: &[Expectation]) -> Vec<Expected> {
    expected.iter().map(|&(kind, _)| Expected(TokenInfo::of(tokens, kind))).collect()
}

fn phrase(tokens: &'static [TokenInfo], expected: &[Expectation]) -> Option<String> {
    let mut labels: Vec<&str> = Vec::new();
    let is_expected = |variant| expected.iter().any(|&(kind, _)| kind == Kind::of_variant(variant));
    for &(kind, name) in expected {
        let token = TokenInfo::of(tokens, kind);
        let label = name.unwrap_or(token.label);
        let goes_without_saying = token.soft.is_some_and(is_expected);
        if !goes_without_saying && !labels.contains(&label) {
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

/// The error for text that the lexer refused.
pub fn invalid_token(span: Span, source: &[u8], cause: &dyn Display) -> ParseError {
    let mut error = ParseError::of_kind(ParseErrorKind::InvalidToken, span, cause);
    error.0.found = Some(quoted(&source[span.range()]));
    error
}

/// The error, at `place`, for a token of the user's iterator whose `span` cannot index the input.
pub fn span_outside(span: Span, place: Span) -> ParseError {
    let message =
        format!("a token's span, {}..{}, is not a part of the input", span.start, span.end);
    ParseError::of_kind(ParseErrorKind::InvalidToken, place, &message)
}

/// `halt` is for a limit, and not for a token.
pub fn past_a_limit(halt: Halt, span: Span, max_depth: usize) -> ParseError {
    if halt == Halt::TooDeep {
        let message = format!("nested too deeply: the limit is a depth of {max_depth}");
        ParseError::of_kind(ParseErrorKind::TooDeep, span, &message)
    } else {
        let message = "the input up to here can be read in too many ways to follow them all";
        ParseError::of_kind(ParseErrorKind::TooManySteps, span, &message)
    }
}

pub fn out_of_stack(span: Span, max_stack: usize) -> ParseError {
    let message =
        format!("nested too deeply: parsing it takes more than {max_stack} bytes of stack");
    ParseError::of_kind(ParseErrorKind::OutOfStack, span, &message)
}

pub fn too_many_errors(span: Span) -> ParseError {
    let message = "too many errors: no more are reported from here on";
    ParseError::of_kind(ParseErrorKind::TooManyErrors, span, &message)
}

/// The second scan did not find what the first did, which takes a callback with outside state.
pub fn unrepeatable(span: Span) -> ParseError {
    ParseError::of_kind(ParseErrorKind::UnexpectedToken, span, &"unexpected or invalid token")
}
