//! An LR table's conflicts, in words.

use derivant_automata_core::grammar::{Terminal, TerminalSet};
use derivant_automata_core::textbook::lr::{Action, Approaches, Conflict, StateId, Table};
use serde_json::{Value, json};

use super::{LrGrammar, short};
use crate::finding::Finding;

/// A message lists so many tokens, and so many items that shift.
const SHOWN: usize = 6;

/// The unsettled cells of one state that have the same reductions, and all or none of them a shift.
pub struct Clash {
    has_shift: bool,
    state: usize,
    tokens: Vec<String>,
    /// Of the first token's cell.
    actions: Vec<String>,
    rivals: Vec<String>,
    /// A shortest input that leads to the state.
    input: Option<Vec<String>>,
}

impl LrGrammar<'_> {
    pub fn clashes(&self, table: &Table) -> impl Iterator<Item = Clash> {
        let approaches = Approaches::new(&self.listing.bnf, &table.automaton);
        let unsettled: Vec<&Conflict> = table.unsettled().collect();
        let mut groups: Vec<(Conflict, TerminalSet)> = Vec::new();
        for of_state in unsettled.chunk_by(|a, b| a.state == b.state) {
            let first = groups.len();
            for &conflict in of_state {
                let is_alike = |(other, _): &&mut (Conflict, _)| shape(other).eq(shape(conflict));
                match groups[first..].iter_mut().find(is_alike) {
                    Some((_, tokens)) => _ = tokens.insert(conflict.token),
                    None => groups.push((conflict.clone(), [conflict.token].into_iter().collect())),
                }
            }
        }
        groups.into_iter().map(move |(Conflict { state, token, left, .. }, tokens)| {
            let owned = |words: Vec<&str>| words.into_iter().map(String::from).collect();
            Clash {
                has_shift: matches!(left[0], Action::Shift(_)),
                state: state.index(),
                tokens: owned(self.tokens(&tokens)),
                actions: left.iter().copied().map(short).collect(),
                rivals: left
                    .iter()
                    .flat_map(|&action| self.rivals(table, (state, token), action))
                    .collect(),
                input: approaches.input(state).map(|input| owned(self.listing.words(&input))),
            }
        })
    }

    fn rivals(
        &self,
        table: &Table,
        (state, token): (StateId, Terminal),
        action: Action,
    ) -> Vec<String> {
        let bnf = &self.listing.bnf;
        match action {
            Action::Shift(_) => {
                let items = table.automaton.state(state).items.items(bnf).map(|(item, _)| item);
                let shifting = items.filter(|item| item.rest(bnf).first() == Some(&token.into()));
                shifting.take(SHOWN).map(|item| format!("shift, for {}", self.item(item))).collect()
            }
            Action::Reduce(production) => {
                vec![format!("reduce by {}", self.production(production))]
            }
            Action::Accept => vec!["accept".to_owned()],
        }
    }
}

/// Its actions, where all shifts are alike.
fn shape(conflict: &Conflict) -> impl Iterator<Item = Option<Action>> {
    conflict.left.iter().map(|&action| Some(action).filter(|it| !matches!(it, Action::Shift(_))))
}

impl Clash {
    pub fn has_shift(&self) -> bool {
        self.has_shift
    }

    fn kind(&self) -> &'static str {
        if self.has_shift { "shift/reduce" } else { "reduce/reduce" }
    }

    pub fn headline(&self) -> String {
        let (kind, Self { state, tokens, .. }) = (self.kind(), self);
        let more = if tokens.len() > SHOWN { " …" } else { "" };
        format!(
            "{kind} conflict in state {state} on {}{more}",
            tokens[..tokens.len().min(SHOWN)].join(" ")
        )
    }

    pub fn details(&self) -> Vec<String> {
        let input = self.input.iter().map(|input| {
            let words: Vec<&str> =
                input.iter().map(String::as_str).chain(["·", &self.tokens[0]]).collect();
            format!("reached by: {}", words.join(" "))
        });
        self.rivals.iter().cloned().chain(input).collect()
    }

    pub fn to_finding(&self) -> Finding {
        self.details().into_iter().fold(Finding::error(None, self.headline()), Finding::note)
    }

    pub fn to_json(&self) -> Value {
        let Self { state, tokens, actions, rivals, input, .. } = self;
        json!({
            "message": self.headline(), "kind": self.kind(), "state": state, "tokens": tokens,
            "actions": actions, "rivals": rivals, "input": input,
        })
    }
}
