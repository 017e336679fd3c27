//! Spans for generated code.

use proc_macro2::Span;

/// A span that errors point to the user's text with, while names resolve as in generated code and
/// lints still know it as generated.
pub fn at(user: Span) -> Span {
    Span::call_site().located_at(user)
}
