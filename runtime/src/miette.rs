//! Errors as `miette` diagnostics. Give a report the input with `with_source_code`.

use alloc::boxed::Box;

use miette::{Diagnostic, LabeledSpan};

use crate::{LexError, ParseError, ParseErrorKind, Span};

fn underline(span: Span) -> Option<Box<dyn Iterator<Item = LabeledSpan>>> {
    Some(Box::new(core::iter::once(LabeledSpan::underline(span))))
}

/// For the span of a token, which is empty only at the end of input. miette draws nothing past the
/// last byte, so that byte gets a label too.
fn underline_token(span: Span) -> Option<Box<dyn Iterator<Item = LabeledSpan>>> {
    if !span.is_empty() || span.start == 0 {
        return underline(span);
    }
    let last_byte = LabeledSpan::at_offset(span.start - 1, "the input ends after this");
    Some(Box::new([LabeledSpan::new_primary_with_span(None, span), last_byte].into_iter()))
}

impl From<Span> for miette::SourceSpan {
    fn from(span: Span) -> Self {
        (span.start, span.len()).into()
    }
}

impl Diagnostic for LexError {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        underline_token(self.span())
    }
}

impl Diagnostic for ParseError {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let own = match self.kind() {
            ParseErrorKind::Conversion | ParseErrorKind::Custom => underline(self.span()),
            _ => underline_token(self.span()),
        };
        let opener = self.opener().map(|span| LabeledSpan::at(span, crate::parse::UNCLOSED));
        Some(Box::new(own?.chain(opener)))
    }
}
