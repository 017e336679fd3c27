//! `#[derive(Grammar)]`. Every type gets hidden constructors. A start symbol also gets the parser,
//! once the relay has collected the whole grammar.

use derivant_frontend::Diagnostic;
use derivant_frontend::grammar::{RuleType, TypeOptions};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::DeriveInput;

use crate::{grammar, relay};

pub fn derive(input: &DeriveInput) -> TokenStream {
    let rule_type = RuleType::read(input).and_then(|rule_type| {
        let errors = grammar::arena::missing_feature(&rule_type);
        if errors.is_empty() { Ok(rule_type) } else { Err(errors) }
    });
    let options = TypeOptions::read(&input.attrs, &mut Vec::new());
    let crate_path =
        options.crate_path.as_ref().map_or_else(|| quote!(::derivant), ToTokens::to_token_stream);
    let (mut output, definition) = relay::publish_rule_type(input, rule_type.as_ref().ok());
    match &rule_type {
        Ok(rule_type) => output.extend(grammar::emit_constructors(input, rule_type, &crate_path)),
        Err(errors) => output.extend(errors.iter().map(Diagnostic::to_compile_errors)),
    }
    let has_only_lifetimes = input.generics.lifetimes().count() == input.generics.params.len();
    if has_only_lifetimes && let Some(lexer) = &options.tokens {
        output.extend(grammar::methods::emit(input, &options, &crate_path));
        output.extend(relay::start(&input.ident, &definition, &crate_path, lexer));
    }
    output
}
