//! What the functions that go through a tree have in common. Each variant has its own, so that frames
//! stay small.

use derivant_automata_core::parser::{Atom, RuleTypeId};
use derivant_frontend::grammar::{Binding, Field, FieldId, Form, Source};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::Variants;
use super::access::show_name;
use crate::grammar::bindings::field_of;
use crate::grammar::emitter::Names;
use crate::spans::{as_generated, at};

/// A kind of such functions.
pub struct Visit {
    pub verb: &'static str,
    /// Those before the node.
    pub parameters: TokenStream,
    pub arguments: TokenStream,
    /// With its arrow.
    pub output: TokenStream,
    /// What it gives for a variant that it does not know.
    pub otherwise: TokenStream,
}

/// The rule type that a function is for.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub variants: &'a Variants<'a>,
    pub names: &'a Names,
    pub rule: RuleTypeId,
}

/// An iterator over `list`, which is or is in `field`.
pub fn elements(list: &TokenStream, field: &Field) -> TokenStream {
    let iter = quote_spanned!(at(field.ty.span())=> iter());
    quote!(#list.#iter)
}

/// Makes `__element`, one of those elements, a reference.
pub fn by_reference(field: &Field) -> Option<TokenStream> {
    field.is_map().then(|| quote!(let __element = &__element;))
}

impl Visit {
    pub fn name(&self, rule: RuleTypeId) -> Ident {
        format_ident!("{}_{}", self.verb, rule.index())
    }

    /// For all types that the start symbol reaches. `body` is given each variant's index.
    pub fn functions(
        &self,
        variants: &Variants,
        names: &Names,
        body: &dyn Fn(Subject, usize) -> TokenStream,
    ) -> TokenStream {
        variants
            .reached()
            .map(|rule| self.functions_of(Subject { variants, names, rule }, body))
            .collect()
    }

    fn functions_of(
        &self,
        subject @ Subject { variants, names, rule }: Subject,
        body: &dyn Fn(Subject, usize) -> TokenStream,
    ) -> TokenStream {
        let (Self { parameters, arguments, output, otherwise, .. }, model) = (self, variants.model);
        let ty = names.ty(model, rule, &quote!('s), &quote!(__rt));
        let signature = quote!(<'s>(#parameters, __node: &#ty) #output);
        let declared = &names.types[model.instances[rule].declaration];
        let (own_name, mut functions, mut arms) = (self.name(rule), TokenStream::new(), Vec::new());
        for (index, variant) in model.types[rule.index()].variants.iter().enumerate() {
            let filled: Vec<usize> = variant.filled_fields().map(|(field, _)| field).collect();
            let (locals, body) = (filled.iter().copied().map(field_of), body(subject, index));
            let Some(variant_name) = &variant.name else {
                let fields = (!filled.is_empty())
                    .then(|| quote!(let (#(#locals,)*) = __node.__derivant_fields();));
                return quote!(fn #own_name #signature { #fields #body });
            };
            let variant_name = as_generated(quote!(#variant_name));
            let members = filled.iter().map(|&it| &variant.fields[it].member);
            let members = members.map(|member| as_generated(quote!(#member)));
            let (function, pattern) =
                (format_ident!("{own_name}_{index}"), quote!(#declared::#variant_name));
            functions.extend(quote! {
                fn #function #signature {
                    let #pattern { #(#members: #locals,)* .. } = __node else { return #otherwise };
                    #body
                }
            });
            arms.push(quote!(#pattern { .. } => #function(#arguments, __node),));
        }
        // Another crate's enum may be `non_exhaustive`.
        quote!(#functions fn #own_name #signature { match __node { #(#arms)* _ => { #otherwise } } })
    }
}

impl<'a> Subject<'a> {
    pub fn field(self, id: FieldId) -> &'a Field {
        &self.variants.model.types[self.rule.index()].variants[id.variant].fields[id.field]
    }

    pub fn mentions(self, id: FieldId) -> Vec<(&'a Binding, Atom)> {
        self.variants.mentions(self.rule, id)
    }

    /// The rule types that the field's elements are written as.
    pub fn rules_of(self, id: FieldId) -> impl Iterator<Item = (&'a Binding, RuleTypeId)> {
        let (model, mentions) = (self.variants.model, self.mentions(id).into_iter());
        let nodes = mentions.filter(|&(it, atom)| model.form(it, atom) == Some(Form::Node));
        nodes.filter_map(|(binding, atom)| Some((binding, atom.rule()?)))
    }

    /// Whether its elements are `bool`s that only say that a symbol is there, and so cannot be false.
    pub fn is_presence(self, id: FieldId) -> bool {
        let mentions = self.mentions(id);
        !mentions.is_empty() && mentions.iter().all(|(it, _)| it.source == Source::Presence)
    }

    /// Whether an element dereferences to its text.
    pub fn is_text(self, id: FieldId) -> bool {
        self.field(id).show.is_none() && self.field(id).is_plain_text()
    }

    /// The runtime's `Show` for `__element`.
    pub fn show(self, id: FieldId) -> TokenStream {
        let field = self.field(id);
        if field.show.is_some() {
            let (path, show) =
                (self.names.path(self.variants.model, self.rule, &quote!(__rt)), show_name(id));
            return quote!(&|__text| #path::#show(__element, __text));
        }
        let (at, wrappers) = (at(field.ty.span()), field.shown().map_or(0, |(_, it)| it));
        let stars = (0..=wrappers).map(|_| quote_spanned!(at=> *));
        let call = quote_spanned!(at=> __print::Shown::show(&#(#stars)* __element, __text));
        quote!(&|__text| #call)
    }
}
