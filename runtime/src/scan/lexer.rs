//! The trait that `#[derive(Lexer)]` implements.

use core::fmt;

use super::layout::LayoutState;
use super::slots::Slots;
use super::{LexError, Scanner, Source};

/// A token type, with the scanner that finds its tokens in input that lives for `'s`.
///
/// Implement it with [`#[derive(Lexer)]`](derive@crate::Lexer), never by hand.
#[diagnostic::on_unimplemented(note = "add `#[derive(Lexer)]` to the token enum")]
pub trait Lexer<'s>: Sized {
    /// [`str`], or `[u8]` with `#[lexer(bytes)]`.
    type Source: Source + ?Sized + 's;

    /// The user's own state in [`Scanner::extras`]: `()`, or `#[lexer(extras = Type)]`.
    type Extras;

    /// What bad input gives: [`LexError`], or `#[lexer(error = Type)]`.
    type Error;

    /// Scans `source`.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Scanner::new(source)
    }

    /// Scans `source`, starting with these extras.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Scanner<'s, Self> {
        Scanner::with_extras(source, extras)
    }

    /// This token type, for input that lives for `'t`.
    #[doc(hidden)]
    type __At<'t>;

    /// Room for the modes that wait on the stack. Empty if no rule pushes one.
    #[doc(hidden)]
    type __Stack: Slots<u8>;

    /// Room for remembering dead ends. Empty if rollback is bounded.
    #[doc(hidden)]
    type __DeadEnds: Slots<u16>;

    /// The open brackets and indents. Empty without `layout(..)`.
    #[doc(hidden)]
    type __Layout: LayoutState;

    #[doc(hidden)]
    const __MODES: &'static [&'static str];

    /// Whether a byte-order mark at the start is passed over.
    #[doc(hidden)]
    const __SKIPS_BOM: bool;

    /// Whether the scanner's code may be copied into every caller.
    #[doc(hidden)]
    const __IS_SMALL: bool;

    #[doc(hidden)]
    const __HAS_TRIVIA: bool = false;

    #[doc(hidden)]
    const __HAS_LAYOUT: bool = false;

    /// Whether `trivia(..)` names the variant with this index.
    #[doc(hidden)]
    #[inline]
    fn __is_trivia(_variant: u16) -> bool {
        false
    }

    /// Whether `layout(..)` makes the variant with this index.
    #[doc(hidden)]
    #[inline]
    fn __is_layout(_variant: u16) -> bool {
        false
    }

    /// The offset after the blanks at `at`: bytes that are skipped whatever stands around them.
    #[doc(hidden)]
    #[inline]
    fn __past_blanks(_bytes: &[u8], at: usize) -> usize {
        at
    }

    /// Tiles are of no use to a parser, which branches on every token and takes some itself.
    #[doc(hidden)]
    fn __next<const BY_TILES: bool>(
        scanner: &mut Scanner<'s, Self>,
    ) -> Option<Result<Self, Self::Error>>;

    /// Runs the action of a soft keyword's name on the latest token.
    #[doc(hidden)]
    #[inline]
    fn __as_name(_: &mut Scanner<'s, Self>, _keyword: u16) -> Option<Result<Self, Self::Error>> {
        None
    }

    /// The variant's index.
    #[doc(hidden)]
    fn __kind(&self) -> u16;

    #[doc(hidden)]
    fn __error(error: LexError) -> Self::Error;

    /// Says what is wrong, without a position where that can be left out.
    #[doc(hidden)]
    fn __describe(error: &Self::Error, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}
