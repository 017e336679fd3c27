//! Reads the enum's variants and the rules on them.

use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Fields, GenericParam};

use super::rule::{Kind, WrittenRule};
use super::{Produces, Variant, VariantId, error_at};
use crate::Diagnostic;
use derivant_base::text::printable;

pub fn read(input: &DeriveInput, errors: &mut Vec<Diagnostic>) -> (Vec<Variant>, Vec<WrittenRule>) {
    let (mut variants, mut rules) = (Vec::new(), Vec::new());
    let Data::Enum(data) = &input.data else {
        errors.push(error_at(&input.ident, "`Lexer` is derived on an enum of tokens"));
        return (variants, rules);
    };
    check_generics(&input.generics, errors);
    for (index, variant) in data.variants.iter().enumerate() {
        let own = read_rules(variant, VariantId(index), errors);
        variants.push(Variant {
            ident: variant.ident.clone(),
            payload: payload(variant, !own.is_empty(), errors),
            name: name(&own, errors),
            soft: None,
        });
        rules.extend(own);
    }
    (variants, rules)
}

fn check_generics(generics: &syn::Generics, errors: &mut Vec<Diagnostic>) {
    let mut parameters = generics.params.iter().peekable();
    parameters.next_if(|parameter| matches!(parameter, GenericParam::Lifetime(_)));
    if let Some(extra) = parameters.next() {
        errors.push(error_at(extra, "a token enum's only parameter can be the input's lifetime"));
    }
}

fn read_rules(
    variant: &syn::Variant,
    id: VariantId,
    errors: &mut Vec<Diagnostic>,
) -> Vec<WrittenRule> {
    let mut rules = Vec::new();
    for attribute in &variant.attrs {
        let (kind, usage) = match attribute.path() {
            path if path.is_ident("token") => (Kind::Token, "#[token(\"text\")]"),
            path if path.is_ident("regex") => (Kind::Regex, "#[regex(\"regex\")]"),
            path if path.is_ident("lexer") => {
                errors.push(error_at(attribute, "`#[lexer]` belongs on the enum"));
                continue;
            }
            _ => continue,
        };
        match crate::options::of_attribute(attribute, usage) {
            Ok(arguments) => rules.extend(WrittenRule::read(kind, &arguments, attribute, errors)),
            Err(error) => errors.push(error),
        }
    }
    let (name, is_only_rule) = (variant.ident.unraw(), rules.len() == 1);
    for rule in &mut rules {
        rule.produces = Produces::Token(id);
        rule.label = match is_only_rule {
            true => format!("`{name}`"),
            false => format!("`{name}`'s `{}`", printable(rule.text.shown())),
        };
    }
    rules
}

fn payload(
    variant: &syn::Variant,
    has_rules: bool,
    errors: &mut Vec<Diagnostic>,
) -> Option<syn::Type> {
    let is_ours =
        |a: &&syn::Attribute| ["lexer", "token", "regex"].iter().any(|n| a.path().is_ident(n));
    for attribute in variant.fields.iter().flat_map(|field| &field.attrs).filter(is_ours) {
        errors.push(error_at(attribute, "a rule belongs on the variant, not on its field"));
    }
    let is_plain = match &variant.fields {
        Fields::Unit => true,
        Fields::Unnamed(fields) => fields.unnamed.len() == 1,
        Fields::Named(_) => false,
    };
    if has_rules && !is_plain {
        let error = error_at(&variant.fields, "a token has one unnamed field, or none");
        errors
            .push(error.help("for more, make that field a tuple or a struct, built by a callback"));
    }
    variant.fields.iter().next().filter(|_| is_plain).map(|field| field.ty.clone())
}

fn name(rules: &[WrittenRule], errors: &mut Vec<Diagnostic>) -> Option<String> {
    let mut names = rules.iter().filter_map(|rule| rule.options.name.as_ref());
    let first = names.next()?.value();
    for other in names.filter(|name| name.value() != first) {
        errors.push(error_at(other, format!("this token already has the name {first:?}")));
    }
    Some(first)
}
