//! What `trivia(..)` and `layout(..)` add to a lexer's code.

use derivant_automata_core::regular::RuleId;
use derivant_frontend::TokenRole;
use derivant_frontend::lexer::{Bracket, CheckedLexer, Item, Mark, Produces, VariantId};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::scanner;

/// The items of the `impl` for a lexer that has neither.
pub fn no_members() -> TokenStream {
    quote! { type __Layout = (); }
}

/// The items of the `impl`.
pub fn members(lexer: &CheckedLexer) -> TokenStream {
    let mut members = match lexer.layout {
        Some(_) => quote! { type __Layout = __rt::Lines; },
        None => no_members(),
    };
    for (role, flag, test) in [
        (TokenRole::Trivia, quote!(__HAS_TRIVIA), quote!(__is_trivia)),
        (TokenRole::Layout, quote!(__HAS_LAYOUT), quote!(__is_layout)),
    ] {
        if let Some(kinds) = kinds_where(lexer, |variant| lexer.role(variant) == role) {
            members.extend(quote! {
                const #flag: ::core::primitive::bool = true;

                #[inline]
                fn #test(__variant: ::core::primitive::u16) -> ::core::primitive::bool {
                    ::core::matches!(__variant, #kinds)
                }
            });
        }
    }
    members
}

/// A pattern for the kinds of these variants, if there are any.
fn kinds_where(lexer: &CheckedLexer, is_meant: impl Fn(VariantId) -> bool) -> Option<TokenStream> {
    let indices = (0..lexer.variants.len()).filter(|&index| is_meant(VariantId(index)));
    let kinds: Vec<_> = indices.map(Literal::usize_unsuffixed).collect();
    (!kinds.is_empty()).then(|| quote!(#(#kinds)|*))
}

/// The function that runs the table driver.
pub fn driver(lexer: &CheckedLexer) -> TokenStream {
    if lexer.layout.is_some() { quote!(__rt::scan_in_layout) } else { quote!(__rt::scan) }
}

/// What comes before a rule's action, where `__rule` is bound.
pub fn before_action(lexer: &CheckedLexer, rule: RuleId) -> TokenStream {
    let (Some(layout), scanner) = (&lexer.layout, scanner()) else { return TokenStream::new() };
    match lexer.rule(rule).produces {
        Produces::Skip if rule == layout.line_break => quote! {
            __rt::break_line(#scanner);
            return ::core::option::Option::None;
        },
        Produces::Token(variant) if !lexer.is_trivia(variant) => {
            quote! {
                if __rt::hold_back(#scanner, ::core::option::Option::Some(__rule)) {
                    return ::core::option::Option::None;
                }
            }
        }
        _ => TokenStream::new(),
    }
}

/// The body of `__next`, given the loop that scans.
pub fn around(lexer: &CheckedLexer, scan: TokenStream) -> TokenStream {
    let (Some(layout), scanner) = (&lexer.layout, scanner()) else { return scan };
    let has_indents = layout.indents.is_some();
    let [newline, indent, dedent] = [Mark::Newline, Mark::Indent, Mark::Dedent]
        .map(|mark| &lexer.variants[layout.variant(mark).0].ident);
    let classes = classes(lexer);
    quote! {
        __rt::next_in_layout(
            #scanner,
            #has_indents,
            |__mark| match __mark {
                __rt::Mark::Newline => Self::#newline,
                __rt::Mark::Indent => Self::#indent,
                __rt::Mark::Dedent => Self::#dedent,
            },
            |__variant| match __variant { #classes _ => __rt::Item::Error },
            |#scanner| #scan,
        )
    }
}

/// An arm for each thing that a variant can mean to the layout.
fn classes(lexer: &CheckedLexer) -> TokenStream {
    let mut classes = vec![(Item::Trivia, quote!(__rt::Item::Trivia))];
    for (bracket, code) in [
        (None, quote!(None)),
        (Some(Bracket::Open), quote!(Some(__rt::Bracket::Open))),
        (Some(Bracket::Close), quote!(Some(__rt::Bracket::Close))),
    ] {
        for may_end_line in [false, true] {
            let code = quote! {
                __rt::Item::Token { bracket: ::core::option::Option::#code, may_end_line: #may_end_line }
            };
            classes.push((Item::Token { bracket, may_end_line }, code));
        }
    }
    let arm = |(item, code): (Item, TokenStream)| {
        let kinds = kinds_where(lexer, |variant| lexer.layout_item(variant) == item)?;
        Some(quote!(#kinds => #code,))
    };
    classes.into_iter().filter_map(arm).collect()
}
