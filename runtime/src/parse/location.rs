//! Lines and columns for a few offsets, in one pass and without an index of the whole input.

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// Both count from 1, and the column is in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Location {
    pub line: usize,
    pub column: usize,
}

pub struct Locator<'a> {
    text: &'a [u8],
    offset: usize,
    location: Location,
}

impl<'a> Locator<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, offset: start_of_text(text), location: Location { line: 1, column: 1 } }
    }

    /// Offsets are asked for in order.
    pub fn locate(&mut self, offset: usize) -> Location {
        let passed = self.text.get(self.offset..offset.min(self.text.len())).unwrap_or_default();
        self.offset += passed.len();
        // `str` searches and counts a word at a time, even in a debug build.
        for chunk in passed.utf8_chunks() {
            let last_line = match chunk.valid().rsplit_once('\n') {
                Some((before, last_line)) => {
                    self.location = Location {
                        line: self.location.line + before.split('\n').count(),
                        column: 1,
                    };
                    last_line
                }
                None => chunk.valid(),
            };
            self.location.column +=
                last_line.chars().count() + usize::from(!chunk.invalid().is_empty());
        }
        self.location
    }
}

/// A byte-order mark is in no column.
pub fn start_of_text(text: &[u8]) -> usize {
    if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
}
