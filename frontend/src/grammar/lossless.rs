//! The kinds of a lossless tree. The derive quotes them, and the command line uses them.

use derivant_automata_core::parser::{AltId, Grammar, RuleTypeId};

use super::Model;
use crate::{Diagnostic, Input};

pub struct Kinds {
    /// Skipped text, an error, each token, and then each variant of a rule type.
    pub names: Vec<String>,
    /// For each rule, the kind of each alternative.
    pub nodes: Vec<Vec<u16>>,
}

impl Kinds {
    pub fn new(
        grammar: &Grammar,
        tokens: impl Iterator<Item = String>,
        node_name: &dyn Fn(AltId) -> String,
    ) -> Self {
        let mut names = vec!["(skipped)".to_owned(), "(error)".to_owned()];
        names.extend(tokens);
        let mut nodes = vec![Vec::new(); grammar.rules.len()];
        for id in (0..nodes.len()).flat_map(|rule| grammar.alternatives_of(RuleTypeId::new(rule))) {
            let name = node_name(id);
            if id.index == 0 || names.last() != Some(&name) {
                names.push(name);
            }
            nodes[id.rule.index()].push(names.len() as u16 - 1);
        }
        Self { names, nodes }
    }

    /// That of an alternative's node.
    pub fn of(&self, id: AltId) -> u16 {
        self.nodes[id.rule.index()][id.index]
    }
}

impl Model {
    pub fn lossless_kinds(&self) -> Kinds {
        let lexer = &self.vocabulary;
        let tokens = lexer.tokens.iter().map(|token| format!("{}::{}", lexer.name, token.variant));
        Kinds::new(&self.grammar, tokens, &|id| self.alternative_name(id))
    }

    pub(super) fn lossless_error(&self) -> Option<Diagnostic> {
        let option = self.types[0].options.lossless.as_ref()?;
        (self.vocabulary.input == Input::Bytes).then(|| {
            let message =
                format!("a lossless tree holds text, and `{}` scans bytes", self.vocabulary.name);
            Diagnostic::new(option.span(), message)
                .help("take `bytes` off the lexer, or `lossless` off here")
        })
    }
}
