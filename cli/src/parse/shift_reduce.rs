//! `parse --lr`.

use derivant_automata_core::textbook::lr::{Action, Method, StateId, Table};

use super::Parser;
use super::refusal::Refusal;
use super::steps::{STACK_WIDTH, Steps, fitting};
use super::tree::Outline;
use crate::console::{Console, counted};
use crate::finding::Finding;
use crate::lr::{LrGrammar, class_name};
use crate::{Failure, Outcome};

/// So many conflicts are shown as the reason for not parsing.
const SHOWN: usize = 5;

/// A table without conflicts.
pub fn table<'a>(grammar: &'a LrGrammar, method: Method) -> Outcome<Table<'a>> {
    let table = grammar.table(method)?;
    let mut errors: Vec<_> =
        grammar.clashes(&table).take(SHOWN).map(|clash| clash.to_finding()).collect();
    if errors.is_empty() {
        return Ok(table);
    }
    let (class, conflicts) = (class_name(method), counted(table.unsettled().count(), "conflict"));
    errors.push(Finding::remark(format!(
        "the {class} table has {conflicts}; `tables --lr` shows it"
    )));
    Err(Failure::Findings(errors))
}

impl Parser<'_> {
    pub(super) fn shift_and_reduce(
        &self,
        grammar: &LrGrammar,
        table: &Table,
        console: &mut Console,
    ) -> Result<Outline, Refusal> {
        let mut trace = self.args.trace.then(|| Steps::new(self, console));
        let tokens = &self.tokens.kinds[..self.tokens.kinds.len() - 1];
        let verdict = table.parse(tokens, &mut |stack, position, action| {
            let Some(trace) = &mut trace else { return };
            let (action, detail) = match action {
                Some(Action::Shift(state)) => ("shift", state.index().to_string()),
                Some(Action::Reduce(production)) => ("reduce", grammar.production(production)),
                Some(Action::Accept) => ("accept", String::new()),
                None => ("error", String::new()),
            };
            trace.row(shown(grammar, table, stack), position, action, &detail);
        });
        trace.into_iter().for_each(Steps::finish);
        let (tree, taken_as) = grammar.augmented.tree(&verdict.map_err(Refusal::Expected)?);
        Ok(Outline::of_tree(&tree, &taken_as))
    }
}

/// Each state after the symbol that led to it, with the top last.
fn shown(grammar: &LrGrammar, table: &Table, stack: &[StateId]) -> String {
    let entry = |&state: &StateId| {
        let (item, _) = table.automaton.state(state).items.kernel[0];
        match grammar.listing.bnf.production(item.production).right[..item.dot].last() {
            Some(&symbol) => format!("{} {}", grammar.listing.symbol(symbol), state.index()),
            None => state.index().to_string(),
        }
    };
    let mut entries = fitting(stack.iter().rev().map(entry), STACK_WIDTH);
    entries.reverse();
    entries.join(" ")
}
