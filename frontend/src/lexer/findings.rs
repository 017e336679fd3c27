//! Words what the core finds wrong with a set of rules.

use derivant_automata_core::regular::{Finding, Limit, RuleId, Witness};

use super::{CheckedLexer, Rule};
use crate::Diagnostic;

pub fn word(lexer: &CheckedLexer) -> Vec<Diagnostic> {
    let word_one = |finding: &Finding| match finding {
        Finding::Tie { rules, witness } => tie(lexer.rule(rules[0]), lexer.rule(rules[1]), witness),
        Finding::Shadowed { rule, by } => shadowed(lexer, lexer.rule(*rule), by),
        Finding::Outrun(rule) => never_wins(lexer.rule(*rule))
            .note("wherever its context holds, a longer match takes in part of that context"),
        Finding::NeverMatches(rule) => never_matches(lexer.rule(*rule)),
    };
    lexer.arbitration.findings.iter().map(word_one).collect()
}

pub fn too_large(rule: &Rule, limit: Limit) -> Diagnostic {
    let message = format!("{} makes the scanner too large: the limit is {limit}", rule.label);
    let error = Diagnostic::new(rule.place, message);
    match limit {
        Limit::Contexts => error.help("let fewer rules with context match the same text"),
        _ => error
            .note("a count `{n}` copies its pattern n times, and after a loop can need 2ⁿ states")
            .help("match a simpler pattern, and check the rest in a callback"),
    }
}

fn tie(first: &Rule, second: &Rule, witness: &Witness) -> Diagnostic {
    let (a, b, text) = (&first.label, &second.label, quote(witness));
    let error = Diagnostic::new(second.place, format!("{a} and {b} both match {text}"));
    let is_plain = |rule: &Rule| !rule.rank.has_context && !rule.has_except;
    let error = if first.spelling == second.spelling && is_plain(first) && is_plain(second) {
        error.note("they have the same pattern").help("remove one of them, or change it")
    } else {
        let higher = first.rank.priority.saturating_add(1);
        error.note("neither is a special case of the other, so neither wins").help(format!(
            "add `priority = {higher}` to the one that should win, or change one of the patterns"
        ))
    };
    error.rival(first.place, format!("{a} ties with {b} on {text}"))
}

fn never_wins(rule: &Rule) -> Diagnostic {
    Diagnostic::new(rule.place, format!("{} can never win", rule.label))
}

fn shadowed(lexer: &CheckedLexer, rule: &Rule, by: &[(RuleId, Witness)]) -> Diagnostic {
    explain_losses(never_wins(rule), lexer, rule, by)
}

/// Adds which rules beat `rule`, and what to do about them.
pub fn explain_losses(
    finding: Diagnostic,
    lexer: &CheckedLexer,
    rule: &Rule,
    by: &[(RuleId, Witness)],
) -> Diagnostic {
    const MOST_LISTED: usize = 4;
    let line = |(winner, witness): &(RuleId, Witness)| {
        let winner = lexer.rule(*winner);
        format!("{} goes to {}, {}", quote(witness), winner.label, advantage(winner, rule))
    };
    let mut lines: Vec<_> = by.iter().take(MOST_LISTED).map(line).collect();
    if by.len() > MOST_LISTED {
        lines.push(format!("and the rest to {} more", by.len() - MOST_LISTED));
    }
    let top = by.iter().map(|&(winner, _)| lexer.rule(winner).rank.priority).max().unwrap_or(0);
    let help = match top > rule.rank.priority {
        true => format!("remove it, or give it `priority = {}`", top.saturating_add(1)),
        false => "remove it, or remove a rule that beats it".to_owned(),
    };
    finding.note(lines.join("\n")).help(help)
}

fn advantage(winner: &Rule, loser: &Rule) -> &'static str {
    if winner.rank.priority != loser.rank.priority {
        "whose priority is higher"
    } else if winner.rank.has_context != loser.rank.has_context {
        "whose context holds there"
    } else if winner.rank.is_literal != loser.rank.is_literal {
        "as a `#[token]` beats a regex"
    } else if winner.overrides(loser) {
        "in a mode that only inherits this rule"
    } else {
        "which is more specific"
    }
}

fn never_matches(rule: &Rule) -> Diagnostic {
    let error = Diagnostic::new(rule.place, format!("{} can never match", rule.label));
    error.note(match (rule.has_except, rule.rank.has_context) {
        (true, _) => "its `except` leaves nothing of it",
        (false, true) => "its anchors or its context cannot hold where they stand",
        (false, false) => "it needs a character from a class that is empty",
    })
}

pub fn quote(Witness { before, text, after }: &Witness) -> String {
    match (before.symbols().is_empty(), after.symbols().is_empty()) {
        (true, true) => format!("`{text}`"),
        (false, true) => format!("`{text}` after `{before}`"),
        (true, false) => format!("`{text}` before `{after}`"),
        (false, false) => format!("`{text}` between `{before}` and `{after}`"),
    }
}
