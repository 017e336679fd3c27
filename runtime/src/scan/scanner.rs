//! The iterator over tokens.

use core::fmt;

use super::cursor::Cursor;
use super::hooks::Next;
use super::layout::{LayoutState, taking_over};
use super::modes::Modes;
use super::slots::Slots;
use super::source::sealed::Sealed;
use super::tiles::Tiles;
use super::{Lexer, Source};
use crate::Span;

/// An iterator over the tokens of one input, made by [`Lexer::lexer`].
///
/// Bad input is an `Err` item, and scanning goes on after it. A scanner never allocates.
pub struct Scanner<'s, T: Lexer<'s>> {
    /// The user's own state, for callbacks to keep things in.
    pub extras: T::Extras,
    pub(super) source: &'s T::Source,
    /// What direct code may read: the source, or nothing while only the table driver will do.
    pub(super) window: &'s [u8],
    pub(super) cursor: Cursor,
    pub(super) modes: Modes<T::__Stack>,
    pub(super) dead_ends: T::__DeadEnds,
    pub(super) layout: T::__Layout,
    pub(super) tiles: Tiles,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The same as [`Lexer::lexer`].
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, T::Extras::default())
    }

    /// The same as [`Lexer::lexer_with_extras`].
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        let cursor = Cursor::new(source.as_bytes(), T::__SKIPS_BOM);
        Self::assemble(source, extras, cursor, Modes::new())
    }

    #[inline]
    pub(super) fn assemble(
        source: &'s T::Source,
        extras: T::Extras,
        cursor: Cursor,
        modes: Modes<T::__Stack>,
    ) -> Self {
        let window = cursor.window(source.as_bytes());
        let layout = LayoutState::AT_LINE_START;
        Self {
            extras,
            source,
            window,
            cursor,
            modes,
            dead_ends: Slots::EMPTY,
            layout,
            tiles: Tiles::NONE,
        }
    }

    /// Where the latest token or error stands. After the last one, the empty span at the end.
    #[inline]
    pub fn span(&self) -> Span {
        Span::new(self.cursor.base + self.cursor.start, self.cursor.base + self.cursor.end)
    }

    /// The text of the latest token or error.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.slice(Span::new(self.cursor.start, self.cursor.end))
    }

    /// The input after the latest token or error.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.source.slice(Span::new(self.cursor.end, self.source.as_bytes().len()))
    }

    /// The whole input, or after [`resume`](Self::resume) the piece given to that.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// Adds the next `count` bytes to the latest token. A callback uses it to scan what no regex
    /// can.
    ///
    /// # Panics
    ///
    /// If that passes the end of the input or cuts a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, count: usize) {
        let end = self.cursor.end.saturating_add(count);
        if self.source.is_boundary(end) {
            return self.cursor.skip_to(end);
        }
        assert!(self.cursor.is_revisiting, "`bump` passes the input's end or cuts a character");
        // The callback was written for a name, not for this keyword. Any move makes it no name.
        let length = self.source.as_bytes().len();
        self.cursor = self.cursor.revisit(length, length);
    }

    /// The name of the current mode.
    #[inline]
    pub fn mode(&self) -> &'static str {
        T::__MODES[usize::from(self.modes.current)]
    }

    /// How many modes have been pushed and not yet popped.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.modes.depth()
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(self) -> SpannedTokens<'s, T> {
        SpannedTokens { scanner: self }
    }

    /// Goes on from the same place with another lexer, in that lexer's `Initial` mode.
    #[inline]
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        let (layout, cursor) = (taking_over(&self), self.cursor.afresh());
        Scanner {
            layout,
            ..Scanner::assemble(self.source, self.extras.into(), cursor, Modes::new())
        }
    }
}

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if T::__IS_SMALL { T::__next::<true>(self) } else { next_of_a_large_lexer(self) }
    }
}

#[inline]
fn next_of_a_large_lexer<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> Next<'s, T> {
    T::__next::<true>(scanner)
}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Scanner<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { extras: self.extras.clone(), ..*self }
    }
}

impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for Scanner<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("span", &self.span())
            .field("mode", &self.mode())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

/// The items of a [`Scanner`], each with its span. It dereferences to the scanner.
pub struct SpannedTokens<'s, T: Lexer<'s>> {
    scanner: Scanner<'s, T>,
}

impl<'s, T: Lexer<'s>> Iterator for SpannedTokens<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let item = self.scanner.next()?;
        Some((item, self.scanner.span()))
    }
}

impl<'s, T: Lexer<'s>> core::ops::Deref for SpannedTokens<'s, T> {
    type Target = Scanner<'s, T>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.scanner
    }
}

impl<'s, T: Lexer<'s>> core::ops::DerefMut for SpannedTokens<'s, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.scanner
    }
}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for SpannedTokens<'s, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { scanner: self.scanner.clone() }
    }
}

impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for SpannedTokens<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedTokens").field(&self.scanner).finish()
    }
}
