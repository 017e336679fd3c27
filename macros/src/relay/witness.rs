//! Checks that `field:Word` means the same rule type where it is written as at the start symbol.
//!
//! rustc checks that for a field's own type, but `Word` reaches its field through `Into`. So each
//! rule type records the identity of the `Word` that it sees, and the start symbol compares.
//! The same goes for each name in `field:List<Word>`.
//!
//! The derive cannot simply name `Word`: it may be a token, or in scope only at the start symbol.
//! But an import takes a name from each namespace that has it, and needs only one. So a block hides
//! any type or value `Word` behind its own, and imports the name over a macro that answers `None`.
//! That also counts as a use of the user's import.

use derivant_frontend::grammar::{Mention, MentionKind, RuleType};
use derivant_frontend::{Diagnostic, Place};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{DeriveInput, Path};

use super::identity::Identity;
use crate::grammar::error_if;
use crate::spans::as_generated;

/// To import one of these by its bare name is ambiguous, if a rule type has it too.
const PRELUDE_DERIVES: [&str; 9] =
    ["Clone", "Copy", "Debug", "Default", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd"];

/// The mentions that have a witness, each with the name of its constant.
pub fn witnessed(rule_type: &RuleType) -> Vec<(Ident, Mention)> {
    let mut mentions = rule_type.mentions();
    mentions.retain(can_be_witnessed);
    let constant = |index: usize| format_ident!("__DERIVANT_SEES_{index}");
    mentions.into_iter().enumerate().map(|(index, mention)| (constant(index), mention)).collect()
}

fn can_be_witnessed(mention: &Mention) -> bool {
    match mention.kind {
        MentionKind::FieldType => false,
        MentionKind::Qualified if mention.path.get_ident().is_none() => !is_absolute(&mention.path),
        // A token in lower case may have the name of any macro.
        MentionKind::Qualified | MentionKind::NameOfFieldType | MentionKind::OtherName => {
            !mention.name().starts_with(char::is_lowercase)
        }
    }
}

fn is_absolute(path: &Path) -> bool {
    let first = &path.segments[0].ident;
    path.leading_colon.is_some() || first == "crate" || first == "$crate"
}

/// The constants, for the type's own module.
pub fn emit(input: &DeriveInput, rule_type: &RuleType) -> TokenStream {
    let mut constants = TokenStream::new();
    for (constant, mention) in witnessed(rule_type) {
        let identity = identity_seen(&mention.path);
        constants.extend(quote! {
            #[doc(hidden)]
            pub const #constant: ::core::option::Option<::core::primitive::u64> = #identity;
        });
    }
    if constants.is_empty() {
        return constants;
    }
    let name = &input.ident;
    let (parameters, arguments, bounds) = input.generics.split_for_impl();
    let header = as_generated(quote!(impl #parameters #name #arguments #bounds));
    quote!(#header { #constants })
}

/// An expression for the identity of the rule type at `path`, if there is one.
fn identity_seen(path: &Path) -> TokenStream {
    let names: Vec<TokenStream> =
        path.segments.iter().map(|segment| as_generated(segment.ident.to_token_stream())).collect();
    let nothing = quote!(
        macro_rules! __nothing {
            (identity) => {
                ::core::option::Option::None
            };
        }
    );
    // Each call has a block of its own, or the imports would wait for what it might define.
    match &names[..] {
        // A path does not look in the prelude. Nor does it see what a function around the type has.
        [name] if PRELUDE_DERIVES.contains(&name.to_string().as_str()) => quote!({
            #nothing
            use __nothing as __seen;
            mod __module { pub(super) use super::*; pub(super) struct #name; }
            { use __module::#name as __seen; { __seen!(identity) } }
        }),
        [name] => quote!({
            #nothing
            use __nothing as __seen;
            { struct #name; use #name as __seen; { __seen!(identity) } }
        }),
        // Here the first name may be missing, so a module with the rest of the path stands in.
        [first, modules @ .., name] if !is_keyword(&path.segments[0].ident) => {
            let mut stand_in = quote!(#nothing pub(crate) use __nothing as #name;);
            for module in modules.iter().rev() {
                stand_in = quote!(pub(crate) mod #module { #stand_in });
            }
            quote!({
                mod __module { #stand_in }
                { fn #first() {} use #first as __module; { __module::#(#modules::)*#name!(identity) } }
            })
        }
        _ => quote!(#(#names)::*!(identity)),
    }
}

fn is_keyword(name: &Ident) -> bool {
    name == "self" || name == "super"
}

/// For the start symbol, which reaches the witness at `constant` and has `found` for the mention.
pub fn compare(
    constant: &TokenStream,
    mention: &Mention,
    found: Identity,
    start: &Ident,
) -> TokenStream {
    let name = derivant_frontend::grammar::spelled(&mention.path);
    let message = format!("`{name}` means another type at the start symbol `{start}`");
    let at = Place::of(&mention.path).last.resolved_at(Span::call_site());
    let error = Diagnostic::new(at, message).help("write it here with a `crate::` path");
    let differs = quote!(
        ::core::matches!(#constant, ::core::option::Option::Some(__seen) if __seen != #found)
    );
    error_if(&differs, &error)
}
