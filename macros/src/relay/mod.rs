//! How one derive sees the whole grammar.

use derivant_frontend::Vocabulary;
use proc_macro2::TokenStream;

/// Lets grammars find a lexer. `None` stands for one whose mistakes have been reported.
pub fn publish_lexer(_input: &syn::DeriveInput, _vocabulary: Option<&Vocabulary>) -> TokenStream {
    TokenStream::new()
}
