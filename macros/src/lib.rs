//! derivant's derives. Depend on `derivant`, which re-exports and documents them.

// What only grammars use of the shared helpers is not worth a `cfg` each.
#![cfg_attr(not(feature = "parser"), allow(dead_code))]

#[cfg(feature = "parser")]
mod grammar;
mod lexer;
#[cfg(feature = "parser")]
mod relay;
#[cfg(feature = "parser")]
mod rule_type;
mod spans;

use proc_macro::TokenStream;

#[cfg(feature = "parser")]
#[proc_macro_derive(Grammar, attributes(grammar, rule))]
pub fn derive_grammar(input: TokenStream) -> TokenStream {
    rule_type::derive(&syn::parse_macro_input!(input)).into()
}

/// One hop of the collection of a grammar's types. Only generated code calls it.
#[cfg(feature = "parser")]
#[doc(hidden)]
#[proc_macro]
pub fn relay(input: TokenStream) -> TokenStream {
    relay::hop(input.into()).into()
}

#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexer::derive(&syn::parse_macro_input!(input)).into()
}
