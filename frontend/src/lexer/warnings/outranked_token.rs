//! A regex whose context holds almost everywhere, such as `[a-z]+\b`, takes the keywords.
//!
//! Context is meant to outrank a `#[token]` in a special place, such as before a `:`. So this is
//! reported only if the token loses in the most ordinary place of all, between two spaces.

use derivant_automata_core::regular::RuleId;
use derivant_base::text::printable;

use crate::Diagnostic;
use crate::lexer::{CheckedLexer, Rule, Spelling};

pub fn find(lexer: &CheckedLexer) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for (index, regex) in lexer.rules.iter().enumerate() {
        if regex.rank.is_literal || !regex.rank.has_context {
            continue;
        }
        let ids = (0..lexer.rules.len()).map(RuleId::new);
        let taken: Vec<_> = ids.filter_map(|id| taken(lexer, id, RuleId::new(index))).collect();
        if !taken.is_empty() {
            warnings.push(word(regex, &taken));
        }
    }
    warnings
}

/// The rule `id` and its text, if it is a `#[token]` that `rival` beats by context alone.
fn taken(lexer: &CheckedLexer, id: RuleId, rival: RuleId) -> Option<(&Rule, &[u8])> {
    let (token, regex) = (lexer.rule(id), lexer.rule(rival));
    let Spelling::Literal(text) = &token.spelling else { return None };
    if token.rank.priority != regex.rank.priority || token.produces == regex.produces {
        return None;
    }
    let dfa = lexer.subsets.dfa();
    let input = [b" ", &text[..], b" "].concat();
    let loses = token.modes.iter().any(|mode| {
        let visits = dfa.walk(dfa.starts()[mode.index()], &input, 1);
        let longest = visits.filter(|visit| lexer.winner(visit.state).is_some()).last();
        longest.is_some_and(|visit| {
            lexer.winner(visit.state) == Some(rival) && dfa.accepted(visit.state).contains(&id)
        })
    });
    loses.then_some((token, text))
}

fn word(regex: &Rule, taken: &[(&Rule, &[u8])]) -> Diagnostic {
    let (token, text) = taken[0];
    let (label, text) = (&regex.label, printable(text));
    let message = format!("`{text}` between spaces goes to {label}, not to {}", token.label);
    let mut note = "a rule whose context holds beats a `#[token]`".to_owned();
    if taken.len() > 1 {
        note += &format!(", and this one beats {} of them", taken.len());
    }
    let (lower, higher) =
        (regex.rank.priority.saturating_sub(1), regex.rank.priority.saturating_add(1));
    Diagnostic::new(regex.place, message).note(note).help(format!(
        "give {label} `priority = {lower}` to let tokens win, or `priority = {higher}` if this is meant"
    ))
}
