//! Scanning input that arrives in pieces.

use super::source::sealed::Sealed;
use super::{Lexer, Scanner, Source};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Scans the first piece of an input. It gives `None` before any token that more input could
    /// change; then call [`resume`](Self::resume), or [`finish`](Self::finish) if there is no more.
    ///
    /// The tokens are those of the whole input wherever it is cut, unless a callback reads on with
    /// [`remainder`](Self::remainder) or [`bump`](Self::bump): it sees only the current piece.
    ///
    /// ```
    /// use derivant::{Lexer, Scanner};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip = " ")]
    /// enum Token {
    ///     #[regex("[0-9]+")]
    ///     Number(u32),
    /// }
    ///
    /// let mut scanner = Scanner::<Token>::partial("1 2");
    /// assert_eq!(scanner.next(), Some(Ok(Token::Number(1))));
    /// assert_eq!(scanner.next(), None);
    ///
    /// let text = format!("{}3", scanner.remainder());
    /// let mut scanner = scanner.resume(&text);
    /// scanner.finish();
    /// assert_eq!(scanner.next(), Some(Ok(Token::Number(23))));
    /// assert_eq!(scanner.span().range(), 2..4);
    /// ```
    #[inline]
    pub fn partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, T::Extras::default())
    }

    /// [`partial`](Self::partial), starting with these extras.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        let mut scanner = Self::with_extras(source, extras);
        scanner.cursor.is_partial = true;
        scanner
    }

    /// Goes on with `source`, which must be the [`remainder`](Self::remainder) followed by the new
    /// input. Modes, extras, offsets and what anchors see behind them all carry over, and a token
    /// that was begun is not scanned again.
    #[inline]
    pub fn resume<'t>(self, source: &'t T::Source) -> Scanner<'t, T::__At<'t>>
    where
        T::__At<'t>: Lexer<
                't,
                Source = T::Source,
                Extras = T::Extras,
                __Stack = T::__Stack,
                __Layout = T::__Layout,
            >,
    {
        let cursor = self.cursor.consume(self.source.as_bytes(), T::Source::IS_TEXT);
        let cursor = cursor.enter(source.as_bytes(), T::__SKIPS_BOM);
        Scanner {
            layout: self.layout,
            ..Scanner::assemble(source, self.extras, cursor, self.modes)
        }
    }

    /// Lets go of the input, so that its buffer can be refilled before [`resume`](Self::resume).
    /// Note the length of the [`remainder`](Self::remainder) first.
    #[inline]
    pub fn pause(self) -> Scanner<'static, T::__At<'static>>
    where
        T::__At<'static>: Lexer<
                'static,
                Source = T::Source,
                Extras = T::Extras,
                __Stack = T::__Stack,
                __Layout = T::__Layout,
            >,
    {
        self.resume(T::Source::EMPTY)
    }

    /// Says that no more input will come, so that the remainder is scanned to its end.
    #[inline]
    pub fn finish(&mut self) {
        self.cursor.is_partial = false;
    }
}
