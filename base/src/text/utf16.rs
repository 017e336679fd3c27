//! Files that Windows saved as "Unicode".

use alloc::string::String;
use core::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BrokenUtf16 {
    pub offset: usize,
}

impl fmt::Display for BrokenUtf16 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "its UTF-16 has half a character at offset {}", self.offset)
    }
}

/// The text without its byte-order mark. `None` unless it has a UTF-16 mark, or begins with two
/// ASCII characters in UTF-16.
pub fn from_utf16(bytes: &[u8]) -> Option<Result<String, BrokenUtf16>> {
    let (unit, mut offset): (fn([u8; 2]) -> u16, usize) = match bytes {
        [0xFF, 0xFE, ..] => (u16::from_le_bytes, 2),
        [0xFE, 0xFF, ..] => (u16::from_be_bytes, 2),
        [1..=127, 0, 1..=127, 0, ..] => (u16::from_le_bytes, 0),
        [0, 1..=127, 0, 1..=127, ..] => (u16::from_be_bytes, 0),
        _ => return None,
    };
    let units = bytes[offset..].as_chunks().0.iter().copied().map(unit);
    let mut text = String::new();
    for character in char::decode_utf16(units).map_while(Result::ok) {
        offset += 2 * character.len_utf16();
        text.push(character);
    }
    Some(if offset == bytes.len() { Ok(text) } else { Err(BrokenUtf16 { offset }) })
}
