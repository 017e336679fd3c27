//! The one counter of lines and columns.

use derivant_base::text::{character_start, start_of_text};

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

/// Counts its way through a text. A byte-order mark is in no column, and bytes that are not UTF-8
/// take a column wherever `render` shows one replacement character.
#[derive(Clone, Copy, Debug)]
pub struct Locator {
    offset: usize,
    location: Location,
}

impl Locator {
    pub fn new(text: &[u8]) -> Self {
        Self {
            offset: start_of_text(text),
            location: Location { line: 1, column: 1, utf16_column: 1 },
        }
    }

    /// Moves on to `offset`, or to the start of the character or line break that it lies in.
    pub fn locate(&mut self, text: &[u8], offset: usize) -> Location {
        let mut end = character_start(text, offset.min(text.len()));
        if end > 0 && text[end - 1..].starts_with(b"\r\n") {
            end -= 1;
        }
        let passed = text.get(self.offset..end).unwrap_or_default();
        self.offset += passed.len();
        for chunk in passed.utf8_chunks() {
            self.pass(chunk.valid());
            if !chunk.invalid().is_empty() {
                self.pass("?");
            }
        }
        self.location
    }

    /// `str` searches and counts a word at a time, even in a debug build.
    fn pass(&mut self, mut text: &str) {
        if let Some((before, last_line)) = text.rsplit_once('\n') {
            let line = self.location.line + before.split('\n').count();
            self.location = Location { line, column: 1, utf16_column: 1 };
            text = last_line;
        }
        self.location.column += text.chars().count();
        self.location.utf16_column +=
            if text.is_ascii() { text.len() } else { text.encode_utf16().count() };
    }
}
