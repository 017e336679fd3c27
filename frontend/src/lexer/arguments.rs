//! Cuts an attribute's tokens into arguments.
//!
//! This works on raw tokens so that closures need no expression parser, and so that a mistake in
//! one argument does not hide those in the next.

use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};
use syn::parse::Parse;

use super::error_at;
use crate::Diagnostic;

/// The tokens between two commas. There is at least one.
pub struct Argument {
    pub tokens: TokenStream,
    pub shape: Shape,
}

pub enum Shape {
    /// `name`
    Bare(Ident),
    /// `name = value`
    Assign(Ident, TokenStream),
    /// `name(arguments)`
    List(Ident, TokenStream),
    /// A name and then something else, as in `skip " "`.
    Phrase(Ident),
    /// A closure, or a path with `::`.
    Callable,
    Other,
}

impl Argument {
    pub fn name(&self) -> Option<&Ident> {
        match &self.shape {
            Shape::Bare(name) | Shape::Phrase(name) => Some(name),
            Shape::Assign(name, _) | Shape::List(name, _) => Some(name),
            Shape::Callable | Shape::Other => None,
        }
    }

    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        error_at(&self.tokens, message)
    }

    /// The error for a known option in the wrong shape.
    pub fn expected(&self, usage: &str) -> Diagnostic {
        self.error(format!("expected `{usage}`"))
    }

    /// What follows the `=`.
    pub fn value<T: Parse>(&self, usage: &str) -> Result<T, Diagnostic> {
        match &self.shape {
            Shape::Assign(_, value) => syn::parse2(value.clone()).map_err(|_| self.expected(usage)),
            _ => Err(self.expected(usage)),
        }
    }

    /// Checks that it is a bare name.
    pub fn flag(&self) -> Result<(), Diagnostic> {
        match &self.shape {
            Shape::Bare(_) => Ok(()),
            _ => Err(self.error(format!("`{}` takes no value", self.name_text()))),
        }
    }

    /// Fills `slot`, unless an earlier argument has.
    pub fn set<T>(&self, slot: &mut Option<T>, value: T) -> Result<(), Diagnostic> {
        match slot {
            Some(_) => Err(self.error(format!("`{}` is given twice", self.name_text()))),
            None => {
                *slot = Some(value);
                Ok(())
            }
        }
    }

    pub fn name_text(&self) -> String {
        self.name().map(Ident::to_string).unwrap_or_default()
    }
}

/// The arguments of `#[name(..)]`.
pub fn of_attribute(attribute: &syn::Attribute, usage: &str) -> Result<Vec<Argument>, Diagnostic> {
    match &attribute.meta {
        syn::Meta::List(list) => Ok(split(list.tokens.clone())),
        _ => Err(error_at(attribute, format!("expected `{usage}`"))),
    }
}

pub fn split(tokens: TokenStream) -> Vec<Argument> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut arguments = Vec::new();
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        let (first, after) = rest.split_at(argument_length(rest));
        if !first.is_empty() {
            arguments
                .push(Argument { tokens: first.iter().cloned().collect(), shape: shape(first) });
        }
        rest = after.get(1..).unwrap_or_default();
    }
    arguments
}

/// Finds the first comma outside `<..>`. In a closure's body, `<` is a comparison unless it follows
/// `::` or begins an operand.
fn argument_length(tokens: &[TokenTree]) -> usize {
    let (mut angles, mut bars) = (0_usize, 0_usize);
    let mut in_return_type = false;
    let mut previous = None;
    for (index, token) in tokens.iter().enumerate() {
        match (punct(token), previous) {
            (Some(','), _) if angles == 0 && bars != 1 => return index,
            (Some('|'), _) => bars += 1,
            (Some('<'), _) if bars < 2 || in_return_type || angles > 0 => angles += 1,
            (Some('<'), Some(':' | '|')) => angles += 1,
            (Some('>'), Some('-')) => in_return_type = true,
            (Some('>'), _) => angles = angles.saturating_sub(1),
            _ => {}
        }
        previous = punct(token);
    }
    tokens.len()
}

fn shape(tokens: &[TokenTree]) -> Shape {
    use TokenTree::{Group, Ident, Punct};
    match tokens {
        // A fragment that `macro_rules!` passed on.
        [Group(group)] if group.delimiter() == Delimiter::None => {
            shape(&group.stream().into_iter().collect::<Vec<_>>())
        }
        [Ident(name)] => Shape::Bare(name.clone()),
        [Ident(name), Group(group)] if group.delimiter() == Delimiter::Parenthesis => {
            Shape::List(name.clone(), group.stream())
        }
        [Ident(name), Punct(equals), value @ ..] if equals.as_char() == '=' => {
            Shape::Assign(name.clone(), value.iter().cloned().collect())
        }
        [Ident(_), Punct(p), ..] if p.as_char() == ':' && p.spacing() == Spacing::Joint => {
            Shape::Callable
        }
        [Ident(name), ..] if name == "move" => Shape::Callable,
        [Ident(name), ..] => Shape::Phrase(name.clone()),
        [Punct(p), ..] if matches!(p.as_char(), '|' | ':' | '<') => Shape::Callable,
        _ => Shape::Other,
    }
}

fn punct(token: &TokenTree) -> Option<char> {
    match token {
        TokenTree::Punct(punct) => Some(punct.as_char()),
        _ => None,
    }
}
