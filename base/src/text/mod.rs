//! Text as editors save it, and as a terminal may be shown it.

#[cfg(feature = "alloc")]
mod show;
#[cfg(feature = "utf16")]
mod utf16;

#[cfg(feature = "alloc")]
pub use show::{character_start, is_unsafe, printable, quoted};
#[cfg(feature = "utf16")]
pub use utf16::{BrokenUtf16, from_utf16};

pub const BYTE_ORDER_MARK: &str = "\u{feff}";

/// The offset after the byte-order mark, if there is one.
#[inline]
pub fn start_of_text(text: &[u8]) -> usize {
    if text.starts_with(BYTE_ORDER_MARK.as_bytes()) { BYTE_ORDER_MARK.len() } else { 0 }
}

/// The characters outside ASCII that Unicode folds to a letter inside it: long s, and the Kelvin sign.
pub const ODD_LETTERS: [(char, u8); 2] = [('\u{17F}', b's'), ('\u{212A}', b'k')];
