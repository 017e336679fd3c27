//! Where in the input something stands.

use core::fmt;
use core::ops::{Deref, DerefMut, Index, Range};

/// A range of byte offsets into the input, as it was given.
///
/// It indexes a `str`, a `String`, a `[u8]` or a `Vec<u8>`, and panics where its range would.
///
/// ```
/// assert_eq!(&"let x"[derivant::Span::new(4, 5)], "x");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset just past the last byte.
    pub end: usize,
}

impl Span {
    /// The span from `start` up to, but not including, `end`.
    #[inline]
    #[must_use]
    pub const fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// Its length in bytes.
    #[inline]
    #[must_use]
    pub const fn len(self) -> usize {
        self.end.saturating_sub(self.start)
    }

    /// Whether it covers no byte.
    #[inline]
    #[must_use]
    pub const fn is_empty(self) -> bool {
        self.end <= self.start
    }

    /// The same offsets as a range, for slicing the input.
    #[inline]
    #[must_use]
    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// The smallest span that covers both.
    #[inline]
    #[must_use]
    pub fn join(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }
}

impl From<Span> for Range<usize> {
    #[inline]
    fn from(span: Span) -> Self {
        span.range()
    }
}

impl From<Range<usize>> for Span {
    #[inline]
    fn from(range: Range<usize>) -> Self {
        Self::new(range.start, range.end)
    }
}

macro_rules! index_by_span {
    ($input:ty => $part:ty) => {
        impl Index<Span> for $input {
            type Output = $part;

            #[inline]
            #[track_caller]
            fn index(&self, span: Span) -> &$part {
                &self[span.range()]
            }
        }
    };
}

index_by_span!(str => str);
index_by_span!([u8] => [u8]);
#[cfg(feature = "alloc")]
index_by_span!(alloc::string::String => str);
#[cfg(feature = "alloc")]
index_by_span!(alloc::vec::Vec<u8> => [u8]);

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.start, self.end)
    }
}

/// A value with the place it was parsed from. It dereferences to the value.
///
/// Wrap a field's type in it and the parser fills in the span. Comparison and hashing take in both
/// parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Spanned<T> {
    /// What was parsed.
    pub value: T,
    /// From its first token to its last.
    pub span: Span,
}

impl<T> Spanned<T> {
    /// Pairs a value with its place.
    #[inline]
    pub const fn new(value: T, span: Span) -> Self {
        Self { value, span }
    }

    /// The value alone.
    #[inline]
    pub fn into_inner(self) -> T {
        self.value
    }
}

impl<T> Deref for Spanned<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> DerefMut for Spanned<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}
