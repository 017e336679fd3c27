//! The trait that `#[derive(Grammar)]` implements for a start symbol.

use alloc::vec::Vec;
use core::fmt;

use super::ParseError;
use super::arena::MaybeArena;
use super::limits::Limits;
use super::sources::{
    ArenaIfNeeded, DefaultExtras, ExtrasHaveDefault, Lent, Over, Sources, Supplied, Unset,
};
use super::ways::{Prefix, Recovering, Way, Whole};
use crate::{Lexer, Source, Span};

/// A type that a whole input can be parsed into.
///
/// `#[derive(Grammar)]` implements it for each type that has `#[grammar(tokens = ..)]`. `'s` is the
/// lifetime of the input, which the tree may borrow from. `DEFAULT_EXTRAS` is false if the lexer's
/// extras have no `Default`, so that every parse must be [lent](Parser::extras) some. `NEEDS_ARENA` is
/// true if the tree has fields in an arena, so that every parse must be given one.
#[diagnostic::on_unimplemented(
    note = "a start symbol needs `#[derive(Grammar)]` and `#[grammar(tokens = YourToken)]`"
)]
pub trait Grammar<'s, const DEFAULT_EXTRAS: bool = true, const NEEDS_ARENA: bool = false>:
    Sized
{
    /// `str`, or `[u8]` if the lexer has `bytes`.
    type Source: Source + ?Sized + 's;

    /// Parses all of `source`.
    ///
    /// # Errors
    /// The first mistake in the input, or a limit that it passes.
    fn parse(source: &'s Self::Source) -> Result<Self, ParseError>
    where
        DefaultExtras<DEFAULT_EXTRAS>: ExtrasHaveDefault,
        Unset: ArenaIfNeeded<'s, NEEDS_ARENA>,
    {
        Self::__run::<Whole>(source, Limits::DEFAULT, MaybeArena::default())
    }

    /// Parses all of `source`, and goes on after each mistake.
    ///
    /// The errors are in the input's order. There are none exactly when [`parse`](Self::parse)
    /// succeeds, and then the tree is the same. Otherwise the first is the one that `parse` gives,
    /// and each bad part is replaced by its type's `#[grammar(error)]` variant, or left out of its
    /// list. There is no tree if a mistake lies in no such part.
    fn parse_recovering(source: &'s Self::Source) -> (Option<Self>, Vec<ParseError>)
    where
        DefaultExtras<DEFAULT_EXTRAS>: ExtrasHaveDefault,
        Unset: ArenaIfNeeded<'s, NEEDS_ARENA>,
    {
        Self::__run::<Recovering>(source, Limits::DEFAULT, MaybeArena::default())
    }

    /// As [`parse`](Self::parse), with the tree's `&T` and `&[T]` fields in `arena`.
    ///
    /// # Errors
    /// The first mistake in the input, or a limit that it passes.
    #[cfg(feature = "arena")]
    fn parse_in(source: &'s Self::Source, arena: &'s crate::Arena) -> Result<Self, ParseError>
    where
        DefaultExtras<DEFAULT_EXTRAS>: ExtrasHaveDefault,
    {
        Self::__run::<Whole>(source, Limits::DEFAULT, MaybeArena(Some(arena)))
    }

    /// A parser with options: limits, extras, another source of tokens, and an arena.
    fn parser(source: &'s Self::Source) -> Parser<'s, Self, DEFAULT_EXTRAS, NEEDS_ARENA> {
        Parser { source, limits: Limits::DEFAULT, extras: Unset, tokens: Unset, arena: Unset }
    }

    #[doc(hidden)]
    fn __run<W: Way>(
        source: &'s Self::Source,
        limits: Limits,
        arena: MaybeArena<'s>,
    ) -> W::Output<Self>;
}

/// An input, and the options to parse it with. [`Grammar::parser`] makes one.
///
/// `X`, `I` and `A` say what it has been given for [`extras`](Self::extras), [`tokens`](Self::tokens)
/// and an arena.
#[must_use = "it does nothing until one of its `parse` methods is called"]
pub struct Parser<
    's,
    G: Grammar<'s, DEFAULT_EXTRAS, NEEDS_ARENA>,
    const DEFAULT_EXTRAS: bool = true,
    const NEEDS_ARENA: bool = false,
    X = Unset,
    I = Unset,
    A = Unset,
> {
    source: &'s G::Source,
    limits: Limits,
    extras: X,
    tokens: I,
    arena: A,
}

impl<'s, G: Grammar<'s, D, N>, const D: bool, const N: bool, I, A>
    Parser<'s, G, D, N, Unset, I, A>
{
    /// Lends the lexer's extras for this parse. Callbacks and `with_extras` functions share them.
    ///
    /// The input is then scanned once, also if the parse fails or recovers.
    pub fn extras<'p, T>(
        self,
        extras: &'p mut T::Extras,
    ) -> Parser<'s, G, D, N, Lent<'s, 'p, T>, I, A>
    where
        T: Lexer<'s>,
        G: Over<'s, T>,
    {
        Parser {
            source: self.source,
            limits: self.limits,
            arena: self.arena,
            extras: Lent(extras),
            tokens: self.tokens,
        }
    }
}

impl<'s, G: Grammar<'s, D, N>, const D: bool, const N: bool, X, A>
    Parser<'s, G, D, N, X, Unset, A>
{
    /// Takes the tokens from an iterator like [`Scanner::spanned`](crate::Scanner::spanned), and
    /// reads it once. A span that does not lie in the input is an error.
    pub fn tokens<T, I>(self, tokens: I) -> Parser<'s, G, D, N, X, Supplied<T, I::IntoIter>, A>
    where
        T: Lexer<'s>,
        G: Over<'s, T>,
        I: IntoIterator<Item = (Result<T, T::Error>, Span)>,
    {
        Parser {
            source: self.source,
            limits: self.limits,
            arena: self.arena,
            extras: self.extras,
            tokens: Supplied::new(tokens.into_iter()),
        }
    }
}

#[cfg(feature = "arena")]
impl<'s, G: Grammar<'s, D, N>, const D: bool, const N: bool, X, I> Parser<'s, G, D, N, X, I> {
    /// Allocates the tree's `&T` and `&[T]` fields in `arena`.
    pub fn arena(self, arena: &'s crate::Arena) -> Parser<'s, G, D, N, X, I, &'s crate::Arena> {
        let Self { source, limits, extras, tokens, arena: Unset } = self;
        Parser { source, limits, extras, tokens, arena }
    }
}

impl<'s, G: Grammar<'s, D, N>, const D: bool, const N: bool, X, I, A> Parser<'s, G, D, N, X, I, A> {
    /// Bounds the tree's height in nodes, operator chains included. The default is 1,024.
    ///
    /// Dropping, cloning or printing a tree recurses as deep as it is high, so whoever raises this
    /// supplies the stack for that.
    pub fn max_depth(mut self, nodes: usize) -> Self {
        self.limits.depth = nodes;
        self
    }

    /// Bounds the stack that the parser itself uses. The default is 1 MiB, or 768 KiB on Windows
    /// and WebAssembly.
    ///
    /// The calling thread must have that much left, and some more for the scanner and callbacks.
    pub fn max_stack(mut self, bytes: usize) -> Self {
        self.limits.stack = bytes;
        self
    }

    /// Bounds the mistakes that [`parse_recovering`](Self::parse_recovering) reports. The default
    /// is 100, and the least is 1. If there are more, one last error says so.
    pub fn max_errors(mut self, count: usize) -> Self {
        self.limits.errors = count.max(1);
        self
    }

    /// As [`Grammar::parse`].
    ///
    /// # Errors
    /// The first mistake in the input, or a limit that it passes.
    pub fn parse(self) -> Result<G, ParseError>
    where
        (X, I): Sources<'s, G, D, N>,
        A: ArenaIfNeeded<'s, N>,
    {
        (self.extras, self.tokens).run::<Whole>(self.source, self.limits, self.arena.get())
    }

    /// As [`Grammar::parse_recovering`].
    #[must_use]
    pub fn parse_recovering(self) -> (Option<G>, Vec<ParseError>)
    where
        (X, I): Sources<'s, G, D, N>,
        A: ArenaIfNeeded<'s, N>,
    {
        (self.extras, self.tokens).run::<Recovering>(self.source, self.limits, self.arena.get())
    }

    /// Parses up to the first token, or lexer's error, that `G` cannot go on with. Also gives the
    /// offset at which its last token ends.
    ///
    /// # Errors
    /// As [`parse`](Self::parse), if `G` is not complete there.
    pub fn parse_prefix(self) -> Result<(G, usize), ParseError>
    where
        (X, I): Sources<'s, G, D, N>,
        A: ArenaIfNeeded<'s, N>,
    {
        (self.extras, self.tokens).run::<Prefix>(self.source, self.limits, self.arena.get())
    }
}

impl<'s, G: Grammar<'s, D, N>, const D: bool, const N: bool, A: Copy> Clone
    for Parser<'s, G, D, N, Unset, Unset, A>
{
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'s, G: Grammar<'s, D, N>, const D: bool, const N: bool, X, I, A> fmt::Debug
    for Parser<'s, G, D, N, X, I, A>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("limits", &self.limits).finish_non_exhaustive()
    }
}
