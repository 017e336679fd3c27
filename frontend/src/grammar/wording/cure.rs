//! A cure, as the attributes to write.

use derivant_automata_core::parser::{AltId, Cure, Lookahead};

use super::listed;
use crate::grammar::Model;

impl Model {
    pub(super) fn attributes_for(&self, cure: &Cure) -> String {
        match cure {
            Cure::Lookahead(rule, Lookahead::ANY) => format!(
                "to read on until they differ, add #[grammar(lookahead = any)] to `{}`",
                self.type_name(*rule)
            ),
            Cure::Prefer(id) => format!(
                "to always choose `{}`, add `prefer` to its rule",
                self.alternative_name(*id)
            ),
            Cure::Lookahead(rule, lookahead) => {
                let count = ["two", "three", "four"][lookahead.tokens() - 2];
                format!(
                    "{count} tokens tell them apart: add #[grammar(lookahead = {})] to `{}`",
                    lookahead.tokens(),
                    self.type_name(*rule)
                )
            }
            Cure::Greedy(hints) => {
                let changes = hints
                    .iter()
                    .map(|&(id, token)| (format!("`greedy = {}`", self.token_in_rule(token)), id));
                format!("to always go on, add {}", self.changes(changes))
            }
            Cure::Precedence(ranks) => {
                let option = |rank: &derivant_automata_core::parser::Precedence| {
                    if rank.associativity.is_some() { "left" } else { "prec" }
                };
                let changes = ranks
                    .iter()
                    .map(|(id, rank)| (format!("`{} = {}`", option(rank), rank.level.0), *id));
                format!(
                    "give each operator a precedence: add {}\nthen choose the levels (higher binds tighter), and `left`, `right` or `nonassoc`",
                    self.changes(changes)
                )
            }
        }
    }

    /// "`option` to the rule of `A` and `B`", for each option.
    fn changes(&self, changes: impl Iterator<Item = (String, AltId)>) -> String {
        let mut by_option: Vec<(String, Vec<String>)> = Vec::new();
        for (option, id) in changes {
            let name = format!("`{}`", self.alternative_name(id));
            match by_option.iter_mut().find(|(known, _)| *known == option) {
                Some((_, names)) => names.push(name),
                None => by_option.push((option, vec![name])),
            }
        }
        let phrase = |(option, names): &(String, Vec<String>)| {
            format!("{option} to the rule of {}", listed(names, "and"))
        };
        by_option.iter().map(phrase).collect::<Vec<_>>().join(", and ")
    }
}
