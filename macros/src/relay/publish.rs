//! The hidden macro that carries a definition wherever its type's name is in scope.

use derivant_frontend::Vocabulary;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{DeriveInput, Visibility};

use super::definition::{Content, Definition, essentials};

/// Lets grammars find a lexer. `None` stands for one whose mistakes have been reported.
pub fn publish_lexer(input: &DeriveInput, vocabulary: Option<&Vocabulary>) -> TokenStream {
    publish(
        input,
        &Definition::new(input, vocabulary.cloned().map_or(Content::Faulty, Content::Lexer)),
    )
}

/// Lets start symbols find a rule type. Returns its definition too, for it may be one itself.
pub fn publish_rule_type(input: &DeriveInput, is_sound: bool) -> (TokenStream, Definition) {
    let content =
        if is_sound { Content::RuleType(Box::new(essentials(input))) } else { Content::Faulty };
    let definition = Definition::new(input, content);
    (publish(input, &definition), definition)
}

fn publish(input: &DeriveInput, definition: &Definition) -> TokenStream {
    // Exported macros all share the crate's root. Any other can have a name that reads well in errors.
    let (export, hidden) = match input.vis {
        Visibility::Public(_) => (quote!(#[macro_export]), definition.identity.clone()),
        _ => (quote!(), format_ident!("__derivant_{}", input.ident, span = Span::call_site())),
    };
    let body = definition.to_macro_body();
    // With the user's own span the import would be linted as theirs.
    let mut name: Ident = input.ident.clone();
    name.set_span(Span::call_site());
    let visibility = &input.vis;
    quote! {
        #[doc(hidden)]
        #[allow(non_local_definitions, unused_macros)]
        #export
        macro_rules! #hidden {
            ([$($hop:tt)*] $collected:tt) => { $($hop)*! { $collected { #body } } };
        }
        #[doc(hidden)]
        #[allow(unused_imports, unreachable_pub)]
        #visibility use #hidden as #name;
    }
}
