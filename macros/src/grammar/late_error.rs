//! An error that depends on what a name means in another module, which only rustc can tell.

use derivant_frontend::Diagnostic;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::spans::at;

/// An item that fails to compile if the constant expression `condition` holds.
pub fn error_if(condition: &TokenStream, error: &Diagnostic) -> TokenStream {
    let text = error.text();
    let at = at(error.place.first);
    let assertion = quote_spanned!(at=> ::core::assert!(!__is_wrong, "{}", #text));
    quote!(const _: () = { let __is_wrong = #condition; #assertion };)
}
