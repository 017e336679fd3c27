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

fn from_utf16(bytes: Vec<u8>) -> Result<Vec<u8>, String> {
    match derivant_base::text::from_utf16(&bytes) {
        Some(decoded) => decoded.map(String::into_bytes).map_err(|broken| broken.to_string()),
        None => Ok(bytes),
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
