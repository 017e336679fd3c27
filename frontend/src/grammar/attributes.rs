//! `#[grammar(..)]` on a type, a variant and a field.

use derivant_automata_core::parser::Lookahead;
use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Ident, Path, Token, Type};

use crate::{Diagnostic, nearest};

const ON_TYPE: &[&str] = &["tokens", "lookahead", "name", "crate", "fragment"];
const ON_VARIANT: &[&str] = &["error"];
const ON_FIELD: &[&str] = &["span", "default", "with", "from"];
const ON_RULE: &[&str] = &["left", "right", "nonassoc", "prec", "greedy"];

#[derive(Clone, Default)]
pub struct TypeOptions {
    /// Set on a start symbol.
    pub tokens: Option<Path>,
    pub lookahead: Lookahead,
    pub name: Option<String>,
    pub crate_path: Option<Path>,
    /// A start symbol that is also part of another's grammar, whose hints it need not use.
    pub fragment: Option<Ident>,
}

#[derive(Default)]
pub struct FieldOptions {
    pub span: Option<Ident>,
    pub default: Option<Ident>,
    pub with: Option<(Ident, TokenStream)>,
    pub from: Option<(Ident, Type)>,
}

impl TypeOptions {
    /// Whatever can be read is, so that even a type with mistakes gets a stub implementation.
    pub fn read(attributes: &[Attribute], errors: &mut Vec<Diagnostic>) -> Self {
        let mut options = Self::default();
        each_option(attributes, ON_TYPE, errors, |name, input| {
            match name.to_string().as_str() {
                "tokens" => options.tokens = Some(value(name, input, "Token")?),
                "crate" => options.crate_path = Some(value(name, input, "::derivant")?),
                "name" => {
                    options.name =
                        Some(value::<syn::LitStr>(name, input, "\"a statement\"")?.value())
                }
                "fragment" => options.fragment = Some(name.clone()),
                _ => {
                    let number: syn::LitInt = value(name, input, "2")?;
                    let range =
                        format!("`lookahead` is a number from 1 to {}", Lookahead::MAX.tokens());
                    options.lookahead = number
                        .base10_parse()
                        .ok()
                        .and_then(Lookahead::new)
                        .ok_or(syn::Error::new(number.span(), range))?;
                }
            }
            Ok(())
        });
        if let (Some(fragment), None) = (&options.fragment, &options.tokens) {
            errors.push(Diagnostic::new(
                fragment.span(),
                "`fragment` belongs on a start symbol, beside `tokens = ..`",
            ));
        }
        options
    }
}

impl FieldOptions {
    pub fn read(attributes: &[Attribute], errors: &mut Vec<Diagnostic>) -> Self {
        let mut options = Self::default();
        each_option(attributes, ON_FIELD, errors, |name, input| {
            match name.to_string().as_str() {
                "span" => options.span = Some(name.clone()),
                "default" => options.default = Some(name.clone()),
                "with" => {
                    options.with = Some((
                        name.clone(),
                        value::<Function>(name, input, "path::to::function")?.0,
                    ))
                }
                _ => options.from = Some((name.clone(), value(name, input, "Type")?)),
            }
            Ok(())
        });
        options
    }
}

/// The variant's `error` option, if it has one.
pub fn error_option(attributes: &[Attribute], errors: &mut Vec<Diagnostic>) -> Option<Ident> {
    let mut found = None;
    each_option(attributes, ON_VARIANT, errors, |name, _| {
        found = Some(name.clone());
        Ok(())
    });
    found
}

/// The doc comment among `attributes`.
pub fn documentation(attributes: &[Attribute]) -> String {
    let line = |attribute: &Attribute| match &attribute.meta {
        syn::Meta::NameValue(pair) if pair.path.is_ident("doc") => {
            let text = syn::parse2::<syn::LitStr>(quote::ToTokens::to_token_stream(&pair.value))
                .ok()?
                .value();
            Some(text.strip_prefix(' ').unwrap_or(&text).to_owned())
        }
        _ => None,
    };
    attributes.iter().filter_map(line).collect::<Vec<_>>().join("\n")
}

/// Calls `read` with each option that is among `known` and not a repeat.
fn each_option(
    attributes: &[Attribute],
    known: &[&str],
    errors: &mut Vec<Diagnostic>,
    mut read: impl FnMut(&Ident, ParseStream) -> syn::Result<()>,
) {
    let mut seen = Vec::new();
    let mut read_all = |input: ParseStream| {
        while !input.is_empty() {
            let name = Ident::parse_any(input)?;
            if !known.iter().any(|option| name == option) {
                return Err(syn::Error::new(name.span(), unknown(&name.to_string(), known)));
            }
            if seen.contains(&name) {
                return Err(syn::Error::new(name.span(), format!("`{name}` is given twice")));
            }
            read(&name, input)?;
            if input.peek(Token![=]) {
                return Err(input.error(format!("`{name}` takes no value")));
            }
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
            seen.push(name);
        }
        Ok(())
    };
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("grammar")) {
        errors.extend(attribute.parse_args_with(&mut read_all).err().map(Diagnostic::from));
    }
}

fn unknown(name: &str, known: &[&str]) -> String {
    let homes = [
        (ON_TYPE, "on the type"),
        (ON_VARIANT, "on a variant of an enum"),
        (ON_FIELD, "on a field"),
        (ON_RULE, "in `#[rule(..)]`, after a comma"),
    ];
    if let Some((_, home)) = homes.iter().find(|(options, _)| options.contains(&name)) {
        return format!("`{name}` belongs {home}");
    }
    match nearest(name, known.iter().copied()) {
        Some(near) => format!("unknown option `{name}`: did you mean `{near}`?"),
        None => format!("unknown option `{name}`: expected `{}`", known.join("`, `")),
    }
}

fn value<T: Parse>(name: &Ident, input: ParseStream, example: &str) -> syn::Result<T> {
    let wrong =
        |span| syn::Error::new(span, format!("`{name}` is written like `{name} = {example}`"));
    input.parse::<Token![=]>().map_err(|_| wrong(name.span()))?;
    input.parse().map_err(|error: syn::Error| wrong(error.span()))
}

/// A path, or a closure up to the next comma. It is the compiler's to check.
struct Function(TokenStream);

impl Parse for Function {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if !(input.peek(Token![|]) || input.peek(Token![move])) {
            return input
                .parse::<syn::ExprPath>()
                .map(|path| Self(quote::ToTokens::into_token_stream(path)));
        }
        let mut tokens = TokenStream::new();
        // Commas also stand in a closure's types, but there no option follows them.
        while !(input.is_empty() || at_next_option(input)) {
            tokens.extend([input.parse::<TokenTree>()?]);
        }
        Ok(Self(tokens))
    }
}

fn at_next_option(input: ParseStream) -> bool {
    let ahead = input.fork();
    ahead.parse::<Token![,]>().is_ok()
        && (ahead.is_empty()
            || Ident::parse_any(&ahead)
                .is_ok_and(|name| ON_FIELD.iter().any(|option| name == option)))
}
