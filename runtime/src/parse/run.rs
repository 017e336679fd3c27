//! Runs a generated parser, and works out what went wrong if it gives up.

use alloc::vec;
use alloc::vec::Vec;

use derivant_base::recogniser::Kind;

use super::diagnose::first_error;
use super::feed::{Feed, Supply};
use super::grammar::Limits;
use super::lexeme::scan_and_explain;
use super::outlook::MaybeOutlook;
use super::recover::{self, Input, Salvage};
use super::state::ParseState;
use super::tables::Tables;
use super::wording::unrepeatable;
use super::{ParseError, ParseErrorKind};
use crate::location::Locator;
use crate::{Lexer, Scanner, Source, Span};

/// The generated function for a start symbol.
type Start<'s, T, O, G> = fn(&mut ParseState<'s, '_, T, O>) -> Option<G>;

/// Where a generated parser gave up, and why, unless it was for a token.
struct Stop {
    span: Span,
    failure: Option<ParseError>,
}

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

pub fn parse<'s, T: Lexer<'s, Extras: Default>, O: MaybeOutlook, G>(
    source: &'s T::Source,
    limits: Limits,
    tables: &Tables,
    start: Start<'s, T, O, G>,
) -> Result<G, ParseError> {
    run(T::lexer(source), None, limits, start).map_err(|Stop { span, failure }| {
        let error = failure.or_else(|| syntax_error::<T>(source, tables));
        let mut error = error.unwrap_or_else(|| unrepeatable(span));
        locate(core::slice::from_mut(&mut error), source.as_bytes());
        error
    })
}

pub fn parse_recovering<'s, T: Lexer<'s, Extras: Default>, O: MaybeOutlook, G>(
    source: &'s T::Source,
    limits: Limits,
    tables: &Tables,
    start: Start<'s, T, O, G>,
) -> (Option<G>, Vec<ParseError>) {
    let Stop { span, failure } = match run(T::lexer(source), None, limits, start) {
        Ok(tree) => return (Some(tree), Vec::new()),
        Err(stop) => stop,
    };
    let (tree, mut errors) = match failure {
        Some(limit) if limit.kind() != ParseErrorKind::Conversion => (None, vec![limit]),
        conversion => recover(source, conversion, limits, tables, start),
    };
    if errors.is_empty() {
        errors.push(unrepeatable(span));
    }
    locate(&mut errors, source.as_bytes());
    (tree, errors)
}

#[inline]
fn run<'s, 'p, T: Lexer<'s>, O: MaybeOutlook, G>(
    scanner: Scanner<'s, T>,
    replay: Option<(Supply<'p, T>, &'p mut Salvage)>,
    limits: Limits,
    start: Start<'s, T, O, G>,
) -> Result<G, Stop> {
    let (supply, salvage) = replay.unzip();
    let mut state = ParseState::new(Feed::new(scanner, supply), limits, salvage);
    state.begin();
    match start(&mut state) {
        Some(tree) if state.kind() == Kind::END.0 => Ok(tree),
        _ => Err(Stop { span: state.span(), failure: state.failure.take() }),
    }
}

/// `conversion` is what stopped the plain parse, unless a token did.
#[cold]
fn recover<'s, T: Lexer<'s, Extras: Default>, O: MaybeOutlook, G>(
    source: &'s T::Source,
    conversion: Option<ParseError>,
    limits: Limits,
    tables: &Tables,
    start: Start<'s, T, O, G>,
) -> (Option<G>, Vec<ParseError>) {
    let mut scanner = T::lexer(source);
    let (mut input, mut payloads) = (Input::new(limits.errors), Vec::new());
    while !input.is_whole() {
        let (lexeme, error) = scan_and_explain(&mut scanner);
        input.push(lexeme.kind, lexeme.span(), error);
        payloads.push(lexeme.token);
    }
    let (plan, errors) = recover::plan(input, tables, source.as_bytes(), limits.reading_depth());
    let mut errors: Vec<_> = errors.into_iter().map(|error| limits.blame(error)).collect();
    let mut failures = Vec::new();
    let tree = plan.and_then(|(tokens, units)| {
        let mut salvage = Salvage::new(units, limits.errors);
        let mut supply = recover::replay(&tokens, payloads);
        let outcome = run(T::lexer(source), Some((&mut supply, &mut salvage)), limits, start);
        failures = salvage.failures;
        outcome.map_err(|stop| failures.extend(stop.failure)).ok()
    });
    recover::add_failures(&mut errors, conversion, failures);
    (tree, recover::in_order(errors, limits.errors))
}

/// Scans again, up to the error.
#[cold]
fn syntax_error<'s, T: Lexer<'s, Extras: Default>>(
    source: &'s T::Source,
    tables: &Tables,
) -> Option<ParseError> {
    let mut scanner = T::lexer(source);
    first_error(tables, source.as_bytes(), &mut || {
        let (lexeme, error) = scan_and_explain(&mut scanner);
        (lexeme.kind, lexeme.span(), error)
    })
}

fn locate(errors: &mut [ParseError], source: &[u8]) {
    let mut locator = Locator::new(source);
    for error in errors {
        error.0.location = Some(locator.locate(source, error.span().start));
    }
}
