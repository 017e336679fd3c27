//! Tokens as parsers see them.

use derivant_base::recogniser::Kind;

use crate::{Lexer, Scanner, Source, Span};

/// The span's ends lie apart. Side by side, the optimiser copies them from the scanner with one wide
/// load, which stalls on the two narrow stores that have just written them.
#[repr(C)]
pub struct Lexeme<T> {
    pub start: usize,
    pub kind: Kind,
    pub end: usize,
    /// `None` at the end of input, for an error, once it is taken, and for what recovery made up.
    pub token: Option<T>,
}

impl<T> Lexeme<T> {
    #[inline(always)]
    pub fn new(kind: Kind, token: Option<T>, span: Span) -> Self {
        Self { start: span.start, kind, end: span.end, token }
    }

    #[inline(always)]
    pub fn without_token(kind: Kind, span: Span) -> Self {
        Self::new(kind, None, span)
    }

    #[inline(always)]
    pub fn end_of_input(length: usize) -> Self {
        Self::without_token(Kind::END, Span::new(length, length))
    }

    #[inline(always)]
    pub fn span(&self) -> Span {
        Span::new(self.start, self.end)
    }
}

impl<'s, T: Lexer<'s>> Lexeme<T> {
    /// Of the `item` that `scanner` has just given. A lexer's error is handed to `on_error`.
    #[inline(always)]
    pub fn scanned(
        item: Option<Result<T, T::Error>>,
        scanner: &Scanner<'s, T>,
        on_error: impl FnOnce(T::Error),
    ) -> Self {
        match item {
            Some(Ok(token)) => {
                Self::new(Kind::of_variant(token.__kind()), Some(token), scanner.span())
            }
            Some(Err(error)) => {
                on_error(error);
                Self::without_token(Kind::INVALID, scanner.span())
            }
            None => Self::end_of_input(scanner.source().as_bytes().len()),
        }
    }
}
