//! Picks, by type, how a callback's result, a payload or an error is converted.
//!
//! Traits cannot say "by `From` if there is one, or else by `Default`". Method lookup can: a
//! [`Preference`] dereferences to the next one down, and the first whose method applies is called. That
//! happens in generated code, where the types are concrete. It also lets a callback such as
//! `|s| s.slice().parse()` infer its type from the payload.

use core::convert::Infallible;
use core::fmt::{self, Debug, Display, Formatter};
use core::marker::PhantomData;
use core::num::ParseFloatError;
use core::ops::Deref;
use core::str::FromStr;

use super::{LexError, LexErrorKind, Lexer, Scanner, decimal};
use crate::Span;

/// Returned by a callback to drop the matched text and go on scanning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that chooses between a token and a skip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Makes a token. `T` is its payload, or `()` if it has none, or the token itself.
    Emit(T),
    /// Drops the matched text and goes on scanning.
    Skip,
}

/// `Whole` is [`Chosen`] only for a callback that gives the token itself, so no other pays for that.
pub enum Outcome<Payload, Cause = Infallible, Whole = Infallible> {
    Emit(Payload),
    Token(Whole),
    Skip,
    Refuse,
    NotUtf8,
    Fail(Cause),
}

impl<Payload, Cause, Whole> Outcome<Payload, Cause, Whole> {
    #[inline]
    fn filtered<T>(result: Result<Filter<T>, Cause>, emit: impl FnOnce(T) -> Self) -> Self {
        match result {
            Ok(Filter::Emit(value)) => emit(value),
            Ok(Filter::Skip) => Self::Skip,
            Err(cause) => Self::Fail(cause),
        }
    }
}

impl<Payload, Cause, K> Outcome<Payload, Cause, Chosen<K>> {
    #[inline]
    fn chosen(token: K) -> Self {
        Self::Token(Chosen(token))
    }
}

/// A token whose variant a callback chose.
pub struct Chosen<K>(pub K);

impl<K> From<Infallible> for Chosen<K> {
    fn from(never: Infallible) -> Self {
        match never {}
    }
}

/// Gives a closure's parameter its type.
#[inline(always)]
pub fn call<'a, 's, T: Lexer<'s>, R>(
    scanner: &'a mut Scanner<'s, T>,
    callback: impl FnOnce(&'a mut Scanner<'s, T>) -> R,
) -> R {
    callback(scanner)
}

/// The ways from a `Given` to a `Wanted` that come `N`th in preference.
pub struct Preference<const N: u8, Wanted, Given>(PhantomData<fn(Given) -> Wanted>);

/// The most preferred ways, for the type of this value.
#[inline(always)]
pub fn first_preference<Wanted, Given>(_: &Given) -> Preference<0, Wanted, Given> {
    Preference(PhantomData)
}

macro_rules! descend {
    ($($upper:literal => $lower:literal),*) => {$(
        impl<Wanted, Given> Deref for Preference<$upper, Wanted, Given> {
            type Target = Preference<$lower, Wanted, Given>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &Preference(PhantomData)
            }
        }
    )*};
}
descend!(0 => 1, 1 => 2, 2 => 3, 3 => 4, 4 => 5, 5 => 6);

/// Each row is `[generics] preference, Wanted, Given: signature => body`.
macro_rules! ways {
    ($name:ident: $(
        [$($generics:tt)*] $rank:literal, $wanted:ty, $given:ty:
        ($($parameters:tt)*) -> $result:ty $(where [$($bounds:tt)*])? => $body:expr;
    )*) => {$(
        impl<$($generics)*> Preference<$rank, $wanted, $given> {
            #[inline]
            pub fn $name(&self, $($parameters)*) -> $result $(where $($bounds)*)? {
                $body
            }
        }
    )*};
}

// What a callback returned, to a payload `T` or else to a token `K`.
ways! { returned:
    [T, K] 0, (T, K), T: (value: T) -> Outcome<T> => Outcome::Emit(value);
    [T, K, E] 1, (T, K), Result<T, E>: (value: Result<T, E>) -> Outcome<T, E> =>
        value.map_or_else(Outcome::Fail, Outcome::Emit);
    [T, K] 1, (T, K), Option<T>: (value: Option<T>) -> Outcome<T> =>
        value.map_or(Outcome::Refuse, Outcome::Emit);
    [K] 1, ((), K), bool: (value: bool) -> Outcome<()> =>
        if value { Outcome::Emit(()) } else { Outcome::Refuse };
    [T, K] 1, (T, K), Skip: (_: Skip) -> Outcome<T> => Outcome::Skip;
    [T, K] 1, (T, K), Filter<T>: (value: Filter<T>) -> Outcome<T> =>
        Outcome::filtered(Ok(value), Outcome::Emit);
    [T, K, E] 2, (T, K), Result<Skip, E>: (value: Result<Skip, E>) -> Outcome<T, E> =>
        value.map_or_else(Outcome::Fail, |Skip| Outcome::Skip);
    [T, K, E] 2, (T, K), Result<Filter<T>, E>: (value: Result<Filter<T>, E>) -> Outcome<T, E> =>
        Outcome::filtered(value, Outcome::Emit);
    [T, K] 3, (T, K), K: (token: K) -> Outcome<T, Infallible, Chosen<K>> => Outcome::chosen(token);
    [T, K, E] 4, (T, K), Result<K, E>: (token: Result<K, E>) -> Outcome<T, E, Chosen<K>> =>
        token.map_or_else(Outcome::Fail, Outcome::chosen);
    [T, K] 4, (T, K), Filter<K>: (token: Filter<K>) -> Outcome<T, Infallible, Chosen<K>> =>
        Outcome::filtered(Ok(token), Outcome::chosen);
    [T, K, E] 5, (T, K), Result<Filter<K>, E>:
        (token: Result<Filter<K>, E>) -> Outcome<T, E, Chosen<K>> =>
        Outcome::filtered(token, Outcome::chosen);
    [T, K, R] 6, (T, K), R: (_: R) -> Outcome<T> where [R: CallbackResult<T>] => unreachable!();
}

// The matched text, to a payload.
ways! { matched:
    [T] 0, T, T: (text: T) -> Outcome<T> => Outcome::Emit(text);
    [] 0, f64, &str: (text: &str) -> Outcome<f64, ParseFloatError> =>
        decimal::parse(text.as_bytes()).map_or_else(|| parse(text), Outcome::Emit);
    [] 0, f64, &[u8]: (text: &[u8]) -> Outcome<f64, ParseFloatError> => match decimal::parse(text) {
        Some(number) => Outcome::Emit(number),
        None => str::from_utf8(text).map_or(Outcome::NotUtf8, parse),
    };
    [T: FromStr] 1, T, &str: (text: &str) -> Outcome<T, T::Err> => parse(text);
    [T: FromStr] 1, T, &[u8]: (text: &[u8]) -> Outcome<T, T::Err> =>
        str::from_utf8(text).map_or(Outcome::NotUtf8, parse);
    [T: From<Text>, Text] 2, T, Text: (text: Text) -> Outcome<T> => Outcome::Emit(text.into());
    [T, Text] 3, T, Text: (_: Text) -> Outcome<T> where [Text: Payload<T>] => unreachable!();
}

// Why a callback or a conversion failed, to the lexer's error type or else to a `LexError`.
ways! { explain:
    [T] 0, T, T: (cause: T, _: Span) -> Result<T, LexError> => Ok(cause);
    [T, E: Into<T>] 1, T, E: (cause: E, _: Span) -> Result<T, LexError> => Ok(cause.into());
    [T] 2, T, (): (_: (), span: Span) -> Result<T, LexError> => Err(unexplained(span));
    [T] 2, T, LexError: (cause: LexError, _: Span) -> Result<T, LexError> => Err(cause);
    [T, E: Display] 3, T, E: (cause: E, span: Span) -> Result<T, LexError> =>
        Err(LexError::new(span, cause));
    [T, E: Debug] 4, T, E: (cause: E, span: Span) -> Result<T, LexError> =>
        Err(LexError::new(span, format_args!("{cause:?}")));
    [T, E] 5, T, E: (_: E, span: Span) -> Result<T, LexError> => Err(unexplained(span));
}

// A `LexError`, to the lexer's error type.
ways! { adopt:
    [T: From<LexError>] 0, T, LexError: (error: LexError) -> T => error.into();
    [T: Default] 1, T, LexError: (_: LexError) -> T => T::default();
    [T] 2, T, LexError: (_: LexError) -> T where [LexError: ErrorType<T>] => unreachable!();
}

// The lexer's error type, to words.
ways! { describe:
    [] 0, (), &LexError: (error: &LexError, f: &mut Formatter<'_>) -> fmt::Result =>
        error.describe(f);
    [] 0, (), &(): (_: &(), f: &mut Formatter<'_>) -> fmt::Result => f.write_str("invalid token");
    [E: Display] 1, (), &E: (error: &E, f: &mut Formatter<'_>) -> fmt::Result => error.fmt(f);
    [E: Debug] 2, (), &E: (error: &E, f: &mut Formatter<'_>) -> fmt::Result => error.fmt(f);
    [E] 3, (), &E: (_: &E, f: &mut Formatter<'_>) -> fmt::Result => f.write_str("invalid token");
}

#[inline]
fn parse<T: FromStr>(text: &str) -> Outcome<T, T::Err> {
    text.parse().map_or_else(Outcome::Fail, Outcome::Emit)
}

fn unexplained(span: Span) -> LexError {
    LexError::plain(LexErrorKind::Invalid, span)
}

// Nothing implements these three. Each stands on a last preference, to word the compiler's refusal.

#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its token's payload is `{T}`",
    label = "returns `{Self}`",
    note = "return `{T}`, `Filter<{T}>`, `Skip` or a token, or one of those in a `Result`, or \
            `Option<{T}>`; with no payload, `bool` will also do"
)]
pub trait CallbackResult<T> {}

#[diagnostic::on_unimplemented(
    message = "the matched text cannot be turned into `{T}`",
    label = "has neither `FromStr` nor `From<{Self}>`",
    note = "implement `FromStr`, or give the rule a callback that returns `{T}`"
)]
pub trait Payload<T> {}

#[diagnostic::on_unimplemented(
    message = "`{T}` cannot be a lexer's error type",
    label = "cannot be made from a `LexError`",
    note = "implement `From<derivant::LexError>` or `Default` for it"
)]
pub trait ErrorType<T> {}
