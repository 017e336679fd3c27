//! `#[derive(Lexer)]`: attributes → rules → a DFA in which each state has one winner.
//!
//! Every stage reports into one list and leaves out what it could not read, so one build shows all
//! of an enum's mistakes, and none of them twice.

mod defines;
mod findings;
mod header;
mod inheritance;
#[cfg(feature = "tooling")]
mod interpret;
mod layout;
mod model;
mod modes;
mod openings;
mod outline;
mod patterns;
mod rule;
mod soft;
mod text;
mod variants;
mod warnings;

use std::cell::OnceCell;

use derivant_automata_core::regular::{
    self, Nfa, RuleId, TooLarge, arbitrate_with_overrides, determinize,
};
use syn::DeriveInput;

pub use derivant_base::layout::{Bracket, Item, Mark};
#[cfg(feature = "tooling")]
pub use interpret::{Interpreter, Outcome, ScanError, Step};
pub use layout::{Indents, Layout};
pub use model::{
    Backend, CheckedLexer, Header, ModeChange, ModeId, Produces, Rule, SoftKeywords, Spelling,
    Variant, VariantId,
};

use crate::{Diagnostic, Place};

/// How many modes may wait on the stack. The generated scanner's stack is given this size.
pub const MAX_MODE_DEPTH: usize = 256;

/// Reads and checks a token enum.
pub fn check(input: &DeriveInput) -> Result<CheckedLexer, Vec<Diagnostic>> {
    let mut errors = Vec::new();
    let settings = header::read(input, &mut errors);
    let (mut variants, mut written) = variants::read(input, &mut errors);
    soft::resolve(&mut variants, &written, &mut errors);
    written.splice(0..0, settings.skips);
    written.extend(layout::line_break(&settings.layout));
    let (trivia, layout) =
        layout::resolve(&settings.layout, input, &mut variants, &written, &mut errors);
    let defines = defines::Defines::check(&settings.defines, &settings.header, &mut errors);
    let resolve = |rule| patterns::resolve(rule, &settings.header, &defines, &mut errors);
    let mut rules: Vec<_> = written.iter().filter_map(resolve).collect();
    if errors.is_empty() {
        modes::check(input, &settings.header, &rules, &mut errors);
    }
    let errors_before_building = errors.len();
    let lexer = build_without_giants(input, &settings.header, &variants, &mut rules, &mut errors);
    let rivals = lexer.as_ref().map(|lexer| layout::rivals_of_line_break(&settings.layout, lexer));
    if let Some(rivals) = rivals.filter(|rivals| !rivals.is_empty()) {
        // The ties with the line break would say the same less clearly.
        errors.splice(errors_before_building.., rivals);
    }
    let Some(mut lexer) = lexer.filter(|_| errors.is_empty()) else { return Err(errors) };
    lexer.trivia = trivia;
    lexer.layout = layout;
    let patterns: Vec<_> = rules.into_iter().map(|(_, pattern)| pattern).collect();
    lexer.soft = soft::link(&lexer, &written, &patterns, &mut errors);
    if !errors.is_empty() {
        return Err(errors);
    }
    if !Diagnostic::are_warnings_allowed(&input.attrs) {
        lexer.warnings = warnings::find(&lexer, &written, &defines);
    }
    Ok(lexer)
}

/// As much of `#[lexer(..)]` as can be read, for standing in for a lexer that has mistakes.
pub fn header(input: &DeriveInput) -> Header {
    header::read(input, &mut Vec::new()).header
}

/// The name and the pattern of each `define`, as written.
pub fn defines(input: &DeriveInput) -> Vec<(String, String)> {
    let defines = header::read(input, &mut Vec::new()).defines;
    defines.iter().map(|(name, text)| (name.to_string(), text.shown())).collect()
}

/// Reports a rule that is too large and goes on without it, but only so often: each try is slow.
fn build_without_giants(
    input: &DeriveInput,
    header: &Header,
    variants: &[Variant],
    rules: &mut Vec<(Rule, regular::Rule)>,
    errors: &mut Vec<Diagnostic>,
) -> Option<CheckedLexer> {
    const TRIES: usize = 3;
    for _ in 0..TRIES {
        match build(input, header, variants, rules) {
            Ok(lexer) => {
                errors.extend(findings::word(&lexer));
                return Some(lexer);
            }
            Err(error) => {
                let (giant, _) = rules.remove(error.rule.index());
                errors.push(findings::too_large(&giant, error.limit));
            }
        }
    }
    None
}

fn build(
    input: &DeriveInput,
    header: &Header,
    variants: &[Variant],
    rules: &[(Rule, regular::Rule)],
) -> Result<CheckedLexer, TooLarge> {
    let (rules, patterns): (Vec<_>, Vec<_>) = rules.iter().cloned().unzip();
    let active_in = |mode| {
        let ids = (0..rules.len()).map(RuleId::new);
        ids.filter(|id| rules[id.index()].modes.contains(&mode)).collect()
    };
    let groups: Vec<_> = header.mode_ids().map(active_in).collect();
    let nfa = Nfa::new(header.encoding(), &patterns, &groups)?;
    let subsets = determinize(&nfa)?;
    let ranks: Vec<_> = rules.iter().map(|rule| rule.rank).collect();
    let overrides = |a: RuleId, b: RuleId| rules[a.index()].overrides(&rules[b.index()]);
    let arbitration = arbitrate_with_overrides(subsets.dfa(), &patterns, &ranks, overrides)?;
    Ok(CheckedLexer {
        name: input.ident.clone(),
        header: header.clone(),
        variants: variants.to_vec(),
        rules,
        soft: Vec::new(),
        trivia: Vec::new(),
        layout: None,
        warnings: Vec::new(),
        nfa,
        subsets,
        arbitration,
        minimal: OnceCell::new(),
    })
}

fn error_at(syntax: &impl quote::ToTokens, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Place::of(syntax), message)
}
