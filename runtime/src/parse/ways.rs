//! The three ways to parse, and what each does when the generated parser gives up.
//!
//! With fresh extras and its own scanner, a parse keeps nothing, and scans again if it fails. Any
//! other reads its tokens once.

use alloc::vec;
use alloc::vec::Vec;

use super::diagnose::first_error;
use super::holder::Holder;
use super::limits::Limits;
use super::outlook::MaybeOutlook;
use super::record::Record;
use super::recover::{self, Input, PlainParse, Salvage};
use super::run::{Compiled, Stop};
use super::tables::{Claims, Tables};
use super::tap::{Tap, Tokens};
use super::wording::unrepeatable;
use super::{ParseError, ParseErrorKind, claimants};
use crate::location::Locator;
use crate::{Lexer, Source};

/// An input, and all the options to parse it with.
pub struct Given<'s, 'p, T: Lexer<'s>> {
    pub(super) source: &'s T::Source,
    pub(super) extras: Extras<'p, T::Extras>,
    pub(super) tokens: Option<Tokens<'s, 'p, T>>,
    pub(super) limits: Limits,
}

pub(super) enum Extras<'p, X> {
    Own(X),
    Lent(&'p mut X),
}

impl<'s, 'p, T: Lexer<'s>> Given<'s, 'p, T> {
    #[inline]
    fn own(source: &'s T::Source, extras: T::Extras, limits: Limits) -> Self {
        Self { source, extras: Extras::Own(extras), tokens: None, limits }
    }

    #[inline]
    fn tap(self, tables: &Tables) -> Tap<'s, 'p, T> {
        let scanner = match self.extras {
            Extras::Own(extras) => Holder::owning(T::lexer_with_extras(self.source, extras)),
            Extras::Lent(home) => Holder::borrowing(self.source, home),
        };
        Tap::new(scanner, self.tokens, tables.claims != Claims::None)
    }
}

pub trait Way {
    type Output<G>;

    fn once<'s, T: Lexer<'s>, O: MaybeOutlook, G>(
        given: Given<'s, '_, T>,
        compiled: &Compiled<'s, T, O, G>,
    ) -> Self::Output<G>;

    #[inline]
    fn fresh<'s, T: Lexer<'s>, O: MaybeOutlook, G>(
        source: &'s T::Source,
        extras: impl Fn() -> T::Extras,
        limits: Limits,
        compiled: &Compiled<'s, T, O, G>,
    ) -> Self::Output<G> {
        Self::once(Given::own(source, extras(), limits), compiled)
    }
}

pub struct Whole;
pub struct Recovering;
pub struct Prefix;

impl Way for Whole {
    type Output<G> = Result<G, ParseError>;

    fn once<'s, T: Lexer<'s>, O: MaybeOutlook, G>(
        given: Given<'s, '_, T>,
        compiled: &Compiled<'s, T, O, G>,
    ) -> Self::Output<G> {
        let (source, limits) = (given.source.as_bytes(), given.limits);
        let mut record = Record::new();
        match record.run_on_all(given.tap(compiled.tables), compiled, limits) {
            Ok((tree, _)) => Ok(tree),
            Err(stop) => Err(located(record.explain(stop, compiled.tables, source), source)),
        }
    }

    fn fresh<'s, T: Lexer<'s>, O: MaybeOutlook, G>(
        source: &'s T::Source,
        extras: impl Fn() -> T::Extras,
        limits: Limits,
        compiled: &Compiled<'s, T, O, G>,
    ) -> Self::Output<G> {
        let given = || Given::own(source, extras(), limits);
        if T::__HAS_TRIVIA && compiled.tables.has_nested_claims() {
            return Self::once(given(), compiled);
        }
        match compiled.run(given().tap(compiled.tables), None, None, limits) {
            Ok((tree, _)) => Ok(tree),
            Err(Stop { span, failure }) => {
                let error =
                    failure.or_else(|| syntax_error(given().tap(compiled.tables), compiled.tables));
                Err(located(error.unwrap_or_else(|| unrepeatable(span)), source.as_bytes()))
            }
        }
    }
}

impl Way for Recovering {
    type Output<G> = (Option<G>, Vec<ParseError>);

    fn once<'s, T: Lexer<'s>, O: MaybeOutlook, G>(
        given: Given<'s, '_, T>,
        compiled: &Compiled<'s, T, O, G>,
    ) -> Self::Output<G> {
        recover(given, PlainParse::NotRun, compiled)
    }

    fn fresh<'s, T: Lexer<'s>, O: MaybeOutlook, G>(
        source: &'s T::Source,
        extras: impl Fn() -> T::Extras,
        limits: Limits,
        compiled: &Compiled<'s, T, O, G>,
    ) -> Self::Output<G> {
        let given = || Given::own(source, extras(), limits);
        let outcome = if T::__HAS_TRIVIA && compiled.tables.has_nested_claims() {
            Record::new().run_on_all(given().tap(compiled.tables), compiled, limits)
        } else {
            compiled.run(given().tap(compiled.tables), None, None, limits)
        };
        let Stop { span, failure } = match outcome {
            Ok((tree, _)) => return (Some(tree), Vec::new()),
            Err(stop) => stop,
        };
        let only = |error| vec![located(error, source.as_bytes())];
        let plain = match failure {
            Some(limit) if limit.kind() != ParseErrorKind::Conversion => {
                return (None, only(limit));
            }
            Some(conversion) => PlainParse::StoppedByConversion(conversion),
            None => PlainParse::StoppedByToken,
        };
        match recover(given(), plain, compiled) {
            (tree, errors) if errors.is_empty() => (tree, only(unrepeatable(span))),
            recovered => recovered,
        }
    }
}

impl Way for Prefix {
    type Output<G> = Result<(G, usize), ParseError>;

    fn once<'s, T: Lexer<'s>, O: MaybeOutlook, G>(
        given: Given<'s, '_, T>,
        compiled: &Compiled<'s, T, O, G>,
    ) -> Self::Output<G> {
        let (source, limits) = (given.source.as_bytes(), given.limits);
        let mut record = Record::new();
        record
            .run_on_a_prefix(given.tap(compiled.tables), compiled, limits)
            .map_err(|stop| located(record.explain(stop, compiled.tables, source), source))
    }
}

#[cold]
fn recover<'s, T: Lexer<'s>, O: MaybeOutlook, G>(
    given: Given<'s, '_, T>,
    plain: PlainParse,
    compiled: &Compiled<'s, T, O, G>,
) -> (Option<G>, Vec<ParseError>) {
    let (source, limits, tables) = (given.source.as_bytes(), given.limits, compiled.tables);
    let mut tap = given.tap(tables);
    let (mut input, mut payloads) = (Input::new(limits.errors), Vec::new());
    while !input.is_whole() {
        let (lexeme, error) = tap.next();
        input.push(lexeme.kind, lexeme.span(), error);
        payloads.push(lexeme.token);
    }
    let (plan, errors) = recover::plan(input, tables, source, limits.reading_depth());
    let mut errors: Vec<_> = errors.into_iter().map(|error| limits.blame(error)).collect();
    let mut failures = Vec::new();
    let tree = plan.and_then(|(tokens, units)| {
        let mut salvage = Salvage::new(units, limits.errors);
        let mended = tokens.iter().map(|token| (token.kind, token.span));
        claimants::announce(&mut tap, tables, mended, limits, Some(&salvage));
        let mut replay = recover::replay(&tokens, payloads);
        let outcome =
            compiled.run(tap.shortened(), Some(&mut |_| replay()), Some(&mut salvage), limits);
        failures = salvage.failures;
        outcome.map_err(|stop| failures.extend(stop.failure)).ok()
    });
    recover::add_failures(&mut errors, plain, failures);
    let mut errors = recover::in_order(errors, limits.errors);
    locate(&mut errors, source);
    (tree.map(|(tree, _)| tree), errors)
}

#[cold]
fn syntax_error<'s, T: Lexer<'s>>(mut tap: Tap<'s, '_, T>, tables: &Tables) -> Option<ParseError> {
    first_error(tables, tap.source(), &mut || {
        let (lexeme, error) = tap.next();
        (lexeme.kind, lexeme.span(), error)
    })
}

fn located(mut error: ParseError, source: &[u8]) -> ParseError {
    locate(core::slice::from_mut(&mut error), source);
    error
}

pub(super) fn locate(errors: &mut [ParseError], source: &[u8]) {
    let mut locator = Locator::new(source);
    for error in errors {
        error.0.location = Some(locator.locate(source, error.span().start));
    }
}
