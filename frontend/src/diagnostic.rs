//! A mistake in the user's attributes, worded once for the compiler and the command line.

#[cfg(feature = "parser")]
use derivant_automata_core::parser::Cure;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::punctuated::Punctuated;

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
    /// Those of the helps that are data too.
    #[cfg(feature = "parser")]
    pub cures: Vec<(String, Cure)>,
}

impl<P> Message<P> {
    pub fn new(place: impl Into<P>, message: impl Into<String>) -> Self {
        Self {
            place: place.into(),
            message: message.into(),
            remarks: Vec::new(),
            rivals: Vec::new(),
            #[cfg(feature = "parser")]
            cures: Vec::new(),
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

    #[cfg(feature = "parser")]
    #[must_use]
    pub fn cure(mut self, text: String, cure: Cure) -> Self {
        self.cures.push((text.clone(), cure));
        self.help(text)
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

    /// One warning for the message and one for each rival, valid where an item is.
    ///
    /// rustc drops the warning if its place resolves in a derive's expansion, as
    /// `Span::call_site()` does there: the place must be the user's own token.
    pub fn to_warning(&self) -> TokenStream {
        let rivals = self.rivals.iter().map(|(place, text)| warning(*place, text));
        std::iter::once(warning(self.place, &self.text())).chain(rivals).collect()
    }

    /// The warnings about a type that has `attributes`. They stand beside the type, out of reach of
    /// its `#[allow(deprecated)]`, so they are given the level that it asks for.
    pub fn to_warnings(warnings: &[Self], attributes: &[syn::Attribute]) -> TokenStream {
        if warnings.is_empty() {
            return TokenStream::new();
        }
        let levels = attributes.iter().filter_map(|it| lint_level(it, &["deprecated"]));
        let warnings = warnings.iter().map(Self::to_warning);
        quote! { #(#[#levels(deprecated)])* const _: () = { #(#warnings)* }; }
    }

    /// Whether a type that has `attributes` asks for no warnings.
    pub fn are_warnings_allowed(attributes: &[syn::Attribute]) -> bool {
        Self::is_allowed(attributes, &["deprecated"])
    }

    /// Whether the last of `attributes` that names one of `lints` allows it.
    pub fn is_allowed(attributes: &[syn::Attribute], lints: &[&str]) -> bool {
        let last = attributes.iter().rev().find_map(|it| lint_level(it, lints));
        last.is_some_and(|level| level == "allow")
    }
}

/// The `allow` of `#[allow(deprecated)]`, and so on, if it names one of `lints`.
fn lint_level<'a>(attribute: &'a syn::Attribute, lints: &[&str]) -> Option<&'a proc_macro2::Ident> {
    let level = attribute.path().get_ident()?;
    if !["allow", "warn", "deny", "forbid"].iter().any(|known| level == known) {
        return None;
    }
    let named =
        attribute.parse_args_with(Punctuated::<syn::Meta, syn::Token![,]>::parse_terminated);
    named.ok()?.iter().any(|it| lints.iter().any(|lint| it.path().is_ident(lint))).then_some(level)
}

/// Stable Rust lets a macro warn only by using something deprecated. A macro is what is used,
/// because rustc names it without a path, and no lint has a view on its name.
fn warning(place: Place, text: &str) -> TokenStream {
    let name = proc_macro2::Ident::new("derivant_warning", place.first);
    quote! {
        const _: () = {
            #[deprecated(note = #text)]
            macro_rules! #name { () => {}; }
            #name! {}
        };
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
