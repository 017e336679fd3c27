//! derivant's derives. Depend on `derivant`, which re-exports and documents them.

mod grammar;
mod lexer;
mod relay;

use proc_macro::TokenStream;

#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexer::derive(&syn::parse_macro_input!(input)).into()
}
