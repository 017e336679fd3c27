//! The functions that add a tree to an outline.

use derivant_automata_core::parser::Atom;
use derivant_frontend::grammar::{Binding, FieldId, Form, Holder, Order};
use proc_macro2::TokenStream;
use quote::quote;

use super::visit::{Subject, Visit, by_reference, elements};
use crate::grammar::bindings::field_of;

pub fn visit() -> Visit {
    Visit {
        verb: "describe",
        parameters: quote!(__outline: &mut __print::Outline, __field: __rt::u16),
        arguments: quote!(__outline, __field),
        output: quote!(),
        otherwise: quote!(),
    }
}

pub fn variant(subject: Subject, variant: usize) -> TokenStream {
    let Subject { variants, rule, .. } = subject;
    let number = variants.number(rule, variant);
    let filled = variants.model.types[rule.index()].variants[variant].filled_fields();
    let fields = filled
        .map(|(index, layers)| field(subject, FieldId { variant, field: index }, layers.holder));
    quote! {
        let Some(__opened) = __outline.open(__field, #number) else { return };
        #(#fields)*
        __outline.close(__opened);
    }
}

fn field(subject: Subject, id: FieldId, holder: Holder) -> TokenStream {
    let (field, local) = (subject.field(id), field_of(id.field));
    let (element, number) = (element(subject, id), id.field as u16);
    let each = |list: TokenStream| {
        let (elements, by_reference) = (elements(&list, field), by_reference(field));
        let sort =
            (field.order() == Order::Arbitrary).then(|| quote!(__outline.sort_from(__first);));
        quote! {
            let __first = __outline.next_index();
            for __element in #elements { #by_reference #element }
            #sort
        }
    };
    match holder {
        Holder::One => quote!({ let __element = #local; #element }),
        Holder::Flag => quote!(if __print::flag(#local) { let __element = #local; #element }),
        Holder::Option => quote!(if let Some(__element) = __print::optional(#local) { #element }),
        Holder::List => each(quote!(#local)),
        Holder::OptionalList => {
            let each = each(quote!(__list));
            quote!(if let Some(__list) = __print::optional(#local) {
                #each
                __outline.close_optional_list(#number, __first);
            })
        }
    }
}

/// Adds `__element`, a reference, in each form that a rule may want it in.
fn element(subject: Subject, id: FieldId) -> TokenStream {
    let (Subject { variants, rule, .. }, mentions) = (subject, subject.mentions(id));
    let form = |&(binding, atom): &(&Binding, Atom)| variants.model.form(binding, atom);
    let (number, variant) = (id.field as u16, variants.number(rule, id.variant));
    let has_text = subject.field(id).trivia.is_some()
        || mentions.iter().any(|it| matches!(form(it), Some(Form::Text | Form::Phrase)));
    let text = has_text.then(|| {
        if subject.is_text(id) {
            return quote!(__outline.text(__element););
        }
        let show = subject.show(id);
        quote!(__outline.shown(#show, #variant);)
    });
    if let Some(describe) = subject.rules_of(id).next().map(|(_, inner)| visit().name(inner)) {
        return quote!(#text #describe(__outline, #number, __element););
    }
    let refusal = subject
        .is_presence(id)
        .then(|| quote!(if !__print::flag(__element) { __outline.refuse(#variant); }));
    quote!(#refusal #text __outline.leaf(#number);)
}
