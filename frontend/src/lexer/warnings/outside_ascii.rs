//! A rule that would be refused for never winning, if `\d`, `\w`, `\s` and case knew only ASCII.

use derivant_automata_core::regular::{Encoding, Pattern, RuleId, Syntax};

use crate::Diagnostic;
use crate::lexer::defines::Defines;
use crate::lexer::findings::{explain_losses, quote};
use crate::lexer::rule::{Kind, WrittenRule};
use crate::lexer::{CheckedLexer, Spelling};

pub fn find(lexer: &CheckedLexer, written: &[WrittenRule], defines: &Defines) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    if lexer.header.encoding() == Encoding::Bytes {
        return warnings;
    }
    // A `#[token("λ")]` alone is not worth a second search of the automaton.
    let may_match_ascii = |id: &RuleId| match &lexer.rule(*id).spelling {
        Spelling::Literal(text) => text.is_ascii(),
        Spelling::Regex(_) => true,
    };
    let suspects = (0..lexer.rules.len()).map(RuleId::new).filter(may_match_ascii).collect();
    for (id, by) in lexer.arbitration.losers_in_ascii(lexer.subsets.dfa(), suspects) {
        let rule = lexer.rule(id);
        let Some(sample) = &lexer.arbitration.samples[id.index()] else { continue };
        let winners = || by.iter().map(|&(winner, _)| lexer.rule(winner));
        let is_same_token = winners().all(|winner| winner.produces == rule.produces);
        // Such as `\p{L}+` behind `[a-zA-Z]+`, or a `.` that catches whatever is left.
        let is_fallback = winners().all(|it| it.rank.priority <= rule.rank.priority.max(0))
            && asks_for_more_than_ascii(&written[id.index()], defines);
        if !is_same_token && !is_fallback {
            let message =
                format!("{} wins only outside ASCII, as on {}", rule.label, quote(sample));
            warnings.push(explain_losses(Diagnostic::new(rule.place, message), lexer, rule, &by));
        }
    }
    warnings
}

/// Read as for bytes, a pattern loses just what Unicode added to it unasked.
fn asks_for_more_than_ascii(written: &WrittenRule, defines: &Defines) -> bool {
    if written.kind == Kind::Token {
        return !written.text.bytes.is_ascii();
    }
    let Some(regex) = defines.written_out(&written.text) else { return true };
    !Pattern::parse(regex.source(), Syntax::new(Encoding::Bytes)).is_ok_and(|it| it.is_ascii())
}
