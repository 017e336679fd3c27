//! Walks all the ASCII spellings of a `#[token]` through a DFA at once.
//!
//! Spellings that lead to the same states are merged, so n letters do not cost 2ⁿ walks.

use std::collections::BTreeSet;

use derivant_automata_core::regular::{Case, Dfa, StateId};

use crate::lexer::{ModeId, Rule, Spelling};

const MOST_SPELLINGS: usize = 4096;

/// One spelling, which stands for all that the DFA cannot tell from it.
pub struct Walk {
    pub text: Vec<u8>,
    /// Where it leads, in every mode and context.
    pub ends: Vec<End>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct End {
    pub mode: ModeId,
    pub state: StateId,
}

/// The spelling as written comes first. `None` if there are too many.
pub fn of(dfa: &Dfa, rule: &Rule) -> Option<Vec<Walk>> {
    let Spelling::Literal(text) = &rule.spelling else { return Some(Vec::new()) };
    let starts = (0..=u8::MAX).zip(dfa.starts());
    let starts = starts.map(|(mode, &state)| End { mode: ModeId(mode), state });
    let mut walks = vec![Walk { text: text.clone(), ends: past_tests(dfa, starts.collect()) }];
    let mut at = 0;
    while let Some((symbol, length)) = dfa.alphabet().encoding().first(&text[at..]) {
        let step = |walk: &Walk, symbol| {
            let class = dfa.alphabet().class_of(symbol);
            let next =
                walk.ends.iter().map(|&end| End { state: dfa.next(end.state, class), ..end });
            Walk { text: walk.text.clone(), ends: past_tests(dfa, next.collect()) }
        };
        let mut next: Vec<_> = walks.iter().map(|walk| step(walk, symbol)).collect();
        if rule.case != Case::Exact && text[at].is_ascii_alphabetic() {
            const CASE_BIT: u8 = 0x20;
            let other_case = text[at] ^ CASE_BIT;
            for walk in &walks {
                let mut other = step(walk, other_case.into());
                other.text[at] = other_case;
                next.push(other);
            }
        }
        let mut seen = BTreeSet::new();
        next.retain(|walk| seen.insert(walk.ends.clone()));
        if next.len() > MOST_SPELLINGS {
            return None;
        }
        walks = next;
        at += length;
    }
    Some(walks)
}

fn past_tests(dfa: &Dfa, ends: Vec<End>) -> Vec<End> {
    let past = |end: End| {
        dfa.past_tests(vec![end.state]).into_iter().map(move |state| End { state, ..end })
    };
    let mut ends: Vec<_> = ends.into_iter().flat_map(past).collect();
    ends.sort_unstable();
    ends.dedup();
    ends
}
