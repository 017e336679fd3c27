//! Looks modes up by name, and checks that each can be entered and has rules.

use derivant_automata_core::regular;
use proc_macro2::Ident;

use super::rule::Options;
use super::{Header, ModeChange, ModeId, Rule, error_at};
use crate::{Diagnostic, nearest};

/// The modes in which a rule is active, and where it leads.
pub fn resolve(
    options: &Options,
    header: &Header,
    errors: &mut Vec<Diagnostic>,
) -> (Vec<ModeId>, Option<ModeChange>) {
    let mut find = |name: &Ident| {
        find(name, header).unwrap_or_else(|error| {
            errors.push(error);
            ModeId::INITIAL
        })
    };
    let mut modes: Vec<_> = options.modes.iter().map(&mut find).collect();
    if modes.is_empty() {
        modes.push(ModeId::INITIAL);
    }
    let change = options.mode_change.as_ref().map(|change| match change {
        ModeChange::Push(name) => ModeChange::Push(find(name)),
        ModeChange::Pop => ModeChange::Pop,
        ModeChange::Switch(name) => ModeChange::Switch(find(name)),
    });
    (modes, change)
}

pub fn find(name: &Ident, header: &Header) -> Result<ModeId, Diagnostic> {
    let found = header.mode_ids().find(|mode| header.modes[mode.index()] == *name);
    found.ok_or_else(|| unknown(name, header))
}

fn unknown(name: &Ident, header: &Header) -> Diagnostic {
    let error = error_at(name, format!("there is no mode `{name}`"));
    let known: Vec<_> = header.modes.iter().map(Ident::to_string).collect();
    match nearest(&name.to_string(), known.iter().map(String::as_str)) {
        Some(near) => error.help(format!("did you mean `{near}`?")),
        None => error.help(format!("declare it with `#[lexer(modes({name}))]`")),
    }
}

pub fn check(
    input: &syn::DeriveInput,
    header: &Header,
    rules: &[(Rule, regular::Rule)],
    errors: &mut Vec<Diagnostic>,
) {
    let rules_in =
        |mode| rules.iter().map(|(rule, _)| rule).filter(move |r| r.modes.contains(&mode));
    let has_variants = matches!(&input.data, syn::Data::Enum(data) if !data.variants.is_empty());
    let mut entered = vec![ModeId::INITIAL];
    let mut visited = 0;
    while let Some(&mode) = entered.get(visited) {
        for change in rules_in(mode).filter_map(|rule| rule.mode_change) {
            if let ModeChange::Push(next) | ModeChange::Switch(next) = change
                && !entered.contains(&next)
            {
                entered.push(next);
            }
        }
        visited += 1;
    }
    for mode in header.mode_ids() {
        let name = &header.modes[mode.index()];
        errors.extend(match (entered.contains(&mode), rules_in(mode).next().is_some()) {
            // All of its tokens come from some other source.
            (true, false) if rules.is_empty() && has_variants => None,
            (true, false) if rules.is_empty() => {
                Some(error_at(name, format!("`{}` has no rules", input.ident)).help(
                    "give it variants, with `#[token(\"..\")]` or `#[regex(\"..\")]` on them",
                ))
            }
            (true, false) => Some(
                error_at(
                    name,
                    format!("the mode `{name}` has no rules, so nothing could leave it"),
                )
                .help(format!("add `mode = {name}` to the rules that belong there")),
            ),
            (false, _) if header.bases.values().any(|&base| base == mode) => None,
            (false, true) if rules_in(ModeId::INITIAL).next().is_some() => Some(
                error_at(
                    name,
                    format!("the mode `{name}` is never entered, so its rules never run"),
                )
                .help(format!("add `push = {name}` or `switch = {name}` to a rule")),
            ),
            _ => None,
        });
    }
}
