//! derivant's derives. Depend on `derivant`, which re-exports and documents them.

mod grammar;
mod lexer;
mod relay;
mod rule_type;
mod spans;

use proc_macro::TokenStream;

#[proc_macro_derive(Grammar, attributes(grammar, rule))]
pub fn derive_grammar(input: TokenStream) -> TokenStream {
    rule_type::derive(&syn::parse_macro_input!(input)).into()
}

/// One hop of the collection of a grammar's types. Only generated code calls it.
#[doc(hidden)]
#[proc_macro]
pub fn relay(input: TokenStream) -> TokenStream {
    relay::hop(input.into()).into()
}

#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexer::derive(&syn::parse_macro_input!(input)).into()
}
