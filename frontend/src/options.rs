//! Reads the options of every attribute: `name`, `name = value` and `name(..)`.
//!
//! This works on raw tokens so that closures need no expression parser, and so that a mistake in
//! one argument does not hide those in the next. An attribute's reader matches on the name, asks
//! the [`Argument`] for the shape that it wants, and ends in [`Argument::unknown`].

use proc_macro2::{Delimiter, Ident, Spacing, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};

use crate::{Diagnostic, Place, nearest};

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

impl Shape {
    fn name(&self) -> Option<&Ident> {
        match self {
            Self::Bare(name) | Self::Phrase(name) => Some(name),
            Self::Assign(name, _) | Self::List(name, _) => Some(name),
            Self::Callable | Self::Other => None,
        }
    }
}

impl Argument {
    pub fn name(&self) -> Option<&Ident> {
        self.shape.name()
    }

    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(Place::of(&self.tokens), message)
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

    /// What follows the `=`, for a value whose reader words its own mistakes.
    pub fn value_with<T>(
        &self,
        usage: &str,
        read: impl FnOnce(ParseStream) -> syn::Result<T>,
    ) -> Result<T, Diagnostic> {
        let read_all = |input: ParseStream| {
            let value = read(input)?;
            if input.is_empty() {
                Ok(value)
            } else {
                Err(input.error("expected `,` between options"))
            }
        };
        match &self.shape {
            Shape::Assign(_, value) if !value.is_empty() => Ok(read_all.parse2(value.clone())?),
            _ => Err(self.expected(usage)),
        }
    }

    /// The arguments in the parentheses of `name(..)`.
    pub fn list(&self, usage: &str) -> Result<Vec<Self>, Diagnostic> {
        match &self.shape {
            Shape::List(_, list) => Ok(split(list.clone())),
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

    /// Fills `slot` with a bare name, unless an earlier argument has.
    pub fn set_flag(&self, slot: &mut Option<Ident>) -> Result<(), Diagnostic> {
        match &self.shape {
            Shape::Bare(name) => self.set(slot, name.clone()),
            _ => self.flag(),
        }
    }

    /// The error for an option that `owner` does not have, with no advice.
    pub fn not_of(&self, owner: &str) -> Diagnostic {
        match self.name() {
            Some(name) => Diagnostic::new(name.span(), format!("{owner} has no option `{name}`")),
            None => self.error("expected an option"),
        }
    }

    /// The same, offering the nearest of `known`, or else all of them.
    pub fn unknown(&self, owner: &str, known: &[&str]) -> Diagnostic {
        let error = self.not_of(owner);
        match self.nearest(known) {
            Some(near) => error.help(format!("did you mean `{near}`?")),
            None => error.note(format!("the options are `{}`", known.join("`, `"))),
        }
    }

    /// The one of `known` that this name may be a slip for.
    pub fn nearest<'a>(&self, known: &[&'a str]) -> Option<&'a str> {
        nearest(&self.name()?.to_string(), known.iter().copied())
    }

    pub fn name_text(&self) -> String {
        self.name().map(Ident::to_string).unwrap_or_default()
    }
}

/// What stands in the parentheses of `#[name(..)]`.
pub fn contents(attribute: &syn::Attribute, usage: &str) -> Result<TokenStream, Diagnostic> {
    match &attribute.meta {
        syn::Meta::List(list) => Ok(list.tokens.clone()),
        _ => Err(Diagnostic::new(Place::of(attribute), format!("expected `{usage}`"))),
    }
}

/// The arguments of `#[name(..)]`.
pub fn of_attribute(attribute: &syn::Attribute, usage: &str) -> Result<Vec<Argument>, Diagnostic> {
    contents(attribute, usage).map(split)
}

/// Reads every argument, whatever is wrong with the others, and gives the mistakes.
pub fn read_each(
    arguments: &[Argument],
    read: impl FnMut(&Argument) -> Result<(), Diagnostic>,
) -> Vec<Diagnostic> {
    arguments.iter().map(read).filter_map(Result::err).collect()
}

pub fn split(tokens: TokenStream) -> Vec<Argument> {
    split_by(tokens, argument_length)
}

/// Splits a list in which every argument begins with one of `known`. That tells exactly where
/// `name = closure` ends: at the first comma before such a name.
pub fn split_among(tokens: TokenStream, known: &[&str]) -> Vec<Argument> {
    let begins_option = |tokens: &[TokenTree]| match tokens.first() {
        Some(first) => shape(std::slice::from_ref(first))
            .name()
            .is_some_and(|name| known.iter().any(|option| name == option)),
        None => true,
    };
    split_by(tokens, |tokens| {
        if !is_assigned_a_closure(tokens) {
            return argument_length(tokens);
        }
        let ends_at =
            |&at: &usize| punct(&tokens[at]) == Some(',') && begins_option(&tokens[at + 1..]);
        (0..tokens.len()).find(ends_at).unwrap_or(tokens.len())
    })
}

fn is_assigned_a_closure(tokens: &[TokenTree]) -> bool {
    let [_, equals, first, ..] = tokens else { return false };
    let is_move = matches!(first, TokenTree::Ident(word) if word == "move");
    punct(equals) == Some('=') && (is_move || punct(first) == Some('|'))
}

fn split_by(tokens: TokenStream, length: impl Fn(&[TokenTree]) -> usize) -> Vec<Argument> {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let mut arguments = Vec::new();
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        let (first, after) = rest.split_at(length(rest));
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
        [Group(group), rest @ ..] if group.delimiter() == Delimiter::None => {
            shape(&group.stream().into_iter().chain(rest.iter().cloned()).collect::<Vec<_>>())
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

#[cfg(test)]
mod tests {
    use super::*;

    fn names(arguments: &[Argument]) -> Vec<String> {
        arguments.iter().map(Argument::name_text).collect()
    }

    #[test]
    fn a_comma_inside_a_value_does_not_end_it() {
        let text = r#"a, b = Map<K, V>, c = ("<" | ">"), d(e = 1, f), g = |x, y| x < y, h,"#;
        let arguments = split(text.parse().unwrap());
        assert_eq!(names(&arguments), ["a", "b", "c", "d", "g", "h"]);
        assert_eq!(names(&arguments[3].list("d(..)").unwrap()), ["e", "f"]);
    }

    #[test]
    fn a_closure_ends_before_the_next_known_option() {
        let text = "with = |x| x as Alias<A, B>, from = Map<K, V>, span";
        let arguments = split_among(text.parse().unwrap(), &["with", "from", "span"]);
        assert_eq!(names(&arguments), ["with", "from", "span"]);
    }

    #[test]
    fn a_name_may_come_from_a_macro_fragment() {
        let name = proc_macro2::Group::new(Delimiter::None, quote::quote!(left));
        let arguments = split(quote::quote!(#name = 1));
        assert_eq!(names(&arguments), ["left"]);
        assert_eq!(arguments[0].value::<syn::LitInt>("left = 1").unwrap().base10_digits(), "1");
    }
}
