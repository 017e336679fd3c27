//! Hidden functions on each rule type, through which parsers build it.
//!
//! They stand in the type's own module. So private fields can be set, `with` functions are found,
//! and the parser need not name any type of a field but the rule types.

use derivant_frontend::grammar::{
    Collection, Conversion, FieldId, FieldLayers, FieldRole, Holder, RuleType, Variant, Wrapper,
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::DeriveInput;
use syn::spanned::Spanned;

use crate::spans::{as_generated, at};

pub fn constructor_name(variant: usize) -> Ident {
    format_ident!("__derivant_new_{variant}")
}

/// Clippy warns of a function with more parameters, even in generated code.
const MOST_PARAMETERS: usize = 7;

/// A constructor's arguments, or the names or types of its parameters. The last takes those that
/// are too many, as a tuple.
pub fn packed(mut items: Vec<TokenStream>) -> Vec<TokenStream> {
    if items.len() > MOST_PARAMETERS {
        let rest = items.split_off(MOST_PARAMETERS - 1);
        items.push(quote!((#(#rest),*)));
    }
    items
}

pub fn converter_name(field: FieldId) -> Ident {
    format_ident!("__derivant_with_{}_{}", field.variant, field.field)
}

pub fn emit(input: &DeriveInput, rule_type: &RuleType, crate_path: &TokenStream) -> TokenStream {
    let mut functions = TokenStream::new();
    for (index, variant) in rule_type.variants.iter().enumerate() {
        functions.extend(constructor(index, variant));
        for (field, layers) in variant.filled_fields() {
            if let Some(conversion) = &layers.conversion {
                let id = FieldId { variant: index, field };
                functions.extend(converter(id, layers, conversion, &input.generics));
            }
        }
    }
    functions.extend(super::print::access::emit(input, rule_type, crate_path));
    let (name, drop_checks) = (&input.ident, super::arena::drop_checks(input, rule_type));
    let (parameters, arguments, bounds) = input.generics.split_for_impl();
    let header = as_generated(quote!(impl #parameters #name #arguments #bounds));
    quote! {
        const _: () = {
            use #crate_path::__private::parse as __rt;
            #header { #functions }
            #drop_checks
        };
    }
}

/// Takes what the parser gathered for each field, then each extent, the span and the arena, as far as
/// they are needed.
fn constructor(index: usize, variant: &Variant) -> TokenStream {
    let (mut parameters, mut extents, mut values) = (Vec::new(), Vec::new(), Vec::new());
    for (position, field) in variant.fields.iter().enumerate() {
        let member = &field.member;
        let at = at(field.ty.span());
        let value = match &field.role {
            FieldRole::Span => quote_spanned!(at=> ::core::convert::From::from(__span)),
            FieldRole::Default => quote_spanned!(at=> ::core::default::Default::default()),
            FieldRole::Filled(layers) => {
                let (gathered, extent) =
                    (format_ident!("__field_{position}"), format_ident!("__extent_{position}"));
                let ty = gathered_type(layers);
                parameters.push((quote!(#gathered), ty));
                if layers.needs_extent() {
                    extents.push((quote!(#extent), quote!(__rt::Extent)));
                }
                finish(layers, &gathered, &quote!(#extent.span(__span)), at)
            }
        };
        values.push(quote!(#member: #value));
    }
    parameters.extend(extents);
    if variant.needs_span() {
        parameters.push((quote!(__span), quote!(__rt::Span)));
    }
    if let Some(lifetime) = arena_of_constructor(variant) {
        parameters.push((quote!(__arena), quote!(&#lifetime __rt::Arena)));
    }
    let (names, types) = parameters.into_iter().unzip();
    let (names, types) = (packed(names), packed(types));
    let name = constructor_name(index);
    let path = variant.name.as_ref().map(|name| quote!(::#name));
    as_generated(quote! {
        #[doc(hidden)]
        #[inline]
        pub fn #name(#(#names: #types),*) -> Self { Self #path { #(#values),* } }
    })
}

/// The arena's lifetime, if the constructor itself allocates: for a reference to a whole `Option` or list.
pub fn arena_of_constructor(variant: &Variant) -> Option<&syn::Lifetime> {
    let allocates = |it: &&FieldLayers| {
        it.outer.iter().chain(&it.around_list).any(|&it| it == Wrapper::Reference)
    };
    variant.filled_fields().map(|(_, layers)| layers).find(allocates)?.arena.as_ref()
}

fn gathered_type(layers: &FieldLayers) -> TokenStream {
    let (element, lifetime) = (&layers.element, &layers.arena);
    let list = match layers.collection {
        Collection::Slice => quote!(__rt::ArenaList<#lifetime, #element>),
        Collection::Vec | Collection::Other => quote!(__rt::Vec<#element>),
    };
    match layers.holder {
        Holder::One | Holder::Flag => quote!(#element),
        Holder::Option => quote!(__rt::Option<#element>),
        Holder::List => list,
        Holder::OptionalList => quote!(__rt::Option<#list>),
    }
}

fn finish(layers: &FieldLayers, gathered: &Ident, extent: &TokenStream, at: Span) -> TokenStream {
    let collect = |list: TokenStream| match layers.collection {
        Collection::Vec => list,
        Collection::Slice => quote!(__rt::into_slice(#list)),
        Collection::Other => quote_spanned!(at=> ::core::iter::FromIterator::from_iter(#list)),
    };
    let wrap = |wrappers, value, span| wrap_in(&quote!(__arena), wrappers, value, span);
    let core = match layers.holder {
        Holder::One | Holder::Flag | Holder::Option => quote!(#gathered),
        Holder::List => collect(quote!(#gathered)),
        Holder::OptionalList => {
            let list = wrap(&layers.around_list, collect(quote!(__list)), extent);
            quote!(#gathered.map(|__list| #list))
        }
    };
    wrap(&layers.outer, core, extent)
}

/// Takes the function's input inside one `Lasting` for each of the type's lifetimes.
fn converter(
    id: FieldId,
    layers: &FieldLayers,
    conversion: &Conversion,
    generics: &syn::Generics,
) -> TokenStream {
    let name = converter_name(id);
    let function = &conversion.function;
    let output = layers.output().1;
    let at = at(function.span());
    let mut input = match &conversion.from {
        Some(from) => quote!(#from),
        None => quote!(__rt::Text<'_>),
    };
    let mut unwrapping = TokenStream::new();
    for parameter in generics.lifetimes() {
        let lifetime = &parameter.lifetime;
        input = quote!(__rt::Lasting<#lifetime, #input>);
        unwrapping.extend(quote!(let __input = __input.0;));
    }
    let boxing =
        layers.boxes_output().then(|| quote_spanned!(at=> .map(::core::convert::Into::into)));
    let apply = |function: &TokenStream| match conversion.from {
        Some(_) => quote_spanned!(at=> __rt::apply(__input, #function) #boxing),
        None => quote_spanned!(at=> __rt::apply_to_text(__input, #function) #boxing),
    };
    let result = quote!(__rt::Result<#output, __rt::String>);
    let (signature, body) = if conversion.takes_extras {
        let call = apply(&quote_spanned!(at=> __shared));
        (
            quote! {
                pub fn #name<__X: __rt::Any>(__extras: &mut __X, __input: #input)
                    -> (#result, impl ::core::marker::Sized)
            },
            quote_spanned! {at=>
                let (__shared, __fit) = __rt::share(__extras, #function);
                (#call, __fit)
            },
        )
    } else {
        (quote!(pub fn #name(__input: #input) -> #result), apply(function))
    };
    let signature = as_generated(signature);
    quote! {
        #[doc(hidden)]
        #[inline]
        #signature { #unwrapping #body }
    }
}

/// Puts `wrappers`, outermost first, around `value`, in a parser.
pub fn wrap(wrappers: &[Wrapper], value: TokenStream, span: &TokenStream) -> TokenStream {
    wrap_in(&quote!(__p.arena()), wrappers, value, span)
}

fn wrap_in(
    arena: &TokenStream,
    wrappers: &[Wrapper],
    value: TokenStream,
    span: &TokenStream,
) -> TokenStream {
    wrappers.iter().rfold(value, |value, wrapper| match wrapper {
        Wrapper::Box => quote!(__rt::Box::new(#value)),
        Wrapper::Rc => quote!(__rt::Rc::new(#value)),
        Wrapper::Arc => quote!(__rt::Arc::new(#value)),
        Wrapper::Reference => quote!(__rt::allocate(#arena, #value)),
        Wrapper::Spanned => quote!(__rt::Spanned::new(#value, #span)),
    })
}
