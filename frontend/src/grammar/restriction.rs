//! What the `@N` and `- ..` after a symbol leave out of it.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{self as core, AltId, Restriction, RuleTypeId};
use syn::ext::IdentExt;

use super::notation::{Atom, Cut};
use super::rule_type::RuleType;
use super::token_names::{tokens, unknown_token};
use crate::{Diagnostic, Vocabulary, nearest};

pub fn read(
    cuts: &[Cut],
    symbol: core::Atom,
    types: &[RuleType],
    vocabulary: &Vocabulary,
) -> Result<Restriction, Box<Diagnostic>> {
    let mut restriction = Restriction::default();
    for cut in cuts {
        match (cut, symbol.rule()) {
            (&Cut::Below(level, _), Some(_)) => {
                restriction.floor = restriction.floor.max(Some(level))
            }
            (&Cut::Below(_, span), None) => {
                let this = if symbol == core::Atom::End { "the end of input" } else { "a token" };
                let message =
                    format!("`@` leaves operators out of a rule type, and this is {this}");
                return Err(Box::new(Diagnostic::new(span, message)));
            }
            (Cut::Without(atom), Some(rule)) => {
                leave_out(atom, rule, &types[rule.index()], vocabulary, &mut restriction)?
            }
            (Cut::Without(atom), None) => {
                for keyword in keywords(atom, symbol.token(), vocabulary)? {
                    restriction.not_first.insert(keyword);
                }
            }
        }
    }
    restriction.without.sort();
    restriction.without.dedup();
    Ok(restriction)
}

/// A name is a variant of the type if it has one, and otherwise a token that it may not begin with.
fn leave_out(
    atom: &Atom,
    rule: RuleTypeId,
    rule_type: &RuleType,
    vocabulary: &Vocabulary,
    restriction: &mut Restriction,
) -> Result<(), Box<Diagnostic>> {
    let variants: Vec<String> = rule_type
        .variants
        .iter()
        .filter_map(|it| Some(it.name.as_ref()?.unraw().to_string()))
        .collect();
    let name = variant_name(atom, rule_type);
    if let Some(variant) = variants.iter().position(|it| Some(it) == name.as_ref()) {
        if rule_type.error_variant() == Some(variant) {
            let message = "the error variant is never parsed, so it cannot be left out";
            return Err(Box::new(Diagnostic::new(atom.place(), message)));
        }
        let own = rule_type.rules().enumerate().filter(|(_, (owner, _))| *owner == variant);
        restriction.without.extend(own.map(|(index, _)| AltId { rule, index }));
        return Ok(());
    }
    let first = real_tokens(atom, vocabulary)?;
    match name {
        _ if !first.is_empty() => {
            _ = restriction.not_first.insert_all(&first.into_iter().collect())
        }
        None => return Err(Box::new(unknown_token(vocabulary, atom))),
        Some(name) => {
            let message = format!(
                "`{}` has no variant `{name}`, and `{}` no such token",
                rule_type.name.unraw(),
                vocabulary.name
            );
            let help = match nearest(&name, variants.iter().map(String::as_str)) {
                Some(near) => format!("did you mean `{near}`?"),
                None => "`-` leaves out a variant of the type before it, or a token that it could begin with".to_owned(),
            };
            return Err(Box::new(Diagnostic::new(atom.place(), message).help(help)));
        }
    }
    Ok(())
}

/// The tokens that `atom` stands for, if any. The end of input is none to leave out.
fn real_tokens(atom: &Atom, vocabulary: &Vocabulary) -> Result<Vec<Terminal>, Box<Diagnostic>> {
    let meant = tokens(vocabulary, atom);
    if meant.iter().any(|token| token.index() >= vocabulary.tokens.len()) {
        let error = Diagnostic::new(atom.place(), "`-` cannot leave out the end of input");
        return Err(Box::new(error.help("it takes a variant, or a token that could come first")));
    }
    Ok(meant)
}

/// Of `V`, `Type::V` or `Self::V`.
fn variant_name(atom: &Atom, rule_type: &RuleType) -> Option<String> {
    let Atom::Name(path) = atom else { return None };
    let mut names = path.segments.iter().rev().map(|segment| &segment.ident);
    let name = names.next()?;
    let is_own = names.next().is_none_or(|owner| *owner == rule_type.name || owner == "Self");
    is_own.then(|| name.unraw().to_string())
}

/// The soft keywords of `name` that `atom` stands for.
fn keywords(
    atom: &Atom,
    name: Option<Terminal>,
    vocabulary: &Vocabulary,
) -> Result<Vec<Terminal>, Box<Diagnostic>> {
    let mut meant = real_tokens(atom, vocabulary)?;
    let Some(first) = meant.first().and_then(|token| vocabulary.tokens.get(token.index())) else {
        return Err(Box::new(unknown_token(vocabulary, atom)));
    };
    let Some(name) = name else {
        return Err(Box::new(Diagnostic::new(
            atom.place(),
            "nothing can be left out of the end of input",
        )));
    };
    meant.retain(|token| vocabulary.tokens[token.index()].soft == Some(name.index()));
    if meant.is_empty() {
        let name = &vocabulary.tokens[name.index()].variant;
        let message =
            format!("{} is no soft keyword of `{name}`, so it is left out already", first.label());
        let help = format!(
            "remove it here, or add `soft = {name}` to the `#[token]` of `{}`",
            first.variant
        );
        return Err(Box::new(Diagnostic::new(atom.place(), message).help(help)));
    }
    Ok(meant)
}
