//! What the analysis promises of a grammar that it accepts.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{Analysis, Grammar};

const STEPS: usize = 10;

/// Grows an input a token at a time, steered by `choices`. At each step the expected tokens must
/// be just those that the parser gets past, and there must be a way on. A rule that is
/// bound for `EOF` may have none, as `docs/limits.md` says.
pub fn check_expected_sets(analysis: &Analysis, grammar: &Grammar, choices: &[u8]) {
    let bnf = &analysis.flat.bnf;
    let has_eof = bnf.productions().iter().any(|it| it.right.contains(&bnf.end().into()));
    let mut input = Vec::new();
    for &choice in choices.iter().rev().take(STEPS) {
        let outcome = |token| analysis.machine().parse(&[&input[..], &[token]].concat());
        let (mut viable, mut expected) = (Vec::new(), None);
        for token in (0..grammar.terminals).map(Terminal::new) {
            match outcome(token) {
                Err(error) if error.position <= input.len() => {
                    assert_eq!(error.position, input.len(), "{input:?} then {token:?}");
                    expected = Some(error.expected);
                }
                _ => viable.push(token),
            }
        }
        let is_whole = analysis.machine().parse(&input).is_ok();
        assert!(is_whole || !viable.is_empty() || has_eof, "{input:?} leads nowhere");
        if let Some(expected) = expected {
            let end = is_whole.then_some(Terminal::new(grammar.terminals));
            assert!(expected.iter().eq(viable.iter().copied().chain(end)), "after {input:?}");
        }
        let Some(index) = usize::from(choice).checked_rem(viable.len()) else { return };
        input.push(viable[index]);
    }
}
