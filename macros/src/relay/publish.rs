//! The hidden macro that carries a definition wherever its type's name is in scope.

use derivant_frontend::Vocabulary;
use derivant_frontend::grammar::RuleType;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{DeriveInput, Visibility};

use super::definition::{Content, Definition, essentials};
use super::witness;
use crate::spans::as_generated;

/// Lets grammars find a lexer. `None` stands for one whose mistakes have been reported.
pub fn publish_lexer(input: &DeriveInput, vocabulary: Option<&Vocabulary>) -> TokenStream {
    let content = vocabulary.cloned().map_or(Content::Faulty, Content::Lexer);
    publish(input, &Definition::new(input, &content, &[]))
}

/// Likewise for a rule type. Returns its definition too, for it may be a start symbol.
pub fn publish_rule_type(
    input: &DeriveInput,
    rule_type: Option<&RuleType>,
) -> (TokenStream, Definition) {
    let Some(rule_type) = rule_type else {
        let definition = Definition::new(input, &Content::Faulty, &[]);
        return (publish(input, &definition), definition);
    };
    let content = Content::RuleType(Box::new(essentials(input)));
    let definition = Definition::new(input, &content, &rule_type.mentions());
    let mut output = publish(input, &definition);
    output.extend(witness::emit(input, rule_type));
    (output, definition)
}

fn publish(input: &DeriveInput, definition: &Definition) -> TokenStream {
    let identity = definition.identity;
    // Exported macros all share the crate's root. Any other can have a name that reads well in errors.
    let (export, hidden) = match input.vis {
        // The type may be in a function, and this lint does not spare generated code.
        Visibility::Public(_) => (
            quote!(#[allow(non_local_definitions)] #[macro_export]),
            format_ident!("__derivant_{:016x}", identity.0),
        ),
        _ => (quote!(), format_ident!("__derivant_{}", input.ident, span = Span::call_site())),
    };
    let body = definition.to_macro_body();
    let mut name = input.ident.clone();
    name.set_span(Span::call_site());
    // With the user's own spans the import would be linted as theirs.
    let visibility = as_generated(input.vis.to_token_stream());
    quote! {
        #[doc(hidden)]
        #export
        macro_rules! #hidden {
            ([$($hop:tt)*] $collected:tt) => { $($hop)*! { $collected { #body } } };
            (identity) => { ::core::option::Option::Some(#identity) };
        }
        #[doc(hidden)]
        #visibility use #hidden as #name;
    }
}
