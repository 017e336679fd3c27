//! The pairs of tokens that are balanced in whatever a rule matches.

use crate::grammar::Terminal;
use crate::parser::{Grammar, Item};

/// For each terminal, the one that closes it. No token is in two pairs.
pub fn closers(grammar: &Grammar) -> Vec<Option<Terminal>> {
    let mut places = Places { of_token: vec![Vec::new(); grammar.terminals], sequences: 0 };
    for alternative in grammar.rules.iter().flat_map(|rule| &rule.alternatives) {
        places.note(&alternative.items);
    }
    let mut places = places.of_token;
    for soft in &grammar.soft {
        places[soft.keyword.index()].clear();
        places[soft.name.index()].clear();
    }
    let mut closers = vec![None; places.len()];
    for opener in 0..places.len() {
        if let Some(closer) = places.iter().position(|other| closes(&places[opener], other)) {
            closers[opener] = Some(Terminal::new(closer));
            places[opener].clear();
            places[closer].clear();
        }
    }
    closers
}

/// A sequence of items, and an index into it.
type Place = (usize, usize);

struct Places {
    of_token: Vec<Vec<Place>>,
    sequences: usize,
}

impl Places {
    fn note(&mut self, items: &[Item]) {
        let sequence = self.sequences;
        self.sequences += 1;
        for (index, item) in items.iter().enumerate() {
            if let Item::Atom(atom, _) = item
                && let Some(token) = atom.token()
            {
                self.of_token[token.index()].push((sequence, index));
            }
        }
        items.iter().flat_map(Item::parts).for_each(|part| self.note(part));
    }
}

/// Whether each of `closers` comes after its opener in one sequence, with something between them.
fn closes(openers: &[Place], closers: &[Place]) -> bool {
    let pairs = || openers.iter().zip(closers);
    openers.len() == closers.len()
        && pairs().all(|(open, close)| open.0 == close.0 && open.1 < close.1)
        && pairs().any(|(open, close)| open.1 + 1 < close.1)
}
