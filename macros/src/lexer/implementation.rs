//! The `impl Lexer` that holds the generated parts.

use derivant_frontend::lexer::Header;
use derivant_frontend::{Input, Place};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{DeriveInput, GenericParam, Lifetime};

/// What depends on the rules.
pub struct Parts {
    /// Tables, which the bodies may name.
    pub items: TokenStream,
    pub next: TokenStream,
    /// The items for trivia and layout.
    pub layout: TokenStream,
    /// The method `__past_blanks`, if the default will not do.
    pub past_blanks: Option<TokenStream>,
    /// Whether `next` is small enough to be copied into every caller.
    pub is_small: bool,
    /// The body of `__as_name`, if the default will not do.
    pub as_name: Option<TokenStream>,
    pub kind: TokenStream,
    pub stack_slots: usize,
    pub dead_end_slots: usize,
}

impl Parts {
    /// Stands in for a lexer with mistakes, so that each use of it is not an error too.
    pub fn stub() -> Self {
        Self {
            items: TokenStream::new(),
            next: quote!(::core::option::Option::None),
            layout: super::layout::no_members(),
            past_blanks: None,
            is_small: false,
            as_name: None,
            kind: quote!(0),
            stack_slots: 0,
            dead_end_slots: 0,
        }
    }
}

pub fn emit(input: &DeriveInput, header: &Header, parts: Parts) -> TokenStream {
    let Parts {
        items,
        next,
        layout,
        past_blanks,
        is_small,
        as_name,
        kind,
        stack_slots,
        dead_end_slots,
    } = parts;
    let krate = header.crate_path.as_ref().map_or(quote!(::derivant), ToTokens::to_token_stream);
    let (head, relocated) = head(input);
    let types = types(header);
    let errors = error_methods(header);
    let modes = header.modes.iter().map(|mode| mode.unraw().to_string());
    let (lifetime, scanner) = (source_lifetime(input), super::scanner());
    let skips_bom = header.skips_bom();
    let as_name = as_name.map(|body| {
        quote! {
            fn __as_name(
                #scanner: &mut __derivant::Scanner<#lifetime, Self>,
                __keyword: ::core::primitive::u16,
            ) -> ::core::option::Option<
                ::core::result::Result<Self, <Self as __derivant::Lexer<#lifetime>>::Error>,
            > {
                #body
            }
        }
    });
    quote! {
        const _: () = {
            use #krate::{self as __derivant, __private::scan as __rt};

            #items

            #[automatically_derived]
            #head {
                #types
                type __At<'__other> = #relocated;
                type __Stack = [::core::primitive::u8; #stack_slots];
                type __DeadEnds = [::core::primitive::u16; #dead_end_slots];
                #layout

                const __MODES: &'static [&'static ::core::primitive::str] = &[#(#modes),*];
                const __SKIPS_BOM: ::core::primitive::bool = #skips_bom;
                const __IS_SMALL: ::core::primitive::bool = #is_small;

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn __next<const __BY_TILES: ::core::primitive::bool>(
                    #scanner: &mut __derivant::Scanner<#lifetime, Self>,
                ) -> ::core::option::Option<
                    ::core::result::Result<Self, <Self as __derivant::Lexer<#lifetime>>::Error>,
                > {
                    #next
                }

                #[inline]
                fn __kind(&self) -> ::core::primitive::u16 {
                    #kind
                }

                #past_blanks
                #as_name

                #errors
            }
        };
    }
}

/// The enum's own lifetime, or else `'s`, which `extras` and `error` may then name.
fn source_lifetime(input: &DeriveInput) -> Lifetime {
    let own = input.generics.lifetimes().next().map(|parameter| parameter.lifetime.clone());
    own.unwrap_or_else(|| Lifetime::new("'s", Span::call_site()))
}

/// `impl .. for Token`, and the token type for input that lives for `'__other`.
fn head(input: &DeriveInput) -> (TokenStream, TokenStream) {
    let (name, lifetime) = (&input.ident, source_lifetime(input));
    let mut generics = input.generics.clone();
    if generics.lifetimes().next().is_none() {
        generics
            .params
            .insert(0, GenericParam::Lifetime(syn::LifetimeParam::new(lifetime.clone())));
    }
    let (parameters, _, bounds) = generics.split_for_impl();
    let (_, arguments, _) = input.generics.split_for_impl();
    let head = quote!(impl #parameters __derivant::Lexer<#lifetime> for #name #arguments #bounds);
    match input.generics.params.iter().collect::<Vec<_>>()[..] {
        [GenericParam::Lifetime(_)] => (head, quote!(#name<'__other>)),
        _ => (head, quote!(Self)),
    }
}

fn types(header: &Header) -> TokenStream {
    let source = match header.input {
        Input::Text => quote!(::core::primitive::str),
        Input::Bytes => quote!([::core::primitive::u8]),
    };
    let extras = header.extras.as_ref().map_or(quote!(()), ToTokens::to_token_stream);
    let error = error_type(header);
    quote! {
        type Source = #source;
        type Extras = #extras;
        type Error = #error;
    }
}

/// Spelled out wherever it is needed: in an enum with a variant `Error`, `Self::Error` is ambiguous.
pub fn error_type(header: &Header) -> TokenStream {
    header.error.as_ref().map_or(quote!(__derivant::LexError), ToTokens::to_token_stream)
}

fn error_methods(header: &Header) -> TokenStream {
    let error = error_type(header);
    let adopt = quote_spanned! {crate::spans::at(Place::of(&error).last)=>
        __rt::first_preference::<#error, _>(&__error).adopt(__error)
    };
    quote! {
        #[inline]
        fn __error(__error: __derivant::LexError) -> #error {
            #adopt
        }

        fn __describe(__error: &#error, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
            __rt::first_preference::<(), _>(&__error).describe(__error, __f)
        }
    }
}
