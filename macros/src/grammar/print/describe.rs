//! The functions that add a tree to an outline. Each variant has one, so that frames stay small.

use derivant_automata_core::parser::{Atom, RuleTypeId};
use derivant_frontend::grammar::{Binding, Field, FieldId, Form, Holder, Order, Source};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::Variants;
use super::access::show_name;
use crate::grammar::emitter::Names;
use crate::spans::{as_generated, at};

pub fn name(rule: RuleTypeId) -> Ident {
    format_ident!("describe_{}", rule.index())
}

pub fn functions(variants: &Variants, names: &Names) -> TokenStream {
    let rules = variants.model.instances.iter().map(|(rule, _)| rule);
    let reached = rules.filter(|&rule| variants.analysis.reaches(rule));
    reached.map(|rule| Describer { variants, names, rule }.functions()).collect()
}

struct Describer<'a> {
    variants: &'a Variants<'a>,
    names: &'a Names,
    rule: RuleTypeId,
}

impl Describer<'_> {
    fn functions(&self) -> TokenStream {
        let model = self.variants.model;
        let ty = self.names.ty(model, self.rule, &quote!('s), &quote!(__rt));
        let signature =
            quote!(<'s>(__outline: &mut __print::Outline, __field: __rt::u16, __node: &#ty));
        let declared = &self.names.types[model.instances[self.rule].declaration];
        let (own_name, mut functions, mut arms) = (name(self.rule), TokenStream::new(), Vec::new());
        for (index, variant) in model.types[self.rule.index()].variants.iter().enumerate() {
            let filled: Vec<usize> = variant.filled_fields().map(|(field, _)| field).collect();
            let locals: Vec<_> =
                filled.iter().map(|field| format_ident!("__field_{field}")).collect();
            let body = self.variant(index, &filled, &locals);
            let Some(variant_name) = &variant.name else {
                let fields = (!filled.is_empty())
                    .then(|| quote!(let (#(#locals,)*) = __node.__derivant_fields();));
                return quote!(fn #own_name #signature { #fields #body });
            };
            let (variant_name, members) = (
                as_generated(quote!(#variant_name)),
                filled.iter().map(|&it| &variant.fields[it].member),
            );
            let members = members.map(|member| as_generated(quote!(#member)));
            let function = format_ident!("{own_name}_{index}");
            let (call, pattern) =
                (quote!(#function(__outline, __field, __node)), quote!(#declared::#variant_name));
            functions.extend(quote! {
                fn #function #signature {
                    let #pattern { #(#members: #locals,)* .. } = __node else { return };
                    #body
                }
            });
            arms.push(quote!(#pattern { .. } => #call,));
        }
        // Another crate's enum may be `non_exhaustive`.
        quote!(#functions fn #own_name #signature { match __node { #(#arms)* _ => {} } })
    }

    fn variant(&self, variant: usize, filled: &[usize], locals: &[Ident]) -> TokenStream {
        let number = self.variants.number(self.rule, variant);
        let fields = filled
            .iter()
            .zip(locals)
            .map(|(&field, local)| self.field(FieldId { variant, field }, local));
        quote! {
            let Some(__opened) = __outline.open(__field, #number) else { return };
            #(#fields)*
            __outline.close(__opened);
        }
    }

    fn field(&self, id: FieldId, local: &Ident) -> TokenStream {
        let field =
            &self.variants.model.types[self.rule.index()].variants[id.variant].fields[id.field];
        let (element, number) = (self.element(id, field), id.field as u16);
        let each = |list: TokenStream| {
            let iter = quote_spanned!(at(field.ty.span())=> iter());
            let by_reference = field.is_map().then(|| quote!(let __element = &__element;));
            let sort =
                (field.order() == Order::Arbitrary).then(|| quote!(__outline.sort_from(__first);));
            quote! {
                let __first = __outline.next_index();
                for __element in #list.#iter { #by_reference #element }
                #sort
            }
        };
        match field.layers().map_or(Holder::One, |layers| layers.holder) {
            Holder::One => quote!({ let __element = #local; #element }),
            Holder::Flag => quote!(if __print::flag(#local) { let __element = #local; #element }),
            Holder::Option => {
                quote!(if let Some(__element) = __print::optional(#local) { #element })
            }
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
    fn element(&self, id: FieldId, field: &Field) -> TokenStream {
        let model = self.variants.model;
        let mut mentions =
            model.mentions(self.variants.alternatives(self.rule, id.variant).into_iter());
        mentions.retain(|(binding, _)| binding.field == id);
        let form = |&(binding, atom): &(&Binding, Atom)| model.form(binding, atom);
        let (number, variant) = (id.field as u16, self.variants.number(self.rule, id.variant));
        let has_text = field.trivia.is_some()
            || mentions.iter().any(|it| matches!(form(it), Some(Form::Text | Form::Phrase)));
        let text = has_text.then(|| self.text(id, field));
        if let Some(inner) =
            mentions.iter().find(|it| form(it) == Some(Form::Node)).and_then(|it| it.1.rule())
        {
            let describe = name(inner);
            return quote!(#text #describe(__outline, #number, __element););
        }
        let is_presence =
            !mentions.is_empty() && mentions.iter().all(|(it, _)| it.source == Source::Presence);
        let refusal = is_presence
            .then(|| quote!(if !__print::flag(__element) { __outline.refuse(#variant); }));
        quote!(#refusal #text __outline.leaf(#number);)
    }

    fn text(&self, id: FieldId, field: &Field) -> TokenStream {
        let variant = self.variants.number(self.rule, id.variant);
        if field.show.is_some() {
            let (path, show) =
                (self.names.path(self.variants.model, self.rule, &quote!(__rt)), show_name(id));
            return quote!(#path::#show((__element,), __outline, #variant););
        }
        if field.is_plain_text() {
            return quote!(__outline.text(__element););
        }
        let at = at(field.ty.span());
        let stars =
            (0..=field.shown().map_or(0, |(_, wrappers)| wrappers)).map(|_| quote_spanned!(at=> *));
        quote_spanned!(at=> __print::Shown::show(&#(#stars)* __element, __outline, #variant);)
    }
}
