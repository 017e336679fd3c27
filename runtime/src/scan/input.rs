//! The text that the table driver reads, and its characters.

/// One piece of input, with what tests need to know of its surroundings.
pub struct Input<'s> {
    pub bytes: &'s [u8],
    pub is_partial: bool,
    /// Where its text begins: after the byte-order mark.
    pub origin: usize,
    /// The symbol before `origin`.
    pub previous: Option<u32>,
}

impl Input<'_> {
    pub fn symbol_before(&self, at: usize, is_text: bool) -> Option<u32> {
        let begins_symbol = |&at: &usize| !is_text || self.bytes[at] & 0xC0 != 0x80;
        match (self.origin..at).rfind(begins_symbol) {
            Some(at) if is_text => Some(decode(self.bytes, at).0),
            Some(at) => Some(self.bytes[at].into()),
            None => self.previous,
        }
    }
}

/// The character that begins at `at`, and its length. The text must be UTF-8.
#[inline(always)]
pub fn decode(text: &[u8], at: usize) -> (u32, usize) {
    let lead = u32::from(text[at]);
    let more = |index: usize| u32::from(text[at + index] & 0x3F);
    match lead {
        ..0xC0 => (lead, 1),
        0xC0..0xE0 => ((lead & 0x1F) << 6 | more(1), 2),
        0xE0..0xF0 => ((lead & 0x0F) << 12 | more(1) << 6 | more(2), 3),
        _ => ((lead & 0x07) << 18 | more(1) << 12 | more(2) << 6 | more(3), 4),
    }
}
