//! What the runtime needs beside a grammar's program. The derive quotes it, and the command line
//! runs it.

use derivant_automata_core::grammar::Nonterminal;
use derivant_automata_core::parser::{Analysis, RuleTypeId};
use derivant_base::recogniser::{Address, Program};

use super::Model;
use crate::{Opening, TokenInfo, TokenRole};

/// The runtime's `Tables`, with strings of its own.
pub struct RuntimeTables<'a> {
    pub program: Program<'a>,
    pub tokens: Vec<TokenNames>,
    pub names: Vec<(Address, String)>,
    pub replaceable: Vec<Address>,
    pub duties: Vec<u8>,
    pub openings: Vec<Opening>,
}

pub struct TokenNames {
    pub label: String,
    pub variant: String,
    pub text: Option<String>,
    /// The variant that it is a soft keyword of.
    pub soft: Option<u16>,
    pub is_layout: bool,
}

impl From<&TokenInfo> for TokenNames {
    fn from(token: &TokenInfo) -> Self {
        Self {
            label: token.label(),
            variant: token.variant.clone(),
            text: token.texts.first().cloned(),
            soft: token.soft.map(|name| name as u16),
            is_layout: token.role == TokenRole::Layout,
        }
    }
}

impl<'a> RuntimeTables<'a> {
    pub fn new(
        analysis: &'a Analysis,
        tokens: Vec<TokenNames>,
        name: &dyn Fn(RuleTypeId) -> Option<String>,
    ) -> Self {
        let assembly = analysis.assembly();
        let (mut names, mut replaceable) = (Vec::new(), Vec::new());
        for (index, procedure) in analysis.plan.procedures.iter().enumerate() {
            let entry = assembly.address(Nonterminal::new(index + 1));
            if let Some(name) = name(procedure.rule) {
                names.push((entry, name));
            }
            if procedure.unit.is_some() {
                replaceable.push(entry);
            }
        }
        Self {
            program: assembly.program(),
            tokens,
            names,
            replaceable,
            duties: Vec::new(),
            openings: Vec::new(),
        }
    }
}

impl Model {
    pub fn runtime_tables<'a>(&self, analysis: &'a Analysis) -> RuntimeTables<'a> {
        let tokens = self.vocabulary.tokens.iter().map(TokenNames::from).collect();
        let name = |rule: RuleTypeId| self.types[rule.index()].options.name.clone();
        let mut tables = RuntimeTables::new(analysis, tokens, &name);
        tables.openings.clone_from(&self.vocabulary.openings);
        if !self.grammar.layout.is_empty() {
            tables.duties = self.vocabulary.tokens.iter().map(|it| it.duty.encode()).collect();
        }
        tables
    }
}
