//! From matched values to fields, and from fields to the alternative's value.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::plan::{StoreId, Target, ValueId};
use derivant_automata_core::parser::{AltId, RuleTypeId, Side, Slot};
use derivant_frontend::Payload;
use derivant_frontend::grammar::{
    Binding, Collection, FieldId, FieldLayers, Holder, Source, Wrapper,
};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::constructors::{arena_of_constructor, constructor_name, converter_name, packed, wrap};
use super::emitter::{Emitter, number};
use super::flow::Flow;
use super::tables::kind;
use crate::spans::{at, placed};

pub fn value_of(value: ValueId) -> Ident {
    format_ident!("__value_{}", value.index())
}

pub fn span_of(value: ValueId) -> Ident {
    format_ident!("__span_{}", value.index())
}

pub fn field_of(field: usize) -> Ident {
    format_ident!("__field_{field}")
}

fn extent_of(field: usize) -> Ident {
    format_ident!("__extent_{field}")
}

fn store_of(store: StoreId) -> Ident {
    format_ident!("__store_{}", store.index())
}

/// A number for a list field at the current depth, which few other lists have.
fn list_key(rule: RuleTypeId, field: FieldId) -> TokenStream {
    let offset = number(rule.index() * 53 + field.variant * 19 + field.field * 41);
    quote!(__depth + #offset)
}

fn new_list(collection: Collection) -> TokenStream {
    match collection {
        Collection::Slice => quote!(__rt::ArenaList::new_in(__p.arena())),
        Collection::Vec | Collection::Other => quote!(__rt::Vec::new()),
    }
}

/// An expression for the list in `field`, which is an `Option` of one.
fn opened_list(field: &Ident, collection: Collection) -> TokenStream {
    match collection {
        Collection::Slice => quote!(#field.get_or_insert(__rt::ArenaList::new_in(__p.arena()))),
        Collection::Vec | Collection::Other => quote!(#field.get_or_insert_with(__rt::Vec::new)),
    }
}

/// The expressions for something that was matched, and for where.
struct Matched {
    value: TokenStream,
    span: TokenStream,
}

impl Emitter<'_> {
    /// Whether what ends up in any of `slots` must bring its span.
    pub fn needs_span(&self, slots: &[Slot]) -> bool {
        slots.iter().any(|&slot| {
            !self.model.gaps_after(slot).is_empty()
                || self.model.binding(slot).is_some_and(|binding| self.wants_span(binding))
        })
    }

    fn wants_span(&self, binding: &Binding) -> bool {
        if binding.source == Source::Opening {
            return false;
        }
        let layers = self.model.layers(binding);
        binding.source == Source::Text
            || binding.wrappers.contains(&Wrapper::Spanned)
            || binding.argument_wrappers.contains(&Wrapper::Spanned)
            || layers.conversion.is_some()
            || layers.needs_extent()
    }

    /// Declares a variable for each field.
    pub fn open(&self, alternative: AltId) -> TokenStream {
        let variant = self.model.variant_of(alternative);
        let declare = |(index, layers): (usize, &FieldLayers)| {
            let (field, extent) = (field_of(index), extent_of(index));
            let extent =
                layers.needs_extent().then(|| quote!(let mut #extent = __rt::Extent::Gap(0);));
            match layers.holder {
                Holder::One => quote!(let #field;),
                Holder::Flag => quote!(let mut #field = false; #extent),
                Holder::Option | Holder::OptionalList => quote!(let mut #field = None; #extent),
                Holder::List => {
                    let list = new_list(layers.collection);
                    quote!(let mut #field = #list; #extent)
                }
            }
        };
        variant.filled_fields().map(declare).collect()
    }

    /// Fills the fields that take trivia. An `Option` keeps the last that it is given.
    pub fn take_trivia(&self, alternative: AltId, flow: Flow) -> TokenStream {
        let mut code = TokenStream::new();
        let claims = &self.model.grammar.alternative(alternative).claims;
        for (&(side, terminal), &slot) in claims.iter().zip(self.model.trivia_slots(alternative)) {
            let kind = kind(self.analysis, terminal);
            let holder = self.model.binding(slot).map(|binding| self.model.layers(binding).holder);
            let pieces = match side {
                Side::Leading => quote!(__p.trivia(__rt::Side::Leading, #kind, __start)),
                Side::Trailing if holder == Some(Holder::Option) => {
                    quote!(::core::iter::Iterator::rev(::core::iter::IntoIterator::into_iter(__p.trivia(__rt::Side::Trailing, #kind, __start))))
                }
                Side::Trailing => quote!(__p.trivia(__rt::Side::Trailing, #kind, __start)),
            };
            let payload =
                self.payload(terminal, &format_ident!("__value"), &quote!(Some(__token)), flow);
            let put = self.put_in_slot(
                slot,
                &Matched { value: quote!(__value), span: quote!(__span) },
                flow,
            );
            code.extend(quote!(for (__token, __span) in #pieces { #payload #put }));
        }
        code
    }

    /// Binds `name` to the payload of `token`, an `Option` of the lexer's type.
    pub fn payload(
        &self,
        terminal: Terminal,
        name: &Ident,
        token: &TokenStream,
        flow: Flow,
    ) -> TokenStream {
        let info = &self.model.vocabulary.tokens[terminal.index()];
        if info.payload == Payload::None {
            return quote!(let #name = (););
        }
        let (lexer, variant) = (self.lexer_path, variant_name(&info.variant));
        let variant = crate::spans::as_generated(quote!(#variant));
        let fail = flow.fail();
        quote!(let Some(#lexer::#variant { 0: #name }) = #token else { #fail; };)
    }

    pub fn construct(&self, alternative: AltId) -> TokenStream {
        let (index, syntax) = self.model.syntax(alternative);
        let variant = &self.model.types[alternative.rule.index()].variants[index];
        let fields = variant.filled_fields().map(|(index, _)| field_of(index));
        let extents = variant
            .filled_fields()
            .filter(|(_, layers)| layers.needs_extent())
            .map(|(index, _)| extent_of(index));
        // A type error here means that a field's type is not the one in scope at the start symbol.
        let at = at(syntax.place.last);
        let arguments = fields.chain(extents).map(|mut name| {
            name.set_span(at);
            quote!(#name)
        });
        let mut arguments: Vec<_> = arguments.collect();
        if variant.needs_span() {
            arguments.push(quote!(__p.span_from(__start)));
        }
        if arena_of_constructor(variant).is_some() {
            arguments.push(quote!(__p.arena()));
        }
        let arguments = packed(arguments);
        let path = self.path(alternative.rule);
        let constructor = constructor_name(index);
        let lists = variant.filled_fields().filter(|(_, layers)| layers.holder == Holder::List);
        let notes = lists.map(|(field, _)| {
            let key = list_key(alternative.rule, FieldId { variant: index, field });
            let list = field_of(field);
            quote!(__p.lengths.note(#key, &#list);)
        });
        quote!({ #(#notes)* #path::#constructor(#(#arguments),*) })
    }

    pub fn bind(&self, value: Option<ValueId>, target: Target, flow: Flow) -> TokenStream {
        let (name, span) = (value.map(value_of), value.map(span_of));
        self.put(
            &Matched { value: name.map_or(quote!(()), |name| quote!(#name)), span: quote!(#span) },
            target,
            flow,
        )
    }

    fn put(&self, matched: &Matched, target: Target, flow: Flow) -> TokenStream {
        let (store, cell) = match target {
            Target::Slot(slot) => return self.put_in_slot(slot, matched, flow),
            Target::Cell(store, cell) => (store, cell),
        };
        let name = store_of(store);
        let layout = &self.analysis.plan.stores[store.index()];
        let Matched { value, span } = matched;
        let packed = if self.needs_span(&layout.cells[cell]) {
            quote!((#value, #span))
        } else {
            quote!(#value)
        };
        if !layout.repeats {
            let cell = number(cell);
            return quote!(#name.#cell = Some(#packed););
        }
        if layout.cells.len() == 1 {
            return quote!(#name.push(#packed););
        }
        let entry = (0..layout.cells.len())
            .map(|index| if index == cell { quote!(Some(#packed)) } else { quote!(None) });
        quote!(#name.push((#(#entry,)*));)
    }

    fn put_in_slot(&self, slot: Slot, matched: &Matched, flow: Flow) -> TokenStream {
        let mut code = TokenStream::new();
        if let Some(binding) = self.model.binding(slot) {
            code.extend(self.fill(binding, matched, flow));
        }
        let span = &matched.span;
        for &field in self.model.gaps_after(slot) {
            let extent = extent_of(field);
            code.extend(quote!(#extent.follow(#span);));
        }
        code
    }

    fn fill(&self, binding: &Binding, matched: &Matched, flow: Flow) -> TokenStream {
        let layers = self.model.layers(binding);
        let field = field_of(binding.field.field);
        if binding.source == Source::Opening {
            let list = opened_list(&field, layers.collection);
            return quote!(#list;);
        }
        let Matched { value, span } = matched;
        let value = &wrap(&binding.argument_wrappers, value.clone(), span);
        let at = at(binding.span);
        let takes_text = layers.input().is_none();
        let source = match binding.source {
            Source::Text if takes_text => quote!(::core::convert::From::from(__p.text(#span))),
            Source::Text => quote_spanned!(at=> ::core::convert::Into::into(__p.text(#span))),
            Source::Value => {
                let value = value.clone().into_iter().map(|mut tree| {
                    tree.set_span(at);
                    tree
                });
                quote_spanned!(at=> ::core::convert::Into::into(#(#value)*))
            }
            Source::Presence => quote!(true),
            Source::Rule | Source::Opening => value.clone(),
        };
        let mut element = wrap(&binding.wrappers, source, span);
        if let Some(conversion) = &layers.conversion {
            let path = self.path(binding.rule);
            let converter = converter_name(binding.field);
            let fail = flow.fail();
            for _ in 0..self.model.types[binding.rule.index()].lifetimes {
                element = quote!(__rt::Lasting::new(#element));
            }
            let result = if conversion.takes_extras {
                let call = placed(
                    quote!(__rt::check_fit(#path::#converter(__p.extras(), __input))),
                    conversion.function.span(),
                );
                quote!(({ let __input = #element; #call }))
            } else {
                quote!(#path::#converter(#element))
            };
            let converted = quote!(match ({ let __result = #result; __p.converted(__result, #span) }) { Some(__value) => __value, None => { #fail } });
            element = wrap(&layers.output().0, converted, span);
        }
        let extent = extent_of(binding.field.field);
        let widen = layers.needs_extent().then(|| quote!(#extent.widen(#span);));
        match layers.holder {
            Holder::One | Holder::Flag => quote!(#field = #element; #widen),
            Holder::Option => quote!(#field = Some(#element); #widen),
            Holder::List => {
                let key = list_key(binding.rule, binding.field);
                let push = if layers.collection == Collection::Slice {
                    quote!(push_in_arena)
                } else {
                    quote!(push)
                };
                quote!(let __element = #element; __p.lengths.#push(#key, &mut #field, __element); #widen)
            }
            Holder::OptionalList => {
                let list = opened_list(&field, layers.collection);
                quote!(#list.push(#element); #widen)
            }
        }
    }

    pub fn declare(&self, store: StoreId) -> TokenStream {
        let name = store_of(store);
        let layout = &self.analysis.plan.stores[store.index()];
        let cells = layout.cells.iter().map(|_| quote!(None));
        if layout.repeats {
            let list = new_list(self.collection_of(store));
            quote!(let mut #name = #list;)
        } else {
            quote!(let mut #name = (#(#cells,)*);)
        }
    }

    pub fn drain(&self, store: StoreId, targets: &[Option<Target>], flow: Flow) -> TokenStream {
        let name = store_of(store);
        let layout = &self.analysis.plan.stores[store.index()];
        let is_plain = layout.repeats && layout.cells.len() == 1;
        let matched = Matched { value: quote!(__value), span: quote!(__span) };
        let mut cells = TokenStream::new();
        for (index, target) in targets.iter().enumerate() {
            let Some(target) = *target else { continue };
            let pattern = if self.needs_span(&layout.cells[index]) {
                quote!((__value, __span))
            } else {
                quote!(__value)
            };
            let put = self.put(&matched, target, flow);
            if is_plain {
                cells.extend(quote!(let #pattern = __entry; #put));
            } else {
                let cell = number(index);
                cells.extend(quote!(if let Some(#pattern) = __entry.#cell { #put }));
            }
        }
        if !layout.repeats {
            return quote!({ let __entry = #name; #cells });
        }
        if let Some(field) = self.as_it_is(store, targets)
            && !self.needs_span(&layout.cells[0])
        {
            return quote!(if #field.is_empty() { #field = #name; } else { #field.append(&mut #name); });
        }
        quote!(for __entry in #name { #cells })
    }

    /// A store is gathered in the arena if all the lists that it may end up in are.
    fn collection_of(&self, store: StoreId) -> Collection {
        let slots = self.analysis.plan.stores[store.index()].cells.iter().flatten();
        let mut lists = slots
            .filter_map(|&slot| self.model.binding(slot))
            .map(|it| self.model.layers(it).collection)
            .peekable();
        if lists.peek().is_some() && lists.all(|it| it == Collection::Slice) {
            Collection::Slice
        } else {
            Collection::Vec
        }
    }

    /// The list that takes a store's only cell unchanged, and so can take over its allocation.
    fn as_it_is(&self, store: StoreId, targets: &[Option<Target>]) -> Option<Ident> {
        let [Some(Target::Slot(slot))] = *targets else { return None };
        let binding = self.model.binding(slot)?;
        let is_unchanged = binding.source == Source::Rule
            && binding.wrappers.is_empty()
            && binding.argument_wrappers.is_empty();
        let layers = self.model.layers(binding);
        let is_in_arena = |collection| collection == Collection::Slice;
        let is_alike = is_in_arena(layers.collection) == is_in_arena(self.collection_of(store));
        if is_unchanged && is_alike && layers.holder == Holder::List {
            Some(field_of(binding.field.field))
        } else {
            None
        }
    }
}

fn variant_name(name: &str) -> Ident {
    syn::parse_str(name).unwrap_or_else(|_| Ident::new_raw(name, Span::call_site()))
}
