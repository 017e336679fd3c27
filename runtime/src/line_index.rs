//! From byte offsets to lines and columns.

use alloc::vec::Vec;

use crate::Span;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// Characters are counted ahead of time up to each multiple of this, for the sake of long lines.
const STRIDE: usize = 512;

/// Finds the line and column of any byte offset in one text, in logarithmic time.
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
    widths: Vec<Width>,
}

/// A place in a text. All three numbers start at 1; the Language Server Protocol's start at 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The line.
    pub line: usize,
    /// The column, in characters.
    pub column: usize,
    /// The column, in UTF-16 code units, as editors count.
    pub utf16_column: usize,
}

impl core::fmt::Display for Location {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

impl<'s> LineIndex<'s> {
    /// Indexes a `str`, or bytes that are mostly UTF-8.
    #[must_use]
    pub fn new(text: &'s (impl AsRef<[u8]> + ?Sized)) -> Self {
        Self::of_bytes(text.as_ref())
    }

    fn of_bytes(bytes: &'s [u8]) -> Self {
        let first = if bytes.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        let newlines = bytes.iter().enumerate().filter(|&(_, &byte)| byte == b'\n');
        let line_starts = [first].into_iter().chain(newlines.map(|(at, _)| at + 1)).collect();
        let mut widths = alloc::vec![Width::default()];
        for stride in bytes.chunks_exact(STRIDE) {
            widths.push(widths[widths.len() - 1].after(stride));
        }
        Self { bytes, line_starts, widths }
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
        let line = self.line_starts.partition_point(|&start| start <= offset).max(1);
        let Span { start, end } = self.line_span(line).unwrap_or_default();
        let offset = offset.clamp(start, end);
        let begins_character = |&at: &usize| at == end || !is_continuation(self.bytes[at]);
        let nearby = start.max(offset.saturating_sub(3))..=offset;
        let offset = nearby.rev().find(begins_character).unwrap_or(offset);
        let (from, to) = (self.width_before(start), self.width_before(offset));
        Location {
            line,
            column: to.characters - from.characters + 1,
            utf16_column: to.utf16_units - from.utf16_units + 1,
        }
    }

    fn width_before(&self, offset: usize) -> Width {
        self.widths[offset / STRIDE].after(&self.bytes[offset - offset % STRIDE..offset])
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Width {
    characters: usize,
    utf16_units: usize,
}

impl Width {
    fn after(mut self, bytes: &[u8]) -> Self {
        for &byte in bytes {
            let begins = usize::from(!is_continuation(byte));
            self.characters += begins;
            self.utf16_units += begins + usize::from(byte >= 0xF0);
        }
        self
    }
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
