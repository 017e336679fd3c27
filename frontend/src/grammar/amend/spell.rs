//! Writes a rule in the notation that it was read from.

use derivant_automata_core::parser::{Lookahead, Precedence};
use syn::Member;

use crate::grammar::notation::{Atom, Cut, Part, Quantity, RuleSyntax, Target};
use crate::grammar::rule_type::Variant;

pub fn spell_lookahead(lookahead: Lookahead) -> String {
    if lookahead == Lookahead::ANY { "any".to_owned() } else { lookahead.tokens().to_string() }
}

pub fn spell_precedence(precedence: Precedence) -> String {
    format!("{} = {}", precedence.option(), precedence.level.0)
}

pub fn spell_atom(atom: &Atom) -> String {
    match atom {
        Atom::Text(text, _) => format!("{text:?}"),
        Atom::Name(path) => crate::grammar::spelled(path),
    }
}

pub fn spell_cut(cut: &Cut) -> String {
    match cut {
        Cut::Below(level, _) => format!("@{}", level.0),
        Cut::Without(atom) => format!(" - {}", spell_atom(atom)),
    }
}

/// `None` if it would leave out a tuple field before one that it has, which `_` cannot say.
pub fn spell_attribute(rule: &RuleSyntax, variant: &Variant) -> Option<String> {
    let is_unnamed = |&index: &usize| {
        let field = &variant.fields[index];
        matches!(field.member, Member::Unnamed(_))
            && field.layers().is_some()
            && field.trivia.is_none()
    };
    let unnamed = (0..variant.fields.len()).filter(is_unnamed).rev().collect();
    let mut arguments = vec![Speller { variant, unnamed }.sequence(&rule.parts)?];
    arguments.extend(rule.precedence.map(|(precedence, _)| spell_precedence(precedence)));
    arguments.extend(rule.greedy.iter().map(|(atom, _)| format!("greedy = {}", spell_atom(atom))));
    arguments.extend(rule.prefer.iter().map(ToString::to_string));
    Some(format!("#[rule({})]", arguments.join(", ")))
}

struct Speller<'a> {
    variant: &'a Variant,
    /// The fields that `_` has yet to stand for, the next one last.
    unnamed: Vec<usize>,
}

impl Speller<'_> {
    fn sequence(&mut self, parts: &[Part]) -> Option<String> {
        Some(parts.iter().map(|part| self.part(part)).collect::<Option<Vec<_>>>()?.join(" "))
    }

    /// As one thing, for `?`, `*` or `%` to apply to.
    fn grouped(&mut self, parts: &[Part]) -> Option<String> {
        let text = self.sequence(parts)?;
        let is_one = match parts {
            [Part::Symbol { .. }] => true,
            [Part::Choice(branches)] => optional(branches).is_none(),
            _ => false,
        };
        Some(if is_one { text } else { format!("({text})") })
    }

    fn part(&mut self, part: &Part) -> Option<String> {
        Some(match part {
            Part::Symbol { target: Some(target), atom: None, cuts } => {
                self.target(*target)? + &spell_cuts(cuts)
            }
            Part::Symbol { target: Some(target), .. } => {
                format!("{}:{}", self.target(*target)?, untargeted(part)?)
            }
            Part::Symbol { target: None, .. } => untargeted(part)?,
            Part::Choice(branches) => self.choice(branches)?,
            Part::Repeat { body, quantity, separator, trailing } => {
                let body =
                    self.grouped(body)? + if *quantity == Quantity::ZeroOrMore { "*" } else { "+" };
                if separator.is_empty() {
                    return Some(body);
                }
                format!(
                    "{body} {} {}",
                    if *trailing { "%%" } else { "%" },
                    self.grouped(separator)?
                )
            }
        })
    }

    fn choice(&mut self, branches: &[Vec<Part>]) -> Option<String> {
        if let Some(body) = optional(branches) {
            return Some(self.grouped(body)? + "?");
        }
        if let [only] = branches {
            return self.grouped(only);
        }
        let target = |branch: &Vec<Part>| match branch[..] {
            [Part::Symbol { target, atom: Some(_), .. }] => target,
            _ => None,
        };
        let is_for =
            |field: usize| branches.iter().all(|it| target(it).is_some_and(|it| it.field == field));
        let (prefix, spelled) = match target(&branches[0]).filter(|first| is_for(first.field)) {
            Some(target) => {
                (self.target(target)? + ":", branches.iter().map(|it| untargeted(&it[0])).collect())
            }
            None => (
                String::new(),
                branches.iter().map(|it| self.sequence(it)).collect::<Option<Vec<_>>>(),
            ),
        };
        Some(format!("{prefix}({})", spelled?.join(" | ")))
    }

    fn target(&mut self, target: Target) -> Option<String> {
        match &self.variant.fields[target.field].member {
            Member::Named(name) => Some(name.to_string()),
            Member::Unnamed(_) => (self.unnamed.pop()? == target.field).then(|| "_".to_owned()),
        }
    }
}

fn optional(branches: &[Vec<Part>]) -> Option<&[Part]> {
    match branches {
        [body, nothing] if nothing.is_empty() => Some(body),
        _ => None,
    }
}

fn spell_cuts(cuts: &[Cut]) -> String {
    cuts.iter().map(spell_cut).collect()
}

/// A symbol that names a token or a type, without its field.
fn untargeted(part: &Part) -> Option<String> {
    let Part::Symbol { atom: Some(atom), cuts, .. } = part else { return None };
    Some(spell_atom(atom) + &spell_cuts(cuts))
}
