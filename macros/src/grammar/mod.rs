//! `#[derive(Grammar)]`. Every type gets hidden constructors. A start symbol also gets the parser,
//! once the relay has collected the whole grammar.

mod bindings;
mod constructors;
mod corners;
mod decisions;
mod emitter;
mod nodes;
mod start_symbol;
mod tables;

use derivant_frontend::Diagnostic;
use derivant_frontend::grammar::{RuleType, TypeOptions};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::DeriveInput;

pub use start_symbol::{Names, StartSymbol};

use crate::relay;

pub fn derive(input: &DeriveInput) -> TokenStream {
    let rule_type = RuleType::read(input);
    let options = TypeOptions::read(&input.attrs, &mut Vec::new());
    let crate_path =
        options.crate_path.map_or_else(|| quote!(::derivant), ToTokens::into_token_stream);
    let (mut output, definition) = relay::publish_rule_type(input, rule_type.is_ok());
    match &rule_type {
        Ok(rule_type) => output.extend(constructors::emit(input, rule_type, &crate_path)),
        Err(errors) => output.extend(errors.iter().map(Diagnostic::to_compile_errors)),
    }
    let has_only_lifetimes = input.generics.lifetimes().count() == input.generics.params.len();
    if let Some(lexer) = options.tokens.filter(|_| has_only_lifetimes) {
        output.extend(relay::start(&input.ident, &definition, &crate_path, &lexer));
    }
    output
}
