//! `#[derive(Lexer)]`.

pub fn derive(input: &syn::DeriveInput) -> proc_macro2::TokenStream {
    crate::relay::publish_lexer(input, None)
}
