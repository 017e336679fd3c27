//! Places in an input, as positions, as JSON and as errors.

use std::ops::Range;

use derivant::{LineIndex, ParseError};
use serde_json::{Value, json};

use crate::input::Input;

/// An input with its lines found.
pub struct Located<'a> {
    pub input: &'a Input,
    lines: LineIndex<'a>,
}

impl<'a> Located<'a> {
    pub fn new(input: &'a Input) -> Self {
        Self { input, lines: LineIndex::new(&input.bytes) }
    }

    pub fn text(&self, span: &Range<usize>) -> &'a [u8] {
        &self.input.bytes[span.clone()]
    }

    /// `line:column`.
    pub fn position(&self, offset: usize) -> String {
        let location = self.lines.locate(offset);
        format!("{}:{}", location.line, location.column)
    }

    /// `fields`, with the span's text and position.
    pub fn to_json(&self, span: &Range<usize>, mut fields: Value) -> Value {
        let location = self.lines.locate(span.start);
        fields["text"] = json!(String::from_utf8_lossy(self.text(span)));
        fields["start"] = json!(span.start);
        fields["end"] = json!(span.end);
        fields["line"] = json!(location.line);
        fields["column"] = json!(location.column);
        fields
    }

    /// As a compiled parser renders it.
    pub fn render(&self, span: &Range<usize>, message: &str) -> String {
        ParseError::new(span.clone(), message).render(&self.input.name, &self.input.bytes)
    }
}
