//! The string or byte string in which a pattern is written.

use derivant_automata_core::regular::Encoding;
use syn::parse::{Parse, ParseStream};

use crate::Place;

/// A string or byte-string literal.
#[derive(Clone)]
pub struct Text {
    pub bytes: Vec<u8>,
    pub is_byte_string: bool,
    pub place: Place,
}

/// A [`Text`] in the form that the parser of regexes takes.
#[derive(Default)]
pub struct Regex {
    pub source: String,
    /// The offset of each `\xNN` that stands for a byte of a byte string.
    pub raw_bytes: Vec<usize>,
}

impl Text {
    /// As messages show it.
    pub fn shown(&self) -> String {
        self.to_regex(Encoding::Bytes).source
    }

    /// A lexer of text has no bytes to match, so there a byte string is read as UTF-8.
    pub fn to_regex(&self, encoding: Encoding) -> Regex {
        let keeps_characters = !self.is_byte_string || encoding == Encoding::Text;
        let mut regex = Regex::default();
        for chunk in self.bytes.utf8_chunks() {
            if keeps_characters {
                regex.source += chunk.valid();
            } else {
                regex.push_bytes(chunk.valid().as_bytes());
            }
            regex.push_bytes(chunk.invalid());
        }
        if encoding == Encoding::Text {
            regex.raw_bytes.clear();
        }
        regex
    }
}

impl Regex {
    fn push_bytes(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            if byte.is_ascii() {
                self.source.push(byte.into());
                continue;
            }
            // A backslash that escapes the byte must not escape the backslash of its `\xNN`.
            let backslashes = self.source.bytes().rev().take_while(|&it| it == b'\\').count();
            if backslashes % 2 == 1 {
                self.source.pop();
            }
            self.raw_bytes.push(self.source.len());
            self.source += &format!("\\x{byte:02X}");
        }
    }
}

impl Parse for Text {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let literal: syn::Lit = input.parse()?;
        let bytes = match &literal {
            syn::Lit::Str(text) if text.suffix().is_empty() => text.value().into_bytes(),
            syn::Lit::ByteStr(text) if text.suffix().is_empty() => text.value(),
            _ => return Err(input.error("expected a string")),
        };
        let is_byte_string = matches!(literal, syn::Lit::ByteStr(_));
        Ok(Self { bytes, is_byte_string, place: literal.span().into() })
    }
}
