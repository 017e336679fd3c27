//! From byte offsets to lines and columns.

use alloc::vec::Vec;

use derivant_base::text::start_of_text;

use crate::Span;
use crate::location::{Location, Locator};

/// Characters are counted ahead of time up to each multiple of this, for the sake of long lines.
const STRIDE: usize = 512;

/// Finds the line and column of any byte offset in one text, in constant time.
///
/// A line ends with `\n` or `\r\n`. A byte-order mark at the start takes up no column.
///
/// ```
/// let index = derivant::LineIndex::new("a\r\n𝄞b");
/// let b = index.locate(7);
/// assert_eq!((b.line, b.column, b.utf16_column), (2, 2, 3));
/// assert_eq!(b.to_string(), "2:2");
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    bytes: &'s [u8],
    line_starts: Vec<usize>,
    checkpoints: Vec<Locator>,
}

impl<'s> LineIndex<'s> {
    /// Indexes a `str`, or bytes that are mostly UTF-8.
    #[must_use]
    pub fn new(text: &'s (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self::of_bytes(text.as_ref())
    }

    fn of_bytes(bytes: &'s [u8]) -> Self {
        let newlines = bytes.iter().enumerate().filter(|&(_, &byte)| byte == b'\n');
        let line_starts =
            [start_of_text(bytes)].into_iter().chain(newlines.map(|(at, _)| at + 1)).collect();
        let mut locator = Locator::new(bytes);
        let checkpoint = |offset| {
            locator.locate(bytes, offset);
            locator
        };
        let checkpoints = (0..=bytes.len()).step_by(STRIDE).map(checkpoint).collect();
        Self { bytes, line_starts, checkpoints }
    }

    /// How many lines there are. After a final line break comes one more, which is empty.
    #[must_use]
    pub fn line_count(&self) -> usize {
        self.line_starts.len()
    }

    /// Where a line stands, without its line break. The first is line 1.
    #[must_use]
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let end = match self.line_starts.get(line) {
            Some(&next) if self.bytes[start..next].ends_with(b"\r\n") => next - 2,
            Some(&next) => next - 1,
            None => self.bytes.len(),
        };
        Some(Span::new(start, end))
    }

    /// Where `offset` is. One inside a character or a line break gives that one's start, and one
    /// past the end gives the end.
    #[must_use]
    pub fn locate(&self, offset: usize) -> Location {
        let mut locator = self.checkpoints[offset.min(self.bytes.len()) / STRIDE];
        locator.locate(self.bytes, offset)
    }
}
