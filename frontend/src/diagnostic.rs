//! A mistake in the user's attributes, worded once for the compiler and the command line.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote_spanned};

/// A run of the user's tokens. Stable Rust cannot join spans, so both ends are kept.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub first: Span,
    pub last: Span,
}

impl Place {
    pub fn of(syntax: &impl ToTokens) -> Self {
        let mut spans = syntax.to_token_stream().into_iter().map(|tree| tree.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        let last = spans.last().unwrap_or(first);
        Self { first, last }
    }
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self { first: span, last: span }
    }
}

/// A line under a message. Its text may have several lines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Remark {
    Note(String),
    Help(String),
}

/// A message at Rust tokens.
pub type Diagnostic = Message<Place>;

/// A message at places of type `P`.
#[derive(Clone, Debug)]
pub struct Message<P> {
    pub place: P,
    pub message: String,
    pub remarks: Vec<Remark>,
    /// The other rules involved, each with a few words of its own.
    pub rivals: Vec<(P, String)>,
}

impl<P> Message<P> {
    pub fn new(place: impl Into<P>, message: impl Into<String>) -> Self {
        Self {
            place: place.into(),
            message: message.into(),
            remarks: Vec::new(),
            rivals: Vec::new(),
        }
    }

    #[must_use]
    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.remarks.push(Remark::Note(text.into()));
        self
    }

    #[must_use]
    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.remarks.push(Remark::Help(text.into()));
        self
    }

    #[must_use]
    pub fn rival(mut self, place: impl Into<P>, text: impl Into<String>) -> Self {
        self.rivals.push((place.into(), text.into()));
        self
    }
}

impl Diagnostic {
    /// The same places as if they came from where `anchor` does. Tokens that have been through a
    /// hidden macro would otherwise have rustc name that macro in a note.
    #[must_use]
    pub fn resolved_at(mut self, anchor: Span) -> Self {
        for place in self.rivals.iter_mut().map(|(place, _)| place).chain([&mut self.place]) {
            *place = Place {
                first: place.first.resolved_at(anchor),
                last: place.last.resolved_at(anchor),
            };
        }
        self
    }

    /// The message with its remarks, laid out as rustc lays out its own.
    pub fn text(&self) -> String {
        let mut text = self.message.clone();
        for remark in &self.remarks {
            let (label, body) = match remark {
                Remark::Note(body) => ("note", body),
                Remark::Help(body) => ("help", body),
            };
            text += &format!("\n= {label}: {}", body.replace('\n', "\n        "));
        }
        text
    }

    /// One `compile_error!` for the message and one for each rival, valid where an item is.
    pub fn to_compile_errors(&self) -> TokenStream {
        let rivals = self.rivals.iter().map(|(place, text)| compile_error(*place, text));
        std::iter::once(compile_error(self.place, &self.text())).chain(rivals).collect()
    }
}

impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Self {
        Self::new(error.span(), error.to_string())
    }
}

/// rustc underlines from the macro's path to its closing brace, which is how two spans make a range.
fn compile_error(place: Place, text: &str) -> TokenStream {
    let mut call = quote_spanned!(place.first=> ::core::compile_error!);
    call.extend(quote_spanned!(place.last=> { #text }));
    call
}
