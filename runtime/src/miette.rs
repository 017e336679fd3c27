//! Errors as `miette` diagnostics. Give a report the input with `with_source_code`.

use alloc::boxed::Box;

use miette::{Diagnostic, LabeledSpan};

use crate::{LexError, ParseError, Span};

fn underline(span: Span) -> Option<Box<dyn Iterator<Item = LabeledSpan>>> {
    Some(Box::new(core::iter::once(LabeledSpan::underline(span))))
}

impl From<Span> for miette::SourceSpan {
    fn from(span: Span) -> Self {
        (span.start, span.len()).into()
    }
}

impl Diagnostic for LexError {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        underline(self.span())
    }
}

impl Diagnostic for ParseError {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        underline(self.span())
    }
}
