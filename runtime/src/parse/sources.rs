//! The types that say where a [`Parser`](super::Parser) gets its extras, its tokens and its arena.

use core::iter::Fuse;
use core::marker::PhantomData;

use super::arena::MaybeArena;
use super::grammar::Grammar;
use super::limits::Limits;
use super::ways::{Extras, Given, Way};
use crate::{Lexer, Span};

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
    fn __run_once<W: Way>(given: Given<'s, '_, T>, arena: MaybeArena<'s>) -> W::Output<Self>;
}

/// What a parser has been given for an arena, if that will do for a grammar which `NEEDS` one or not.
#[diagnostic::on_unimplemented(
    message = "this grammar's tree is built in an arena",
    note = "give it one: `parse_in(text, &arena)`, or `.parser(text).arena(&arena)`"
)]
pub trait ArenaIfNeeded<'s, const NEEDS: bool> {
    fn get(&self) -> MaybeArena<'s>;
}

impl<'s> ArenaIfNeeded<'s, false> for Unset {
    #[inline]
    fn get(&self) -> MaybeArena<'s> {
        MaybeArena::default()
    }
}

#[cfg(feature = "arena")]
impl<'s, const NEEDS: bool> ArenaIfNeeded<'s, NEEDS> for &'s super::Arena {
    #[inline]
    fn get(&self) -> MaybeArena<'s> {
        MaybeArena(Some(self))
    }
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

/// The extras and the tokens that a parser has been given, if they are all that it needs.
#[diagnostic::on_unimplemented(
    message = "this lexer's extras have no `Default`",
    note = "lend them: `.parser(text).extras(&mut extras)`"
)]
pub trait Sources<'s, G: Grammar<'s, D, N>, const D: bool, const N: bool> {
    fn run<W: Way>(
        self,
        source: &'s G::Source,
        limits: Limits,
        arena: MaybeArena<'s>,
    ) -> W::Output<G>;
}

impl<'s, G: Grammar<'s, true, N>, const N: bool> Sources<'s, G, true, N> for (Unset, Unset) {
    #[inline]
    fn run<W: Way>(
        self,
        source: &'s G::Source,
        limits: Limits,
        arena: MaybeArena<'s>,
    ) -> W::Output<G> {
        G::__run::<W>(source, limits, arena)
    }
}

impl<'s, G, T, const D: bool, const N: bool> Sources<'s, G, D, N> for (Lent<'s, '_, T>, Unset)
where
    G: Grammar<'s, D, N> + Over<'s, T>,
    T: Lexer<'s, Source = G::Source>,
{
    fn run<W: Way>(
        self,
        source: &'s G::Source,
        limits: Limits,
        arena: MaybeArena<'s>,
    ) -> W::Output<G> {
        G::__run_once::<W>(
            Given { source, extras: Extras::Lent(self.0.0), tokens: None, limits },
            arena,
        )
    }
}

impl<'s, G, T, I, const N: bool> Sources<'s, G, true, N> for (Unset, Supplied<T, I>)
where
    G: Grammar<'s, true, N> + Over<'s, T>,
    T: Lexer<'s, Source = G::Source, Extras: Default>,
    I: Iterator<Item = (Result<T, T::Error>, Span)>,
{
    fn run<W: Way>(
        mut self,
        source: &'s G::Source,
        limits: Limits,
        arena: MaybeArena<'s>,
    ) -> W::Output<G> {
        G::__run_once::<W>(
            Given {
                source,
                extras: Extras::Own(T::Extras::default()),
                tokens: Some(&mut self.1.tokens),
                limits,
            },
            arena,
        )
    }
}

impl<'s, G, T, I, const D: bool, const N: bool> Sources<'s, G, D, N>
    for (Lent<'s, '_, T>, Supplied<T, I>)
where
    G: Grammar<'s, D, N> + Over<'s, T>,
    T: Lexer<'s, Source = G::Source>,
    I: Iterator<Item = (Result<T, T::Error>, Span)>,
{
    fn run<W: Way>(
        mut self,
        source: &'s G::Source,
        limits: Limits,
        arena: MaybeArena<'s>,
    ) -> W::Output<G> {
        G::__run_once::<W>(
            Given {
                source,
                extras: Extras::Lent(self.0.0),
                tokens: Some(&mut self.1.tokens),
                limits,
            },
            arena,
        )
    }
}
