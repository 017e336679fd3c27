//! What a start symbol uses, and the warnings for what none does.

use std::collections::HashSet;

use derivant_automata_core::grammar::{Terminal, TerminalSet};
use derivant_automata_core::parser::{Grammar, Item, RuleTypeId};
use derivant_frontend::Diagnostic;

use crate::finding::{Finding, Site};

pub fn unreached(site: Option<Site>, name: &str) -> Finding {
    Finding::warning(site, format!("no start symbol reaches `{name}`"))
}

/// Whether the token is marked as one that no rule is meant to use, such as a reserved word.
pub fn may_be_unused(lexer: &syn::DeriveInput, token: &syn::Ident) -> bool {
    let syn::Data::Enum(data) = &lexer.data else { return false };
    let variant = data.variants.iter().find(|variant| variant.ident == *token);
    variant.is_some_and(|variant| Diagnostic::is_allowed(&variant.attrs, &["unused", "dead_code"]))
}

pub fn unused_token(
    token: Terminal,
    usages: &[Usage],
    site: Option<Site>,
    name: &str,
) -> Option<Finding> {
    if usages.iter().any(|usage| usage.tokens.contains(token)) {
        None
    } else if !usages.iter().any(|usage| usage.as_names.contains(token)) {
        let warning = Finding::warning(site, format!("no rule uses the token `{name}`"));
        let warning = warning.note("an input that has it is always refused");
        Some(warning.help("if that is meant, mark the variant `#[allow(unused)]`"))
    } else if usages.iter().any(|usage| usage.left_out.contains(token)) {
        None
    } else {
        let message = format!("the soft keyword `{name}` is only ever taken as a name");
        Some(
            Finding::warning(site, message).help("write it in a rule, or remove it from the lexer"),
        )
    }
}

/// What a start symbol reaches.
#[derive(Default)]
pub struct Usage {
    pub rules: HashSet<RuleTypeId>,
    /// Those that a rule spells out.
    pub tokens: TerminalSet,
    /// The soft keywords that some name takes.
    as_names: TerminalSet,
    /// Those that stand after a `-`.
    left_out: TerminalSet,
}

impl Usage {
    pub fn of(grammar: &Grammar) -> Self {
        let mut usage = Self { rules: HashSet::from([grammar.start]), ..Self::default() };
        let mut waiting = vec![grammar.start];
        while let Some(rule) = waiting.pop() {
            for alternative in &grammar.rule(rule).alternatives {
                Item::walk(&alternative.items, &mut |item| {
                    let Item::Atom(atom, _) = *item else { return };
                    if let Some(token) = atom.token() {
                        usage.tokens.insert(token);
                        usage.as_names.insert_all(&grammar.keywords(atom));
                    }
                    if let Some(restriction) = grammar.restriction(atom) {
                        usage.left_out.insert_all(&restriction.not_first);
                    }
                    if let Some(inner) = atom.rule()
                        && usage.rules.insert(inner)
                    {
                        waiting.push(inner);
                    }
                });
            }
        }
        usage
    }
}
