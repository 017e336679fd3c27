//! Text for messages, which nothing in it can upset.

use alloc::format;
use alloc::string::String;

/// How many bytes of a token a message quotes.
const QUOTED: usize = 32;

/// Control characters, and those that reorder the text around them.
pub fn is_unsafe(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{2028}' | '\u{2029}')
}

fn is_invisible(character: char) -> bool {
    // After a letter, a combining mark is left as it is.
    !character.is_ascii() && format!("a{character}").escape_debug().count() > 2
}

/// With escapes for whatever could upset a terminal or not be seen, and for bytes that are not UTF-8.
pub fn printable(text: impl AsRef<[u8]>) -> String {
    escape(text.as_ref())
}

fn escape(text: &[u8]) -> String {
    let mut shown = String::with_capacity(text.len());
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            if is_unsafe(character) || is_invisible(character) {
                shown.extend(character.escape_default());
            } else {
                shown.push(character);
            }
        }
        for byte in chunk.invalid() {
            shown += &format!("\\x{byte:02X}");
        }
    }
    shown
}

/// A token's text, as a message quotes it.
pub fn quoted(token: &[u8]) -> String {
    let shown = &token[..character_start(token, token.len().min(QUOTED))];
    escape(shown) + if shown.len() < token.len() { "…" } else { "" }
}

/// The start of the character that `offset` lies in. Bytes that are not UTF-8 are characters as
/// `String::from_utf8_lossy` replaces them.
pub fn character_start(text: &[u8], offset: usize) -> usize {
    let length_at = |start: usize| {
        let chunk = text[start..text.len().min(start + 4)].utf8_chunks().next()?;
        Some(chunk.valid().chars().next().map_or(chunk.invalid().len(), char::len_utf8))
    };
    let covers = |&start: &usize| length_at(start).is_some_and(|length| start + length > offset);
    (offset.saturating_sub(3)..offset).find(covers).unwrap_or(offset)
}
