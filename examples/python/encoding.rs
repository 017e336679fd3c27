//! A file's text. It is UTF-8 unless a comment in its first two lines says otherwise (PEP 263).
//!
//! Beside ASCII and Latin-1, the encodings are those that browsers know. Python has more, and one
//! of those is an error here.

use std::borrow::Cow;

use derivant::{ParseError, Span};
use encoding_rs::{DecoderResult, Encoding, UTF_8};

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// The span of an error indexes `bytes`.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ParseError> {
    if let Some(at) = bytes.iter().position(|&byte| byte == 0) {
        return Err(ParseError::new(at..at + 1, "a source file may not hold a null byte"));
    }
    let Some(span) = declared_name(bytes) else { return decode_as(UTF_8, bytes) };
    let name = String::from_utf8_lossy(&bytes[span]).to_ascii_lowercase().replace('_', "-");
    // Emacs adds the kind of line break, as in `utf-8-unix`.
    let is = |family: &str| name == family || name.starts_with(&format!("{family}-"));
    if is("utf-8") {
        decode_as(UTF_8, bytes)
    } else if bytes.starts_with(BYTE_ORDER_MARK) {
        Err(ParseError::new(span, "after a byte-order mark, the encoding must be `utf-8`"))
    } else if ["latin-1", "latin1", "iso-8859-1", "iso8859-1", "iso-latin-1"].into_iter().any(is) {
        Ok(encoding_rs::mem::decode_latin1(bytes))
    } else if is("ascii") || is("us-ascii") {
        match bytes.iter().position(|byte| !byte.is_ascii()) {
            Some(at) => Err(ParseError::new(at..at + 1, "this is not ASCII")),
            None => decode_as(UTF_8, bytes),
        }
    } else {
        let labels = [name.clone(), name.replace('-', "_")];
        let known = labels.iter().find_map(|label| Encoding::for_label(label.as_bytes()));
        match known.filter(|encoding| encoding.output_encoding() == *encoding) {
            Some(encoding) => decode_as(encoding, bytes),
            None => Err(ParseError::new(span, "unknown encoding; save the file as UTF-8")),
        }
    }
}

fn decode_as<'b>(encoding: &'static Encoding, bytes: &'b [u8]) -> Result<Cow<'b, str>, ParseError> {
    if let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        return Ok(text);
    }
    // Again, to learn where it fails. No byte becomes more than three.
    let mut room = String::with_capacity(3 * bytes.len() + 4);
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut room, true);
    let (length, after) = match result {
        DecoderResult::Malformed(length, after) => (usize::from(length), usize::from(after)),
        DecoderResult::InputEmpty | DecoderResult::OutputFull => (0, 0),
    };
    let message = format!("this is not {}; name the encoding in `# coding: ..`", encoding.name());
    Err(ParseError::new(read - after - length..read - after, message))
}

/// The name in a comment such as `# -*- coding: latin-1 -*-`, if no code comes before it.
fn declared_name(bytes: &[u8]) -> Option<Span> {
    let mut start = if bytes.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
    for line in bytes[start..].split_inclusive(|&byte| byte == b'\n').take(2) {
        if line.trim_ascii_start().first().is_some_and(|&first| first != b'#') {
            return None;
        }
        let end = start + line.len();
        if let Some(name) = (start..end).find_map(|at| name_after_coding(&bytes[..end], at)) {
            return Some(name);
        }
        start = end;
    }
    None
}

fn name_after_coding(bytes: &[u8], at: usize) -> Option<Span> {
    let [b':' | b'=', rest @ ..] = bytes[at..].strip_prefix(b"coding")? else { return None };
    let rest = rest.trim_ascii_start();
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || b"-_.".contains(byte);
    let (start, length) = (bytes.len() - rest.len(), rest.iter().take_while(is_in_name).count());
    (length > 0).then(|| Span::new(start, start + length))
}
