//! Finds the tokens that a rule names.

use derivant_automata_core::grammar::Terminal;
use syn::ext::IdentExt;

use super::notation::{Atom, END_OF_INPUT};
use super::rule_type::Variant;
use crate::{Diagnostic, TokenInfo, TokenRole, Vocabulary, nearest};

/// The variant that `atom` names, or all that have its text, or the end of input.
pub fn tokens(vocabulary: &Vocabulary, atom: &Atom) -> Vec<Terminal> {
    let name = match atom {
        Atom::Name(path) => path.get_ident().map(|name| name.unraw().to_string()),
        Atom::Text(..) => None,
    };
    let mut terminals = Vec::new();
    for (index, token) in vocabulary.tokens.iter().enumerate() {
        let is_meant = match atom {
            Atom::Text(text, _) => token.texts.contains(text),
            Atom::Name(_) => name.as_ref() == Some(&token.variant),
        };
        if is_meant {
            terminals.push(Terminal::new(index));
        }
    }
    if terminals.is_empty() && name.as_deref() == Some(END_OF_INPUT) {
        terminals.push(Terminal::new(vocabulary.tokens.len()));
    }
    terminals
}

pub fn unknown_token(vocabulary: &Vocabulary, atom: &Atom) -> Diagnostic {
    let lexer = &vocabulary.name;
    match atom {
        Atom::Text(text, span) => {
            let texts = vocabulary
                .tokens
                .iter()
                .flat_map(|token| &token.texts)
                .filter(|_| text.chars().count() > 2);
            let help = match nearest(text, texts.map(String::as_str)) {
                Some(near) => format!("did you mean {near:?}?"),
                None => format!(
                    "add a variant with `#[token({text:?})]` to `{lexer}`; a `#[regex]` token is written by its name"
                ),
            };
            Diagnostic::new(*span, format!("`{lexer}` has no token {text:?}")).help(help)
        }
        Atom::Name(path) => {
            let name = crate::grammar::spelled(path);
            let last = path.segments.last().map_or_else(String::new, |last| last.ident.to_string());
            let help = match nearest(
                &last,
                vocabulary.tokens.iter().map(|token| token.variant.as_str()),
            ) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!(
                    "add it to `{lexer}`; or, if it is a rule type, parse it into a field of that type"
                ),
            };
            Diagnostic::new(atom.place(), format!("`{lexer}` has no token `{name}`")).help(help)
        }
    }
}

/// A bare name may have been meant for a field too.
pub fn unknown_name(vocabulary: &Vocabulary, variant: &Variant, atom: &Atom) -> Diagnostic {
    let mut diagnostic = unknown_token(vocabulary, atom);
    if variant.fields.iter().any(|field| matches!(field.member, syn::Member::Named(_))) {
        diagnostic.message += ", and there is no such field";
    }
    diagnostic
}

pub fn trivia_token(vocabulary: &Vocabulary, atom: &Atom) -> Result<Terminal, Box<Diagnostic>> {
    let token = tokens(vocabulary, atom).first().copied();
    match token.and_then(|token| Some((token, vocabulary.tokens.get(token.index())?))) {
        Some((token, info)) if info.role == TokenRole::Trivia => Ok(token),
        Some((_, TokenInfo { variant, .. })) => {
            let error = Diagnostic::new(atom.place(), format!("`{variant}` is not trivia"));
            Err(Box::new(
                error.help(format!("add `#[lexer(trivia({variant}))]` to `{}`", vocabulary.name)),
            ))
        }
        None => Err(Box::new(unknown_token(vocabulary, atom))),
    }
}
