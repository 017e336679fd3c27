//! `#[grammar(..)]` on a type, a variant and a field.

use derivant_automata_core::parser::Lookahead;
use proc_macro2::{Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Ident, Path, Token, Type};

use super::notation::{self, Atom};
use crate::Diagnostic;
use crate::options::{self, Argument};

const ON_TYPE: &[&str] =
    &["tokens", "lookahead", "default_lookahead", "name", "crate", "fragment", "print", "lossless"];
const ON_VARIANT: &[&str] = &["error"];
const ON_FIELD: &[&str] =
    &["span", "default", "with", "with_extras", "from", "leading", "trailing", "show"];

#[derive(Clone, Default)]
pub struct TypeOptions {
    /// Set on a start symbol.
    pub tokens: Option<Path>,
    pub lookahead: Option<StatedLookahead>,
    /// Of every type in this start symbol's grammar that states none.
    pub default_lookahead: Option<StatedLookahead>,
    pub name: Option<String>,
    pub crate_path: Option<Path>,
    /// A start symbol that is also part of another's grammar, whose hints it need not use.
    pub fragment: Option<Ident>,
    pub print: Option<Ident>,
    pub lossless: Option<Ident>,
}

#[derive(Clone)]
pub struct StatedLookahead {
    name: Ident,
    pub tokens: Lookahead,
    pub value: Span,
}

#[derive(Default)]
pub struct FieldOptions {
    pub span: Option<Ident>,
    pub default: Option<Ident>,
    pub with: Option<(Ident, TokenStream)>,
    pub with_extras: Option<(Ident, TokenStream)>,
    pub from: Option<(Ident, Type)>,
    pub leading: Option<(Ident, Atom)>,
    pub trailing: Option<(Ident, Atom)>,
    pub show: Option<(Ident, TokenStream)>,
}

impl TypeOptions {
    /// Whatever can be read is, so that even a type with mistakes gets a stub implementation.
    pub fn read(attributes: &[Attribute], errors: &mut Vec<Diagnostic>) -> Self {
        let mut options = Self::default();
        each_option(attributes, ON_TYPE, errors, |name, argument| {
            match name.to_string().as_str() {
                "tokens" => argument.set(&mut options.tokens, argument.value("tokens = Token")?),
                "crate" => {
                    argument.set(&mut options.crate_path, argument.value("crate = ::derivant")?)
                }
                "name" => {
                    let text: syn::LitStr = argument.value("name = \"a statement\"")?;
                    argument.set(&mut options.name, text.value())
                }
                "fragment" => argument.set_flag(&mut options.fragment),
                "print" => argument.set_flag(&mut options.print),
                "lossless" => argument.set_flag(&mut options.lossless),
                "lookahead" => {
                    argument.set(&mut options.lookahead, read_lookahead(name, argument)?)
                }
                "default_lookahead" => {
                    argument.set(&mut options.default_lookahead, read_lookahead(name, argument)?)
                }
                _ => Err(unknown(argument, ON_TYPE)),
            }
        });
        let default_lookahead = options.default_lookahead.iter().map(|stated| &stated.name);
        let flags = [&options.fragment, &options.print, &options.lossless].into_iter().flatten();
        for name in flags.chain(default_lookahead) {
            if options.tokens.is_none() {
                errors.push(Diagnostic::new(
                    name.span(),
                    format!("`{name}` belongs on a start symbol, beside `tokens = ..`"),
                ));
            }
        }
        options
    }
}

impl FieldOptions {
    pub fn read(attributes: &[Attribute], errors: &mut Vec<Diagnostic>) -> Self {
        let mut options = Self::default();
        each_option(attributes, ON_FIELD, errors, |name, argument| {
            match name.to_string().as_str() {
                "span" => argument.set_flag(&mut options.span),
                "default" => argument.set_flag(&mut options.default),
                "with" => {
                    let Function(function) = argument.value("with = path::to::function")?;
                    argument.set(&mut options.with, (name.clone(), function))
                }
                "with_extras" => {
                    let Function(function) = argument.value("with_extras = path::to::function")?;
                    argument.set(&mut options.with_extras, (name.clone(), function))
                }
                "show" => {
                    let Function(function) = argument.value("show = path::to::function")?;
                    argument.set(&mut options.show, (name.clone(), function))
                }
                "leading" => argument.set(
                    &mut options.leading,
                    (name.clone(), argument.value_with("leading = Comment", notation::atom)?),
                ),
                "trailing" => argument.set(
                    &mut options.trailing,
                    (name.clone(), argument.value_with("trailing = Comment", notation::atom)?),
                ),
                "from" => {
                    argument.set(&mut options.from, (name.clone(), argument.value("from = Type")?))
                }
                _ => Err(unknown(argument, ON_FIELD)),
            }
        });
        options
    }
}

/// The variant's `error` option, if it has one.
pub fn error_option(attributes: &[Attribute], errors: &mut Vec<Diagnostic>) -> Option<Ident> {
    let mut found = None;
    each_option(attributes, ON_VARIANT, errors, |name, argument| match name.to_string().as_str() {
        "error" => argument.set_flag(&mut found),
        _ => Err(unknown(argument, ON_VARIANT)),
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

/// Calls `read` with each named argument of each `#[grammar(..)]`.
fn each_option(
    attributes: &[Attribute],
    known: &[&str],
    errors: &mut Vec<Diagnostic>,
    mut read: impl FnMut(&Ident, &Argument) -> Result<(), Diagnostic>,
) {
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("grammar")) {
        let arguments = match options::contents(attribute, "#[grammar(option, ..)]") {
            Ok(tokens) => options::split_among(tokens, known),
            Err(error) => {
                errors.push(error);
                continue;
            }
        };
        errors.extend(options::read_each(&arguments, |argument| match argument.name() {
            Some(name) => read(name, argument),
            None => Err(unknown(argument, known)),
        }));
    }
}

fn unknown(argument: &Argument, known: &[&str]) -> Diagnostic {
    let homes = [
        (ON_TYPE, "on the type"),
        (ON_VARIANT, "on a variant of an enum"),
        (ON_FIELD, "on a field"),
        (notation::OPTIONS, "in `#[rule(..)]`, after a comma"),
    ];
    if let Some(name) = argument.name()
        && let Some((_, home)) =
            homes.iter().find(|(options, _)| options.iter().any(|it| name == it))
    {
        return Diagnostic::new(name.span(), format!("`{name}` belongs {home}"));
    }
    argument.unknown("`#[grammar]`", known)
}

fn read_lookahead(name: &Ident, argument: &Argument) -> Result<StatedLookahead, Diagnostic> {
    let most = Lookahead::MAX.tokens();
    let message = format!("`{name}` is a number from 1 to {most}, or `any`");
    argument.value_with(&format!("{name} = 2"), |input| {
        let value: TokenTree =
            input.step(|cursor| cursor.token_tree().ok_or_else(|| cursor.error(&message)))?;
        let number =
            syn::parse2::<syn::LitInt>(value.clone().into()).and_then(|it| it.base10_parse());
        let is_any = syn::parse2::<Ident>(value.clone().into()).is_ok_and(|word| word == "any");
        let lookahead =
            if is_any { Some(Lookahead::ANY) } else { number.ok().and_then(Lookahead::new) };
        let tokens = lookahead.ok_or_else(|| syn::Error::new(value.span(), &message))?;
        Ok(StatedLookahead { name: name.clone(), tokens, value: value.span() })
    })
}

/// A path, or a closure. It is the compiler's to check.
struct Function(TokenStream);

impl Parse for Function {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if input.peek(Token![|]) || input.peek(Token![move]) {
            return input.parse().map(Self);
        }
        input.parse::<syn::ExprPath>().map(|path| Self(quote::ToTokens::into_token_stream(path)))
    }
}
