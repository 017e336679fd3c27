//! What a printer needs of a rule type's own module: a struct's fields, which may be private, and the
//! `show` functions. A type cannot know whether it is printed, so these ask nothing of its fields.

use derivant_frontend::grammar::{Field, FieldId, RuleType};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::DeriveInput;
use syn::spanned::Spanned;

use crate::spans::{as_generated, at};

pub fn show_name(field: FieldId) -> Ident {
    format_ident!("__derivant_show_{}_{}", field.variant, field.field)
}

/// Functions for the type's hidden `impl`.
pub fn emit(input: &DeriveInput, rule_type: &RuleType, crate_path: &TokenStream) -> TokenStream {
    let mut functions = fields(input, rule_type).unwrap_or_default();
    for (variant, fields) in rule_type.variants.iter().map(|it| &it.fields).enumerate() {
        for (index, field) in fields.iter().enumerate() {
            functions.extend(show(FieldId { variant, field: index }, field, crate_path));
        }
    }
    functions
}

fn fields(input: &DeriveInput, rule_type: &RuleType) -> Option<TokenStream> {
    // The fields of a packed struct cannot be borrowed.
    let is_packed = |attribute: &syn::Attribute| {
        attribute.path().is_ident("repr") && quote!(#attribute).to_string().contains("packed")
    };
    let only = rule_type.variants.first().filter(|it| it.name.is_none())?;
    let filled: Vec<_> = only.fields.iter().filter(|field| field.layers().is_some()).collect();
    let (members, types) = (filled.iter().map(|it| &it.member), filled.iter().map(|it| &it.ty));
    (!filled.is_empty() && !input.attrs.iter().any(is_packed)).then(|| {
        as_generated(quote! {
            #[doc(hidden)]
            #[inline]
            pub fn __derivant_fields(&self) -> (#(__rt::Ref<'_, #types>,)*) { (#(&self.#members,)*) }
        })
    })
}

fn show(id: FieldId, field: &Field, crate_path: &TokenStream) -> Option<TokenStream> {
    let (function, (shown, _)) = (field.show.as_ref()?, field.shown()?);
    let shown = match shown {
        syn::Type::Tuple(pair) if field.is_map() => {
            let halves = pair.elems.iter();
            quote!((#(&#halves),*))
        }
        _ => quote!(#shown),
    };
    let name = show_name(id);
    let signature = as_generated(quote! {
        pub fn #name(__value: __rt::Ref<'_, #shown>, __text: &mut __rt::String) -> #crate_path::__private::print::Written
    });
    let body = quote_spanned! {at(function.span())=>
        let __show = #function;
        ::core::fmt::Write::write_fmt(__text, ::core::format_args!("{}", __show(__value)))
    };
    Some(quote!(#[doc(hidden)] #[inline] #signature { #body }))
}
