//! `#[derive(Lexer)]`: a checked lexer → its tables, its direct code and its actions.

mod actions;
mod blanks;
mod bytes;
mod dead_ends;
mod direct;
mod implementation;
mod keywords;
mod layout;
mod runs;
mod soft;
mod split_mix;
mod tables;
mod tiles;

use derivant_frontend::Diagnostic;
use derivant_frontend::lexer::{self, Backend, CheckedLexer};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::DeriveInput;

use implementation::Parts;

/// Inlining saves a call for each token, but a parser may call `next` in dozens of places.
const MOST_STATES_INLINED: usize = 128;

pub fn derive(input: &DeriveInput) -> TokenStream {
    match lexer::check(input) {
        Ok(lexer) => {
            let mut output = implementation::emit(input, &lexer.header, parts(&lexer));
            #[cfg(feature = "parser")]
            output.extend(crate::relay::publish_lexer(input, Some(&lexer.vocabulary())));
            output.extend(Diagnostic::to_warnings(&lexer.warnings, &input.attrs));
            output
        }
        Err(errors) => {
            let mut output: TokenStream =
                errors.iter().map(Diagnostic::to_compile_errors).collect();
            output.extend(implementation::emit(input, &lexer::header(input), Parts::stub()));
            #[cfg(feature = "parser")]
            output.extend(crate::relay::publish_lexer(input, None));
            output
        }
    }
}

fn parts(lexer: &CheckedLexer) -> Parts {
    let (dfa, hosts) = keywords::extract(lexer);
    let mut items = tables::emit(&dfa);
    let (common_token, past_blanks) = match lexer.header.backend {
        Backend::Direct => {
            let (tiling, mut code) = tiles::emit(lexer, &dfa).unwrap_or_default();
            items.extend(tiling);
            code.extend(direct::emit(lexer, &dfa, &hosts));
            (code, blanks::emit(lexer))
        }
        Backend::Table => (tables::common_token(), None),
    };
    let (scanner, actions) = (scanner(), actions::emit(lexer, &dfa, &hosts));
    let no_match = actions::no_match(lexer);
    let driver = layout::driver(lexer);
    let next = quote! {
        loop {
            let __rule = '__found: {
                #common_token
                match #driver(#scanner, &__AUTOMATON) {
                    ::core::result::Result::Ok(__rule) => __rule,
                    #no_match
                    ::core::result::Result::Err(__halt) => return __rt::halt(#scanner, __halt),
                }
            };
            #actions
        }
    };
    Parts {
        items,
        next: layout::around(lexer, next),
        layout: layout::members(lexer),
        past_blanks,
        is_small: dfa.state_count() <= MOST_STATES_INLINED,
        as_name: soft::emit(lexer),
        kind: actions::kind(lexer),
        stack_slots: actions::stack_slots(lexer),
        dead_end_slots: dead_ends::slots(&dfa),
    }
}

/// The parameter of the generated `next`. The user's callbacks stand in its scope but cannot see it.
fn scanner() -> Ident {
    Ident::new("__scanner", Span::mixed_site())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_lexer_with_names_has_tiles() {
        let has_tiles = |name: &str| {
            let input = syn::parse_quote! {
                #[lexer(skip = " +")]
                enum Token { #[token("if")] If, #[token("<=")] AtMost, #[regex(#name)] Name }
            };
            let lexer = lexer::check(&input).expect("it is sound");
            tiles::emit(&lexer, lexer.dfa()).is_some()
        };
        assert!(has_tiles("[a-z]+") && has_tiles(r"\w+") && !has_tiles("[0-9]+"));
    }

    /// Each hash map has a seed of its own, so a dependence on their order would show here.
    #[test]
    fn expansion_is_deterministic() {
        let input: DeriveInput = syn::parse_quote! {
            #[lexer(modes(Inner), skip = r"\s+", skip = r"(?s)/\*.*?\*/")]
            enum Token {
                #[token("if")] #[token("else")] #[token("while", ignore_case)] Keyword,
                #[regex(r"\w+")] Name,
                #[regex(r"^\w+\b", followed_by = " *:", push = Inner)] Label,
                #[regex("[ab]*a[ab]{3}", mode = Inner, pop)] Tangle,
            }
        };
        let expand = || {
            let Parts { items, next, .. } = parts(&lexer::check(&input).expect("it is sound"));
            format!("{items} {next}")
        };
        let first = expand();
        assert!((0..4).all(|_| expand() == first));
    }
}
