//! The code for `print`: for each type, functions that draft it and that add it to an outline; and the
//! rules as tables.

pub mod access;
mod brackets;
mod describe;
mod draft;
mod needs;
mod parts;
mod spacing;
mod steps;
mod visit;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{AltId, Analysis, Atom, RuleTypeId, Side};
use derivant_frontend::grammar::{Binding, Field, FieldId, Kinds, Model};
use derivant_frontend::{Input, TokenInfo, TokenRole};
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::ext::IdentExt;

use super::emitter::Names;
use super::start_symbol::StartSymbol;
use parts::Part;
use steps::Steps;

/// A grammar's variants, numbered in one row.
pub struct Variants<'a> {
    model: &'a Model,
    analysis: &'a Analysis,
    /// For each rule, the number of its first.
    firsts: Vec<usize>,
    families: Vec<Option<RuleTypeId>>,
    kinds: Kinds,
    /// Whether a tracer can make sure of a draft.
    is_traced: bool,
    /// For each variant that has rules and is reached, the first of them and the parts of all.
    parts: Vec<Option<(AltId, Vec<Part>)>>,
}

impl<'a> Variants<'a> {
    fn new(model: &'a Model, analysis: &'a Analysis) -> Self {
        let counts = model.types.iter().map(|rule_type| rule_type.variants.len());
        let firsts = counts.scan(0, |next, count| Some(std::mem::replace(next, *next + count)));
        let (families, kinds) = (model.grammar.families(), model.lossless_kinds());
        let mut variants = Self {
            model,
            analysis,
            firsts: firsts.collect(),
            families,
            kinds,
            is_traced: model.prints_by_tracing(),
            parts: Vec::new(),
        };
        for (rule, _) in model.instances.iter() {
            for variant in 0..model.types[rule.index()].variants.len() {
                let first = variants.alternatives(rule, variant).into_iter().next();
                let first = first.filter(|_| analysis.reaches(rule));
                variants.parts.push(first.map(|id| (id, parts::of(&variants, id))));
            }
        }
        variants
    }

    fn parts(&self, rule: RuleTypeId, variant: usize) -> Option<&(AltId, Vec<Part>)> {
        self.parts[usize::from(self.number(rule, variant))].as_ref()
    }

    fn number(&self, rule: RuleTypeId, variant: usize) -> u16 {
        (self.firsts[rule.index()] + variant) as u16
    }

    fn of_alternative(&self, id: AltId) -> u16 {
        self.number(id.rule, self.model.syntax(id).0)
    }

    fn alternatives(&self, rule: RuleTypeId, variant: usize) -> Vec<AltId> {
        let all =
            self.model.grammar.alternatives_of(rule).zip(self.model.types[rule.index()].rules());
        all.filter(|&(_, (own, _))| own == variant).map(|(id, _)| id).collect()
    }

    /// The rule types that the start symbol reaches.
    fn reached(&self) -> impl Iterator<Item = RuleTypeId> {
        let rules = self.model.instances.iter().map(|(rule, _)| rule);
        rules.filter(|&rule| self.analysis.reaches(rule))
    }

    /// Each symbol that a field keeps.
    fn mentions(&self, rule: RuleTypeId, id: FieldId) -> Vec<(&'a Binding, Atom)> {
        let mut mentions = self.model.mentions(self.alternatives(rule, id.variant).into_iter());
        mentions.retain(|(binding, _)| binding.field == id);
        mentions
    }

    /// The tokens that can fill a field.
    fn tokens_of(&self, rule: RuleTypeId, variant: usize, field: usize) -> Vec<Terminal> {
        let (model, alternatives) = (self.model, self.alternatives(rule, variant));
        let is_own = |binding: &Binding| binding.field.field == field;
        let claims = alternatives.first().into_iter().flat_map(|&id| {
            model.grammar.alternative(id).claims.iter().zip(model.trivia_slots(id))
        });
        let claims = claims.filter(|&(_, &slot)| model.binding(slot).is_some_and(is_own));
        let mentions = self.mentions(rule, FieldId { variant, field }).into_iter();
        let mentions = mentions.filter_map(|(_, atom)| atom.token());
        let mut tokens: Vec<_> = mentions.chain(claims.map(|(&(_, token), _)| token)).collect();
        tokens.sort_unstable();
        tokens.dedup();
        tokens
    }

    fn tables(&self) -> TokenStream {
        let (model, mut steps, mut variants) = (self.model, Steps::default(), Vec::new());
        for (rule, _) in model.instances.iter() {
            let family = option(self.families[rule.index()].map(|family| family.index() as u16));
            let brackets = brackets::of(self, rule)
                .into_iter()
                .map(|(variant, field)| quote!((#variant, #field)));
            let brackets = quote!(&[#(#brackets),*]);
            for (index, variant) in model.types[rule.index()].variants.iter().enumerate() {
                let start = option(self.parts(rule, index).map(|(_, parts)| steps.add(parts)));
                let own = variant.name.as_ref().map(|name| format!("::{}", name.unraw()));
                let name = model.type_name(rule) + &own.unwrap_or_default();
                let fields = variant.fields.iter().enumerate();
                let fields =
                    fields.map(|(field, it)| field_entry(it, &self.tokens_of(rule, index, field)));
                let has_trivia = variant.fields.iter().any(|field| field.trivia.is_some());
                variants.push(quote!(__print::Variant {
                    name: #name, fields: &[#(#fields),*], has_trivia: #has_trivia,
                    start: #start, family: #family, brackets: #brackets,
                }));
            }
        }
        let (tokens, steps) = (model.vocabulary.tokens.iter().map(token_entry), steps.finish());
        let has_layout = !model.grammar.layout.is_empty();
        let alternatives = model.grammar.rules.iter().flat_map(|rule| &rule.alternatives);
        let has_trailing =
            alternatives.flat_map(|it| &it.claims).any(|(side, _)| *side == Side::Trailing);
        quote!(__print::Tables {
            tokens: &[#(#tokens),*],
            variants: &[#(#variants),*],
            steps: &[#(#steps),*],
            has_layout: #has_layout,
            has_trailing: #has_trailing,
        })
    }
}

fn option(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

fn token_number(token: Terminal) -> Literal {
    Literal::u16_unsuffixed(token.index() as u16)
}

fn token_numbers(tokens: &[Terminal]) -> TokenStream {
    let numbers = tokens.iter().copied().map(token_number);
    quote!(&[#(#numbers),*])
}

fn token_entry(TokenInfo { texts, has_regex, soft, role, blanks, .. }: &TokenInfo) -> TokenStream {
    let (soft, is_filler) = (option(soft.map(|name| name as u16)), *role != TokenRole::Plain);
    let text = texts.first().map_or("", String::as_str);
    quote!(__print::Token {
        texts: &[#(#texts),*], has_regex: #has_regex, style: __print::Style::of(#text),
        soft: #soft, is_filler: #is_filler, blanks: [#(#blanks),*],
    })
}

fn field_entry(field: &Field, tokens: &[Terminal]) -> TokenStream {
    let name = match &field.member {
        syn::Member::Named(name) => name.unraw().to_string(),
        syn::Member::Unnamed(index) => index.index.to_string(),
    };
    let trivia = option(field.trivia.as_ref().map(|(side, _)| match side {
        Side::Leading => quote!(__print::Side::Leading),
        Side::Trailing => quote!(__print::Side::Trailing),
    }));
    let tokens = token_numbers(tokens);
    quote!(__print::Field { name: #name, tokens: #tokens, trivia: #trivia })
}

/// Items for the block that holds the parser. They give the start symbol `__derivant_print`.
pub fn emit(
    symbol: &StartSymbol,
    model: &Model,
    analysis: &Analysis,
    names: &Names,
) -> TokenStream {
    let Some(asked) = &model.types[0].options.print else { return TokenStream::new() };
    let variants = Variants::new(model, analysis);
    let (tables, mut functions) = (variants.tables(), TokenStream::new());
    functions.extend(draft::visit().functions(&variants, names, &draft::variant));
    functions.extend(describe::visit().functions(&variants, names, &describe::variant));
    let [draft, describe] =
        [draft::visit(), describe::visit()].map(|it| it.name(model.grammar.start));
    let proves = option(variants.is_traced.then(|| {
        let types = variants.reached().map(|rule| names.ty(model, rule, &quote!('_), &quote!(__rt)));
        let sizes = quote!(&[#(::core::mem::size_of::<#types>()),*]);
        quote! { |__text, __intent| __print::proves(__scanner(__text), __text, __intent, #sizes, |__p| trace_start(__p)) }
    }));
    let (crate_path, ty, lexer) = (&symbol.crate_path, symbol.ty(), symbol.lexer());
    let source = match model.vocabulary.input {
        Input::Text => quote!(__text),
        Input::Bytes => quote!(__text.as_bytes()),
    };
    let (new_arena, arena) = match model.needs_arena() {
        true => (
            quote!(let __arena = __rt::Arena::new();),
            quote!(::core::convert::From::from(&__arena)),
        ),
        false => (quote!(), quote!(::core::default::Default::default())),
    };
    let message = "`print` reads its text back, and so needs extras of its own";
    let check = symbol.require_default_extras(model, asked, message);
    let (name, on_type) = (&symbol.name, (symbol.lifetimes > 0).then(|| quote!(<'s>)));
    quote! {
        use #crate_path::__private::print as __print;
        #check
        #functions
        fn __extras<'s>() -> <#lexer as #crate_path::Lexer<'s>>::Extras {
            __rt::Probe::<<#lexer as #crate_path::Lexer<'s>>::Extras>::make()
        }
        fn __scanner<'s>(__text: &'s ::core::primitive::str) -> #crate_path::Scanner<'s, #lexer> {
            #crate_path::Scanner::with_extras(#source, __extras())
        }
        static __LANGUAGE: __print::Language = __print::Language {
            tables: #tables,
            scan: |__text, __on_token| __print::scan(__scanner(__text), __on_token),
            parse: |__text, __outline| {
                #new_arena
                let __compiled = #name::__derivant_compiled(#arena);
                let __tree = <__rt::Whole as __rt::Way>::fresh(#source, __extras, __rt::Limits::DEFAULT, &__compiled);
                __tree.map(|__tree| #describe(__outline, 0, &__tree))
            },
            proves: #proves,
        };
        impl #on_type #ty {
            fn __derivant_print(&self, __lines: __print::Lines) -> __rt::Result<__rt::String, __print::PrintError> {
                __print::print(&__LANGUAGE, __lines, &|__d| #draft(__d, __print::Edge::Inside, self), &|__outline| #describe(__outline, 0, self))
            }
        }
    }
}
