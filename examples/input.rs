//! Reads the examples' input files, however an editor saved them.

use std::path::Path;

/// The file's bytes, as UTF-8 if it was UTF-16. A UTF-8 byte-order mark is left for the lexer.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, String> {
    let bytes = std::fs::read(path).map_err(|error| error.to_string());
    bytes
        .and_then(from_utf16)
        .map_err(|cause| format!("error: cannot read {}: {cause}", path.display()))
}

/// The file's text.
pub fn read_text(path: &Path) -> Result<String, String> {
    String::from_utf8(read_bytes(path)?).map_err(|error| {
        let offset = error.utf8_error().valid_up_to();
        let byte = error.as_bytes()[offset];
        format!("error: cannot read {}: byte 0x{byte:02X} at offset {offset} is not UTF-8; save the file as UTF-8", path.display())
    })
}

/// UTF-16 shows in its byte-order mark, or in the zero bytes of its first two ASCII characters.
fn from_utf16(bytes: Vec<u8>) -> Result<Vec<u8>, String> {
    let (unit, mut offset): (fn([u8; 2]) -> u16, usize) = match bytes[..] {
        [0xFF, 0xFE, ..] => (u16::from_le_bytes, 2),
        [0xFE, 0xFF, ..] => (u16::from_be_bytes, 2),
        [1..=127, 0, 1..=127, 0, ..] => (u16::from_le_bytes, 0),
        [0, 1..=127, 0, 1..=127, ..] => (u16::from_be_bytes, 0),
        _ => return Ok(bytes),
    };
    let (pairs, rest) = bytes[offset..].as_chunks();
    let mut text = String::new();
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        let character = character
            .map_err(|_| format!("the UTF-16 at offset {offset} is half a surrogate pair"))?;
        offset += 2 * character.len_utf16();
        text.push(character);
    }
    if rest.is_empty() {
        Ok(text.into_bytes())
    } else {
        Err(format!("the UTF-16 ends in half a character at offset {offset}"))
    }
}

#[cfg(test)]
mod tests {
    use super::from_utf16;

    #[test]
    fn utf16_is_decoded_with_or_without_a_mark() {
        for text in ["\u{feff}[\"é𝄞\"]", "[\"é𝄞\"]"] {
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes = text.encode_utf16().flat_map(order).collect();
                assert_eq!(from_utf16(bytes).unwrap(), "[\"é𝄞\"]".as_bytes());
            }
        }
    }

    #[test]
    fn broken_utf16_is_refused_with_its_offset() {
        assert!(from_utf16(vec![0xFF, 0xFE, b'a', 0, 0, 0xD8]).unwrap_err().contains("offset 4"));
        assert!(from_utf16(vec![0xFF, 0xFE, b'a', 0, b'b']).unwrap_err().contains("offset 4"));
    }
}
