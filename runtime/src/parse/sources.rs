//! The types that say where a [`Parser`](super::Parser) gets its extras and its tokens.

use core::iter::Fuse;
use core::marker::PhantomData;

use super::ways::{Given, Way};
use crate::Lexer;

/// An option that has not been given.
#[derive(Clone, Copy, Debug)]
pub struct Unset;

pub struct Lent<'s, 'p, T: Lexer<'s>>(pub(super) &'p mut T::Extras);

pub struct Supplied<T, I> {
    pub(super) tokens: Fuse<I>,
    token: PhantomData<fn() -> T>,
}

impl<T, I: Iterator> Supplied<T, I> {
    pub(super) fn new(tokens: I) -> Self {
        Self { tokens: tokens.fuse(), token: PhantomData }
    }
}

/// A start symbol over the lexer `T`. An associated type would not do: the lexer may be private.
#[diagnostic::on_unimplemented(message = "`{Self}` is not parsed from the tokens of `{T}`")]
pub trait Over<'s, T: Lexer<'s>>: Sized {
    fn __run_once<W: Way>(given: Given<'s, '_, T>) -> W::Output<Self>;
}

pub struct DefaultExtras<const EXIST: bool>;

#[diagnostic::on_unimplemented(
    message = "this lexer's extras have no `Default`",
    note = "lend them: `.parser(text).extras(&mut extras)`"
)]
pub trait ExtrasHaveDefault {}

impl ExtrasHaveDefault for DefaultExtras<true> {}

/// Tells generated code whether `X` has a default: the inherent items hide those of [`NoDefault`].
pub struct Probe<X>(PhantomData<X>);

impl<X: Default> Probe<X> {
    pub const HAS_DEFAULT: bool = true;

    #[inline]
    pub fn make() -> X {
        X::default()
    }
}

pub trait NoDefault<X> {
    const HAS_DEFAULT: bool = false;

    fn make() -> X {
        unreachable!("a parse that is lent no extras compiles only if they have a default")
    }
}

impl<X> NoDefault<X> for Probe<X> {}
