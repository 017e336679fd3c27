//! Errors as `miette` diagnostics. Give a report the input with `with_source_code`.

use alloc::boxed::Box;

use miette::{Diagnostic, LabeledSpan};

use crate::{LexError, LexErrorKind, ParseError, ParseErrorKind, Span};

fn underline(span: Span) -> Option<Box<dyn Iterator<Item = LabeledSpan>>> {
    Some(Box::new(core::iter::once(LabeledSpan::underline(span))))
}

/// For the span of a token, which is empty at the end of input or for a layout's. miette draws nothing
/// past the last byte, so the byte before gets a label too.
fn underline_token(span: Span, is_the_end: bool) -> Option<Box<dyn Iterator<Item = LabeledSpan>>> {
    if !span.is_empty() || span.start == 0 {
        return underline(span);
    }
    let label = if is_the_end { "the input ends after this" } else { "right after this" };
    let last_byte = LabeledSpan::at_offset(span.start - 1, label);
    Some(Box::new([LabeledSpan::new_primary_with_span(None, span), last_byte].into_iter()))
}

impl From<Span> for miette::SourceSpan {
    fn from(span: Span) -> Self {
        (span.start, span.len()).into()
    }
}

impl Diagnostic for LexError {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        underline_token(self.span(), self.kind() == LexErrorKind::Unclosed)
    }
}

impl Diagnostic for ParseError {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let own = match self.kind() {
            ParseErrorKind::Conversion | ParseErrorKind::Custom => underline(self.span()),
            kind => underline_token(self.span(), kind == ParseErrorKind::UnexpectedEnd),
        };
        let opener = self.opener().map(|span| LabeledSpan::at(span, crate::parse::UNCLOSED));
        Some(Box::new(own?.chain(opener)))
    }
}
