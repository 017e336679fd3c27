//! The two kinds of input.

use crate::Span;

/// What a lexer scans: [`str`], or `[u8]` with `#[lexer(bytes)]`. No other type can implement it.
pub trait Source: sealed::Sealed {
    /// The input as bytes.
    fn as_bytes(&self) -> &[u8];

    /// The part of the input that `span` covers.
    ///
    /// # Panics
    ///
    /// If the span passes the end of the input or cuts a character.
    fn slice(&self, span: Span) -> &Self;
}

impl Source for str {
    #[inline]
    fn as_bytes(&self) -> &[u8] {
        str::as_bytes(self)
    }

    #[inline]
    fn slice(&self, span: Span) -> &Self {
        &self[span.range()]
    }
}

impl Source for [u8] {
    #[inline]
    fn as_bytes(&self) -> &[u8] {
        self
    }

    #[inline]
    fn slice(&self, span: Span) -> &Self {
        &self[span.range()]
    }
}

pub(super) mod sealed {
    pub trait Sealed: 'static {
        const IS_TEXT: bool;
        const EMPTY: &'static Self;

        fn is_boundary(&self, at: usize) -> bool;
    }

    impl Sealed for str {
        const IS_TEXT: bool = true;
        const EMPTY: &'static Self = "";

        #[inline]
        fn is_boundary(&self, at: usize) -> bool {
            self.is_char_boundary(at)
        }
    }

    impl Sealed for [u8] {
        const IS_TEXT: bool = false;
        const EMPTY: &'static Self = &[];

        #[inline]
        fn is_boundary(&self, at: usize) -> bool {
            at <= self.len()
        }
    }
}
