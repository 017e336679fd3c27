//! `__as_name`: from a soft keyword's kind to the action of its name's rule.

use derivant_frontend::lexer::{CheckedLexer, SoftKeywords};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::{actions, scanner, tables};

/// The body, if the lexer has a soft keyword.
pub fn emit(lexer: &CheckedLexer) -> Option<TokenStream> {
    if lexer.soft.is_empty() {
        return None;
    }
    let choices = lexer.soft.iter().map(choice);
    let mut rules: Vec<_> = lexer.soft.iter().flat_map(|group| &group.rules).collect();
    rules.sort_unstable();
    rules.dedup();
    let numbers = rules.iter().map(|rule| Literal::usize_unsuffixed(rule.index()));
    let actions = rules.iter().map(|&&rule| actions::make_name(lexer, lexer.rule(rule)));
    Some(quote! {
        let __rule: ::core::primitive::u16 = match __keyword {
            #(#choices)*
            _ => return ::core::option::Option::None,
        };
        match __rule {
            #(#numbers => { #actions })*
            _ => {}
        }
        ::core::option::Option::None
    })
}

/// The arm that gives these keywords the number of their rule.
fn choice(group: &SoftKeywords) -> TokenStream {
    let kinds = group.keywords.iter().map(|keyword| Literal::usize_unsuffixed(keyword.0));
    let first = Literal::usize_unsuffixed(group.rules[0].index());
    let Some(chooser) = &group.chooser else { return quote!(#(#kinds)|* => #first,) };
    let (scanner, tables) = (scanner(), tables::emit(chooser));
    quote! {
        #(#kinds)|* => {
            #tables
            __rt::rule_of_slice(#scanner, &__AUTOMATON).unwrap_or(#first)
        }
    }
}
