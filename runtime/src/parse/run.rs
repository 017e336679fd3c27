//! Runs a generated parser, and works out what went wrong if it gives up.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use alloc::vec;
use alloc::vec::Vec;

use super::cursor::Cursor;
use super::diagnose::{Diagnosis, Verdict, advance, walk};
use super::grammar::Limits;
use super::lexeme::scan_and_explain;
use super::location::Locator;
use super::recover::{self, Replay};
use super::tables::{Kind, Tables};
use super::walker::Walker;
use super::{ParseError, ParseErrorKind};
use crate::{Lexer, Source, Span};

/// The generated function for a start symbol.
type Start<'s, T, G> = fn(&mut Cursor<'s, T>) -> Option<G>;

/// Stands in for a parser that could not be generated, in a crate that therefore does not compile.
/// A generated parser's inherent functions of the same names take precedence.
pub trait Unfinished: Sized {
    fn __derivant_parse<S: ?Sized, R>(_: &S, _: Limits) -> R {
        unreachable!("a crate with a faulty grammar does not compile")
    }

    fn __derivant_recover<S: ?Sized, R>(source: &S, limits: Limits) -> R {
        Self::__derivant_parse(source, limits)
    }
}

impl<T> Unfinished for T {}

pub fn parse<'s, T: Lexer<'s, Extras: Default>, G>(
    source: &'s T::Source,
    limits: Limits,
    tables: &Tables,
    start: Start<'s, T, G>,
) -> Result<G, ParseError> {
    let mut cursor = Cursor::new(T::lexer(source), limits, None);
    run(&mut cursor, start).ok_or_else(|| {
        let mut error = cursor
            .failure
            .take()
            .unwrap_or_else(|| syntax_error::<T>(source, tables, cursor.span()));
        locate(core::slice::from_mut(&mut error), source.as_bytes());
        error
    })
}

pub fn parse_recovering<'s, T: Lexer<'s, Extras: Default>, G>(
    source: &'s T::Source,
    limits: Limits,
    tables: &Tables,
    start: Start<'s, T, G>,
) -> (Option<G>, Vec<ParseError>) {
    let mut cursor = Cursor::new(T::lexer(source), limits, None);
    let (tree, mut errors) = match (run(&mut cursor, start), cursor.failure.take()) {
        (Some(tree), _) => return (Some(tree), Vec::new()),
        (None, Some(limit)) if limit.kind() != ParseErrorKind::Conversion => (None, vec![limit]),
        (None, conversion) => recover(source, conversion, limits, tables, start),
    };
    if errors.is_empty() {
        errors.push(unrepeatable(cursor.span()));
    }
    locate(&mut errors, source.as_bytes());
    (tree, errors)
}

fn run<'s, T: Lexer<'s>, G>(cursor: &mut Cursor<'s, T>, start: Start<'s, T, G>) -> Option<G> {
    start(cursor).filter(|_| cursor.kind() == Kind::END.0)
}

/// `conversion` is what stopped the plain parse, unless a token did.
#[cold]
fn recover<'s, T: Lexer<'s, Extras: Default>, G>(
    source: &'s T::Source,
    conversion: Option<ParseError>,
    limits: Limits,
    tables: &Tables,
    start: Start<'s, T, G>,
) -> (Option<G>, Vec<ParseError>) {
    let (replay, mut errors) = Replay::plan(T::lexer(source), tables, limits);
    let mut failures = Vec::new();
    let tree = replay.and_then(|replay| {
        let mut cursor = Cursor::new(T::lexer(source), limits, Some(Box::new(replay)));
        let tree = run(&mut cursor, start);
        failures.extend(
            cursor.replay.into_iter().flat_map(|replay| replay.failures).chain(cursor.failure),
        );
        tree
    });
    recover::add_failures(&mut errors, conversion, failures);
    (tree, recover::in_order(errors, limits.errors))
}

/// Scans again, to a little past the token that the generated parser `stopped` at.
#[cold]
fn syntax_error<'s, T: Lexer<'s, Extras: Default>>(
    source: &'s T::Source,
    tables: &Tables,
    stopped: Span,
) -> ParseError {
    let mut scanner = T::lexer(source);
    let (mut kinds, mut last) = (Vec::new(), VecDeque::new());
    while last.len() < tables.lookahead && kinds.last() != Some(&Kind::END) {
        let (lexeme, error) = scan_and_explain(&mut scanner);
        kinds.push(lexeme.kind);
        if lexeme.span() >= stopped || lexeme.kind == Kind::END {
            last.push_back((lexeme.span(), error));
        }
    }
    explain(tables, &kinds, last, source.as_bytes()).unwrap_or_else(|| unrepeatable(stopped))
}

/// `last` has the spans of the last of `kinds`, and the lexer's errors there.
fn explain(
    tables: &Tables,
    kinds: &[Kind],
    mut last: VecDeque<(Span, Option<ParseError>)>,
    source: &[u8],
) -> Option<ParseError> {
    let tokens = |index: usize| kinds.get(index).copied().unwrap_or(Kind::END);
    let mut walker = Walker::new(tables, 0);
    let Verdict::Stuck(stuck) = walk(walker.fork(), &tokens, usize::MAX) else { return None };
    let sure = stuck.saturating_sub(tables.lookahead - 1);
    advance(&mut walker, &tokens, sure);
    let diagnosis = Diagnosis::new(tables, &walker.fork(), &tokens, sure, stuck);
    Some(match last.remove((diagnosis.position + last.len()).checked_sub(kinds.len())?)? {
        (_, Some(mut invalid)) => {
            invalid.0.expected = diagnosis.expected(tables);
            invalid
        }
        (span, None) => diagnosis.error(tables, tokens(diagnosis.position), span, source),
    })
}

/// The second scan did not find what the first did, which takes a callback with outside state.
fn unrepeatable(span: Span) -> ParseError {
    ParseError::of_kind(ParseErrorKind::UnexpectedToken, span, &"unexpected or invalid token")
}

fn locate(errors: &mut [ParseError], source: &[u8]) {
    let mut locator = Locator::new(source);
    for error in errors {
        error.0.location = Some(locator.locate(error.span().start));
    }
}
