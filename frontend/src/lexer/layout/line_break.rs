//! The rule that finds the layout's line breaks, and the user's rules that would take them.

use derivant_automata_core::regular::{Dfa, RuleId, StateId};

use super::Written;
use crate::Diagnostic;
use crate::lexer::rule::{Kind, Options, WrittenRule};
use crate::lexer::text::Text;
use crate::lexer::{CheckedLexer, ModeId, Produces};

/// The rule, if there is a layout.
pub fn line_break(written: &Written) -> Option<WrittenRule> {
    let place = written.layout.as_ref()?.place;
    Some(WrittenRule {
        kind: Kind::Skip,
        text: Text { bytes: br"\r?\n".to_vec(), is_byte_string: false, place },
        label: "the layout's line break".to_owned(),
        produces: Produces::Skip,
        options: Options::default(),
        is_flawed: false,
    })
}

/// An error for each rule of `Initial` that matches a bare line break, in whatever context.
pub fn rivals_of_line_break(written: &Written, lexer: &CheckedLexer) -> Vec<Diagnostic> {
    if written.layout.is_none() {
        return Vec::new();
    }
    let dfa = lexer.subsets.dfa();
    let states = [states_after(dfa, b"\n"), states_after(dfa, b"\r\n")].concat();
    let is_rival = |&id: &RuleId| states.iter().any(|&state| dfa.accepted(state).contains(&id));
    let word = |id| {
        let rule = lexer.rule(id);
        let message = format!("{} matches a line break, which `layout` handles", rule.label);
        Diagnostic::new(rule.place, message).help(match rule.produces {
            Produces::Skip => r"leave line breaks out of it, as `[ \t]+` does",
            Produces::Token(_) => {
                "leave line breaks out of it; the layout's `newline` needs no rule"
            }
        })
    };
    let own_rules = (0..lexer.rules.len().saturating_sub(1)).map(RuleId::new);
    own_rules.filter(is_rival).map(word).collect()
}

fn states_after(dfa: &Dfa, text: &[u8]) -> Vec<StateId> {
    let mut states = dfa.past_tests(vec![dfa.starts()[ModeId::INITIAL.index()]]);
    for &byte in text {
        let class = dfa.alphabet().class_of(byte.into());
        states = dfa.past_tests(states.iter().map(|&state| dfa.next(state, class)).collect());
    }
    states
}
