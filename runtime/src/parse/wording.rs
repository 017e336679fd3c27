//! The words of every error that a parser gives.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Display;

use derivant_base::recogniser::{Halt, Kind};
use derivant_base::text::{printable, quoted};

use super::tables::{Bracket, Tables, TokenInfo};
use super::{Expected, ParseError, ParseErrorKind};
use crate::{LexErrorKind, Lexer, Span};

/// A message lists no more than this many things. [`ParseError::expected`] has them all.
const LISTED: usize = 12;

/// A list no longer than this is read at a glance, and keeps the order of the token enum.
const SHORT: usize = 4;

/// A kind that could have come.
#[derive(Clone, Copy)]
pub struct Expectation {
    pub kind: Kind,
    /// Of the rule that it would have begun.
    pub name: Option<&'static str>,
    /// Whether the shortest way to finish what is open begins with it.
    pub is_the_way_out: bool,
}

impl Expectation {
    pub fn plain(kind: Kind) -> Self {
        Self { kind, name: None, is_the_way_out: false }
    }
}

/// What more is known of an unexpected token.
#[derive(Clone, Copy)]
pub enum Finding {
    /// It is a `nonassoc` operator after another of its level.
    Chained,
    /// The name there was meant as this keyword.
    Misspelt(Span, Kind),
    /// It belongs to a comment with this opening.
    CommentLeftOpen(Span),
}

/// The error for a token or the end of input. If the lexer has refused the token, that is `invalid`.
pub fn unexpected(
    tokens: &'static [TokenInfo],
    expected: &[Expectation],
    (kind, span, invalid): (Kind, Span, Option<ParseError>),
    finding: Option<Finding>,
    source: &[u8],
) -> ParseError {
    if let Some(mut error) = invalid {
        error.0.expected = expected_tokens(tokens, expected);
        return error;
    }
    let text = |span: Span| quoted(&source[span.range()]);
    let token = TokenInfo::of(tokens, kind);
    let is_blank_layout = token.is_layout && source[span.range()].trim_ascii().is_empty();
    let mut found = match kind {
        Kind::END => token.label.into(),
        _ if is_blank_layout => token.label.into(),
        _ => format!("`{}`", text(span)),
    };
    let mut labels = labels(tokens, expected);
    if !matches!(finding, Some(Finding::Chained)) {
        tell_apart(&mut labels, &mut found, token);
    }
    let complaint = match listed(&labels) {
        Some(expected) => format!("expected {expected}, found {found}"),
        None => format!("unexpected {found}"),
    };
    let message = match finding {
        None => complaint,
        Some(Finding::Chained) => {
            format!("these operators do not chain: {found} follows another of its level")
        }
        Some(Finding::Misspelt(name, keyword)) => {
            let keyword = TokenInfo::of(tokens, keyword).text.unwrap_or_default();
            let place = if name == span { String::new() } else { format!(" for `{}`", text(name)) };
            format!("{complaint}; did you mean `{keyword}`{place}?")
        }
        Some(Finding::CommentLeftOpen(opening)) => left_open("a comment", &text(opening)),
    };
    let is_end = kind == Kind::END;
    let kind = if is_end { ParseErrorKind::UnexpectedEnd } else { ParseErrorKind::UnexpectedToken };
    let mut error = ParseError::of_kind(kind, span, &message);
    error.0.found = (!is_end).then(|| text(span));
    error.0.expected = expected_tokens(tokens, expected);
    error
}

fn expected_tokens(tokens: &'static [TokenInfo], expected: &[Expectation]) -> Vec<Expected> {
    expected.iter().map(|it| Expected(TokenInfo::of(tokens, it.kind))).collect()
}

/// What to call the expected tokens, each once, with the first token that goes by that.
fn labels(tokens: &'static [TokenInfo], expected: &[Expectation]) -> Vec<Label> {
    let (mut labels, mut urgent) = (Vec::<Label>::new(), Vec::new());
    let is_expected = |variant| expected.iter().any(|it| it.kind == Kind::of_variant(variant));
    for expectation in expected {
        let token = TokenInfo::of(tokens, expectation.kind);
        let text = expectation.name.unwrap_or(token.label);
        let goes_without_saying = token.soft.is_some_and(is_expected);
        if goes_without_saying || labels.iter().any(|label| label.text == text) {
            continue;
        }
        let ends_something = matches!(token.bracket(), Some(Bracket::Close(_)))
            || matches!(token.text, Some("," | ";"))
            || token.is_layout
            || expectation.kind == Kind::END;
        if expectation.is_the_way_out {
            urgent.insert(0, labels.len());
        } else if ends_something && expectation.name.is_none() {
            urgent.push(labels.len());
        }
        labels.push(Label { text: text.into(), token });
    }
    if labels.len() <= SHORT {
        return labels;
    }
    // The end of input closes nothing, so it comes early only where it would be cut off.
    urgent.retain(|&index| labels.len() > LISTED || labels[index].token.variant.is_some());
    let others = (0..labels.len()).filter(|index| !urgent.contains(index));
    urgent.iter().copied().chain(others).map(|index| labels[index].clone()).collect()
}

#[derive(Clone)]
struct Label {
    text: String,
    token: &'static TokenInfo,
}

/// Adds the variants' names where what was `found`, a `token`, reads like something expected.
fn tell_apart(labels: &mut [Label], found: &mut String, token: &TokenInfo) {
    if let Some(alike) = labels.iter_mut().find(|label| label.text == *found)
        && let Some((wanted, got)) = alike.token.variant.zip(token.variant)
    {
        alike.text += &format!(" ({wanted})");
        *found += &format!(" ({got})");
    }
}

fn listed(labels: &[Label]) -> Option<String> {
    let labels: Vec<&str> = labels.iter().map(|label| label.text.as_str()).collect();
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

fn left_open(what: &str, text: &str) -> String {
    format!("{what} is left open: `{text}` is never closed")
}

/// Says which text no token matches, or what it leaves open. A scanner's own error keeps no text.
pub fn name_the_text(error: &mut ParseError, tables: &Tables, source: &[u8]) {
    if error.message() != LexErrorKind::NoMatch.__message() {
        return;
    }
    let (text, rest) = (&source[error.span().range()], &source[error.span().end..]);
    let shown = quoted(
        text.split(|byte| b"\r\n".contains(byte))
            .next()
            .filter(|it| !it.is_empty())
            .unwrap_or(text),
    );
    error.0.message = if let Some(opening) = tables.opening(text) {
        let what = opening.token.map_or("a comment", |it| tables.token(Kind::of_variant(it)).label);
        match String::from_utf8_lossy(&rest[..rest.len().min(4)]).chars().next() {
            None | Some('\r' | '\n') => left_open(what, &shown),
            Some(next) => {
                format!("{what} that begins with `{shown}` cannot go on with {}", described(next))
            }
        }
    } else {
        let mut characters = str::from_utf8(text).unwrap_or_default().chars();
        match characters.next().filter(|_| characters.next().is_none()) {
            Some(only) => format!("no token matches {}", described(only)),
            None => format!("no token matches `{}`", quoted(text)),
        }
    };
}

/// By its code point, if it cannot be seen or may look like another.
fn described(character: char) -> String {
    let (shown, code) = (printable(String::from(character)), u32::from(character));
    if character.is_ascii_graphic() {
        format!("`{character}`")
    } else if character.is_whitespace() || shown.starts_with('\\') {
        format!("the invisible character U+{code:04X}")
    } else {
        format!("`{character}` (U+{code:04X})")
    }
}

/// The same as [`invalid_token`], for the error that a compiled lexer gave.
pub fn refused<'s, T: Lexer<'s>>(span: Span, source: &[u8], error: &T::Error) -> ParseError {
    invalid_token(span, source, &core::fmt::from_fn(|f| T::__describe(error, f)))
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
