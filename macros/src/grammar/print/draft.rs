//! The functions that write a tree in one pass. Each returns `None` to leave it to the runtime's search.

use derivant_frontend::grammar::{FieldId, Holder, Order, Wrapper};
use proc_macro2::TokenStream;
use quote::quote;

use super::needs::{Needs, bit};
use super::parts::{Loop, Part, Taken};
use super::token_numbers;
use super::visit::{Subject, Visit, by_reference, elements};
use crate::grammar::bindings::field_of;

pub fn visit() -> Visit {
    Visit {
        verb: "draft",
        parameters: quote!(__d: &mut __print::Drafter<'_>, __edge: __print::Edge),
        arguments: quote!(__d, __edge),
        output: quote!(-> __rt::Option<()>),
        otherwise: quote!(None),
    }
}

pub fn variant(subject: Subject, variant: usize) -> TokenStream {
    let (Subject { variants, rule, .. }, model) = (subject, subject.variants.model);
    let (emitter, declared) =
        (DraftEmitter { subject, variant }, &model.types[rule.index()].variants[variant]);
    let filled = || declared.filled_fields().map(|(field, _)| field);
    let is_drafted = |field| emitter.is_drafted(field);
    let Some((id, parts)) = variants.parts(rule, variant).filter(|_| filled().all(is_drafted))
    else {
        return quote!(None);
    };
    let (cursors, bits): (Vec<_>, Vec<_>) = filled().map(|field| emitter.cursor(field)).unzip();
    let prefetches = filled().filter_map(|field| emitter.prefetch(field));
    let operand = variants.families[rule.index()].map(|_| quote!(__d.begin_operand();));
    let doubt =
        (variants.is_traced && !model.is_evident(*id)).then(|| quote!(__d.leave_to_the_parser();));
    let (body, kind) = (emitter.sequence(parts, Needs::default()), variants.kinds.of(*id));
    quote! {
        #(#cursors)* #(#prefetches)*
        let mut __n = __d.open(__edge, 0 #(| #bits)*)?;
        #operand #doubt #body
        __d.close(__n, #kind)
    }
}

struct DraftEmitter<'a> {
    subject: Subject<'a>,
    variant: usize,
}

fn allows(Needs { may, must, .. }: Needs) -> TokenStream {
    quote!(__n.allows(#may, #must))
}

/// The edge of a part that `rest` follows.
fn edge(rest: Needs) -> TokenStream {
    let may_end = rest.must == 0 && !rest.writes;
    quote!(__n.part(#may_end))
}

impl DraftEmitter<'_> {
    fn id(&self, field: usize) -> FieldId {
        FieldId { variant: self.variant, field }
    }

    fn holder(&self, field: usize) -> Holder {
        self.subject.field(self.id(field)).layers().map_or(Holder::One, |layers| layers.holder)
    }

    /// Of two rule types that fill one field, only one can be its own.
    fn is_drafted(&self, field: usize) -> bool {
        let first = self.subject.rules_of(self.id(field)).next().map(|(_, rule)| rule);
        bit(field) != 0
            && self.subject.field(self.id(field)).order() == Order::Fixed
            && self.subject.rules_of(self.id(field)).all(|(_, rule)| Some(rule) == first)
    }

    /// Makes the field's local what its elements are taken from: an `Option`, or a `Peekable`. The
    /// second is an expression for its bit, or zero if it asks for nothing.
    fn cursor(&self, index: usize) -> (TokenStream, TokenStream) {
        let (field, local, bit) = (self.subject.field(self.id(index)), field_of(index), bit(index));
        let (cursor, is_pending) = match self.holder(index) {
            Holder::One => return (quote!(let #local = Some(#local);), quote!(#bit)),
            Holder::Flag => {
                (quote!(__print::flag(#local).then_some(#local)), quote!(#local.is_some()))
            }
            Holder::Option => (quote!(__print::optional(#local)), quote!(#local.is_some())),
            Holder::List => {
                let elements = elements(&quote!(#local), field);
                (quote!(__print::peekable(#elements)), quote!(#local.peek().is_some()))
            }
            Holder::OptionalList => {
                let elements = elements(&quote!(__list), field);
                let cursor =
                    quote!(__print::optional(#local).map(|__list| __print::peekable(#elements)));
                (cursor, quote!(#local.is_some()))
            }
        };
        (quote!(let mut #local = #cursor;), quote!(__print::bit_if(#bit, #is_pending)))
    }

    /// For the field's first element, if that is a node that lies elsewhere.
    fn prefetch(&self, field: usize) -> Option<TokenStream> {
        let (Subject { variants, names, .. }, local) = (self.subject, field_of(field));
        let (binding, rule) = self.subject.rules_of(self.id(field)).next()?;
        let is_pointer = binding.wrappers.iter().any(|&wrapper| wrapper != Wrapper::Spanned);
        let first = match self.holder(field) {
            Holder::List => quote!(#local.peek()),
            Holder::One | Holder::Option if is_pointer => quote!(#local),
            _ => return None,
        };
        let ty = names.ty(variants.model, rule, &quote!('s), &quote!(__rt));
        Some(quote!(if let Some(__first) = #first { __print::prefetch::<#ty>(__first); }))
    }

    fn sequence(&self, parts: &[Part], rest: Needs) -> TokenStream {
        let statements = |(part, rest): (&Part, Needs)| match part {
            Part::Token(fixed) => {
                let edge = edge(rest);
                quote!(__d.token(#edge, #fixed);)
            }
            Part::Layout(mark) => quote!(__d.layout(#mark);),
            Part::List(mark) => quote!(__d.list(#mark);),
            Part::Take(field, taken) => self.take(*field, taken, rest),
            Part::Opening(field) => {
                let (local, bit) = (field_of(*field), bit(*field));
                quote!(__n.finish_if_empty(#bit, #local.as_mut()?);)
            }
            Part::Choice(branches) => self.choice(branches, rest),
            Part::Loop(repeat) => self.rounds(repeat, rest),
            Part::Done(_) => quote!(),
        };
        rest.along(parts).map(statements).collect()
    }

    /// If no branch is open the last is taken, and fails.
    fn choice(&self, branches: &[Vec<Part>], rest: Needs) -> TokenStream {
        let Some((last, others)) = branches.split_last() else { return quote!() };
        let conditions = others.iter().map(|branch| self.condition(branch, rest));
        let (bodies, last) =
            (others.iter().map(|it| self.sequence(it, rest)), self.sequence(last, rest));
        quote!(#(if #conditions { #bodies } else)* { #last })
    }

    fn rounds(&self, repeat: &Loop, rest: Needs) -> TokenStream {
        let body = self.sequence(&repeat.body, rest.in_a_round_of(repeat));
        let separator = self.sequence(&repeat.separator, rest.between_rounds_of(repeat));
        let may_leave = allows(rest);
        let trailing = repeat.trailing.then(|| quote!(if #may_leave { break; }));
        quote! {
            let mut __taken = __rt::usize::MAX;
            loop {
                __n.begin_round(&mut __taken)?;
                #body
                if #may_leave { break; }
                #separator #trailing
            }
        }
    }

    fn take(&self, field: usize, taken: &Taken, rest: Needs) -> TokenStream {
        let (id, local, bit, edge) = (self.id(field), field_of(field), bit(field), edge(rest));
        let element = match self.holder(field) {
            Holder::One | Holder::Flag | Holder::Option => quote!(__n.take(#bit, #local)),
            Holder::List => quote!(__n.next(#bit, &mut #local)),
            Holder::OptionalList => quote!(__n.next(#bit, #local.as_mut()?)),
        };
        let by_reference = by_reference(self.subject.field(id));
        let refusal = (self.holder(field) != Holder::Flag && self.subject.is_presence(id))
            .then(|| quote!(__print::flag(__element).then_some(())?;));
        let write = match taken {
            Taken::Flag(fixed) => quote!(__d.token(#edge, #fixed);),
            Taken::Layout(mark) => quote!(#edge; __d.layout(#mark);),
            Taken::Node { rule, .. } => {
                let draft = visit().name(*rule);
                quote!(#draft(__d, #edge, __element)?;)
            }
            Taken::Text { tokens, .. } => {
                let check = self.spelling(taken).map(|spells| quote!(#spells.then_some(())?;));
                let tokens = token_numbers(tokens);
                self.with_text(id, &quote!(#check __d.text(#edge, #tokens, __element);))
            }
            Taken::Phrase => self.with_text(id, &quote!(#edge; __d.phrase(__element);)),
            Taken::End => quote!(#edge;),
        };
        quote!(let __element = #element?; #by_reference #refusal #write)
    }

    /// Runs `code` with the element's text as `__element`.
    fn with_text(&self, id: FieldId, code: &TokenStream) -> TokenStream {
        if self.subject.is_text(id) {
            return code.clone();
        }
        let show = self.subject.show(id);
        quote!(__d.shown(#show, &mut |__d, __element| { #code Some(()) })?;)
    }

    /// Whether the text `__element` is for `taken`, where only its spelling tells that from the field's others.
    fn spelling(&self, taken: &Taken) -> Option<TokenStream> {
        let Taken::Text { tokens, has_others: true } = taken else { return None };
        let vocabulary = &self.subject.variants.model.vocabulary;
        let is_spelled = tokens.iter().all(|token| !vocabulary.tokens[token.index()].has_regex);
        is_spelled
            .then(|| token_numbers(tokens))
            .map(|tokens| quote!(__d.spells(#tokens, __element)))
    }

    /// Whether `branch` can be taken, as far as that is known before it.
    fn condition(&self, branch: &[Part], rest: Needs) -> TokenStream {
        let spellings = branch.iter().filter_map(|part| {
            let Part::Take(field, taken) = part else { return None };
            let is_at_hand = matches!(self.holder(*field), Holder::One | Holder::Option)
                && self.subject.is_text(self.id(*field));
            let (local, spells) = (field_of(*field), self.spelling(taken).filter(|_| is_at_hand)?);
            Some(quote!(#local.is_some_and(|__element| #spells)))
        });
        let allows = allows(rest.after(branch));
        quote!(#allows #(&& #spellings)*)
    }
}
