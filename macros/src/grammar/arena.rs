//! What a rule type with fields in an arena must pass.

use derivant_frontend::grammar::RuleType;
use derivant_frontend::{Diagnostic, Place};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::DeriveInput;

use super::late_error::error_if;
use crate::spans::as_generated;

/// The errors for each such field, if there is no arena to be had.
pub fn missing_feature(rule_type: &RuleType) -> Vec<Diagnostic> {
    let fields = rule_type.variants.iter().flat_map(|variant| &variant.fields);
    let in_arena =
        fields.filter(|field| field.layers().is_some_and(|it| !it.in_arena().is_empty()));
    let error = |ty| {
        Diagnostic::new(Place::of(ty), "a reference to a part of the tree needs an arena")
            .help("turn on derivant's feature `arena`, or write `Box` or `Vec`")
    };
    in_arena.filter(|_| !cfg!(feature = "arena")).map(|field| error(&field.ty)).collect()
}

/// Refuses what needs `Drop`. A type with parameters is checked only when it is compiled for some.
pub fn drop_checks(input: &DeriveInput, rule_type: &RuleType) -> TokenStream {
    let fields = rule_type.variants.iter().flat_map(|variant| variant.filled_fields());
    let allocated: Vec<_> = fields.flat_map(|(_, layers)| layers.in_arena()).collect();
    if allocated.is_empty() || !rule_type.parameters.is_empty() {
        return TokenStream::new();
    }
    let (mut constants, mut checks) = (TokenStream::new(), TokenStream::new());
    let (name, lifetimes) = (&input.ident, vec![quote!('static); rule_type.lifetimes]);
    for (index, ty) in allocated.iter().enumerate() {
        let constant = format_ident!("__DERIVANT_DROPS_{index}");
        constants.extend(
            quote!(const #constant: ::core::primitive::bool = ::core::mem::needs_drop::<#ty>();),
        );
        let error =
            Diagnostic::new(Place::of(ty), "this type needs `Drop`, and an arena drops nothing")
                .help("let it hold `&str` for `String`, `&T` for `Box<T>` and `&[T]` for `Vec<T>`");
        checks.extend(error_if(&quote!(<#name<#(#lifetimes),*>>::#constant), &error));
    }
    let (parameters, arguments, bounds) = input.generics.split_for_impl();
    as_generated(quote!(impl #parameters #name #arguments #bounds { #constants }))
        .into_iter()
        .chain(checks)
        .collect()
}
