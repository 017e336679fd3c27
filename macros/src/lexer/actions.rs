//! What happens once a rule has won: the change of mode, the callback, the payload, the token.

use derivant_automata_core::regular::{Dfa, RuleId};
use derivant_frontend::Place;
use derivant_frontend::lexer::{
    CheckedLexer, MAX_MODE_DEPTH, ModeChange, ModeId, Produces, Rule, Variant,
};
use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::implementation::error_type;
use super::keywords::Host;
use super::scanner;
use crate::spans::at;

/// A `match` on `__rule`. An arm returns an item, or falls through to skip the text.
pub fn emit(lexer: &CheckedLexer, dfa: &Dfa, hosts: &[Host]) -> TokenStream {
    let mut rules: Vec<RuleId> = dfa.live_states().flat_map(|s| dfa.accepted(s)).copied().collect();
    rules.retain(|&rule| rule != RuleId::PROBE);
    rules.sort_unstable();
    rules.dedup();
    let arms = rules.iter().map(|&rule| match hosts.iter().find(|host| host.rule == rule) {
        Some(host) => (rule.index(), look_up_keyword(lexer, host)),
        None => (rule.index(), action(lexer, rule)),
    });
    switch(&quote!(__rule), arms.collect())
}

/// A `match` on a number that has no other values than these.
fn switch(value: &TokenStream, mut arms: Vec<(usize, TokenStream)>) -> TokenStream {
    let last = arms.pop().map(|(_, body)| body);
    let numbers = arms.iter().map(|&(number, _)| Literal::usize_unsuffixed(number));
    let bodies = arms.iter().map(|(_, body)| body);
    quote!(match #value { #(#numbers => { #bodies })* _ => { #last } })
}

/// Returns the one of `variants` at `index`. Where there is `None`, no index leads.
pub fn return_from_table(variants: &[Option<&Ident>], index: &TokenStream) -> Option<TokenStream> {
    let any = variants.iter().copied().flatten().next()?;
    let variants = variants.iter().map(|variant| variant.unwrap_or(any));
    Some(quote! {
        let __token = __rt::from_table(const { [#(Self::#variants),*] }, #index);
        return ::core::option::Option::Some(::core::result::Result::Ok(__token));
    })
}

fn look_up_keyword(lexer: &CheckedLexer, host: &Host) -> TokenStream {
    let (scanner, name) = (scanner(), Ident::new("__KEYWORDS", Span::call_site()));
    let rules = host.table.keywords().iter().map(|keyword| keyword.rule).chain([host.rule]);
    let bare: Vec<_> = rules.clone().map(|rule| bare_token(lexer, rule)).collect();
    let others = rules.enumerate().filter(|&(number, _)| bare[number].is_none());
    let mut arms: Vec<_> = others.map(|(number, rule)| (number, action(lexer, rule))).collect();
    let keyword = quote!(__keyword);
    arms.extend(return_from_table(&bare, &keyword).map(|code| (bare.len(), code)));
    let (table, switch) = (host.table.declare(&name), switch(&keyword, arms));
    quote!(#table let #keyword = __rt::keyword(#scanner, #name); #switch)
}

/// The arm for text that no rule matches, if a callback makes its error.
pub fn no_match(lexer: &CheckedLexer) -> Option<TokenStream> {
    let callback = lexer.header.error_callback.as_ref()?;
    let (scanner, error) = (scanner(), error_type(&lexer.header));
    // A closure is told its type, so that a mismatch is reported in its body.
    let made = match is_path(callback) {
        true => quote!(#callback(#scanner)),
        false => quote!(__rt::call::<Self, #error>(#scanner, #callback)),
    };
    Some(quote! {
        ::core::result::Result::Err(__halt) if __halt.is_no_match() => {
            let __error: #error = #made;
            return ::core::option::Option::Some(::core::result::Result::Err(__error));
        }
    })
}

/// The body of `__kind`.
pub fn kind(lexer: &CheckedLexer) -> TokenStream {
    let names = lexer.variants.iter().map(|variant| &variant.ident);
    let numbers = (0..).map(Literal::u16_unsuffixed);
    quote!(match *self { #(Self::#names { .. } => #numbers,)* })
}

pub fn stack_slots(lexer: &CheckedLexer) -> usize {
    let pushes = |rule: &Rule| matches!(rule.mode_change, Some(ModeChange::Push(_)));
    if lexer.rules.iter().any(pushes) { MAX_MODE_DEPTH } else { 0 }
}

/// The rule's variant, if making it is all that there is to do.
pub fn bare_token(lexer: &CheckedLexer, id: RuleId) -> Option<&Ident> {
    let Rule { produces: Produces::Token(variant), callback: None, mode_change: None, .. } =
        lexer.rule(id)
    else {
        return None;
    };
    let (variant, may_be_held_back) = (&lexer.variants[variant.0], lexer.layout.is_some());
    (variant.payload.is_none() && !may_be_held_back).then_some(&variant.ident)
}

fn action(lexer: &CheckedLexer, id: RuleId) -> TokenStream {
    let rule = lexer.rule(id);
    let mut action = super::layout::before_action(lexer, id);
    action.extend(change_mode(rule));
    action.extend(make_token(lexer, rule));
    action
}

/// What a rule of a soft keyword's name does with that keyword.
pub fn make_name(lexer: &CheckedLexer, rule: &Rule) -> TokenStream {
    let (Some(callback), Produces::Token(id)) = (&rule.callback, rule.produces) else {
        return make_token(lexer, rule);
    };
    let (variant, kind) = (Some(&lexer.variants[id.0]), Literal::usize_unsuffixed(id.0));
    let (mut code, item) = (call(callback, variant), item(lexer, variant));
    code.extend(return_any(&quote!(__rt::only_of_kind::<Self>(#item, #kind))));
    code
}

/// A rule's action without its change of mode.
fn make_token(lexer: &CheckedLexer, rule: &Rule) -> TokenStream {
    let variant = match rule.produces {
        Produces::Token(variant) => Some(&lexer.variants[variant.0]),
        Produces::Skip => None,
    };
    match (&rule.callback, variant) {
        (Some(callback), _) => conclude(lexer, variant, &call(callback, variant)),
        (None, Some(variant)) => plain_token(lexer, variant),
        (None, None) => TokenStream::new(),
    }
}

fn change_mode(rule: &Rule) -> TokenStream {
    let (scanner, by_skip) = (scanner(), rule.produces == Produces::Skip);
    match rule.mode_change {
        Some(ModeChange::Push(ModeId(mode))) => {
            return_any(&quote!(__rt::push(#scanner, #mode, #by_skip)))
        }
        Some(ModeChange::Pop) => return_any(&quote!(__rt::pop(#scanner))),
        Some(ModeChange::Switch(ModeId(mode))) => quote!(__rt::switch(#scanner, #mode);),
        None => TokenStream::new(),
    }
}

fn return_any(item: &TokenStream) -> TokenStream {
    quote! {
        if let ::core::option::Option::Some(__item) = #item {
            return ::core::option::Option::Some(__item);
        }
    }
}

fn plain_token(lexer: &CheckedLexer, variant: &Variant) -> TokenStream {
    let (scanner, name) = (scanner(), &variant.ident);
    let Some(payload) = &variant.payload else {
        return quote!(return ::core::option::Option::Some(::core::result::Result::Ok(Self::#name)););
    };
    let outcome = quote_spanned! {at(Place::of(payload).first)=>
        let __text = #scanner.slice();
        let __outcome = __rt::first_preference::<#payload, _>(&__text).matched(__text);
    };
    conclude(lexer, Some(variant), &outcome)
}

fn call(callback: &TokenStream, variant: Option<&Variant>) -> TokenStream {
    let scanner = scanner();
    let payload = variant.and_then(|v| v.payload.as_ref()).map_or(quote!(()), |ty| quote!(#ty));
    let span = at(Place::of(callback).first);
    // A function that is called directly may take `&Scanner` too.
    let returned = match is_path(callback) {
        true => quote_spanned!(span=> #callback(#scanner)),
        false => quote_spanned!(span=> __rt::call(#scanner, #callback)),
    };
    quote_spanned! {span=>
        let __returned = #returned;
        let __outcome = __rt::first_preference::<(#payload, Self), _>(&__returned).returned(__returned);
    }
}

fn is_path(callback: &TokenStream) -> bool {
    callback.clone().into_iter().all(|token| match token {
        TokenTree::Punct(punct) => punct.as_char() == ':',
        other => matches!(other, TokenTree::Ident(_)),
    })
}

/// Follows statements that bind `__outcome`.
fn conclude(lexer: &CheckedLexer, variant: Option<&Variant>, outcome: &TokenStream) -> TokenStream {
    let finish = return_any(&item(lexer, variant));
    quote!(#outcome #finish)
}

/// The item for `__outcome`, or `None` to skip the text.
fn item(lexer: &CheckedLexer, variant: Option<&Variant>) -> TokenStream {
    let (scanner, error) = (scanner(), error_type(&lexer.header));
    let token = match variant {
        Some(Variant { ident, payload: Some(_), .. }) => {
            quote!(|__payload| ::core::option::Option::Some(Self::#ident(__payload)))
        }
        Some(Variant { ident, .. }) => quote!(|()| ::core::option::Option::Some(Self::#ident)),
        None => quote!(|()| ::core::option::Option::None),
    };
    quote! {
        __rt::conclude(#scanner, __outcome, #token, |__cause, __span| {
            __rt::first_preference::<#error, _>(&__cause).explain(__cause, __span)
        })
    }
}
