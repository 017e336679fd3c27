//! Grammars in `.bnf` files: lines such as `S -> ( S ) S | ε`, analysed as they are written.

mod check;
mod read;

use std::ops::Range;

use derivant_automata_core::grammar::{Bnf, Nonterminal, ProductionId, Terminal};
use derivant_automata_core::parser::{AltId, Grammar, Lookahead};

pub use read::{read, spell_token};

use crate::Message;

/// A message at bytes of the file.
pub type BnfMessage = Message<Range<usize>>;

/// A file that has been read. Rule `n` of `grammar` is nonterminal `n` of `bnf`.
#[derive(Debug)]
pub struct BnfFile {
    pub bnf: Bnf,
    pub grammar: Grammar,
    /// Indexed by [`Nonterminal`], each where it first stands on the left.
    pub rules: Vec<Named>,
    /// Indexed by [`Terminal`], each where it first stands.
    pub tokens: Vec<Named>,
    /// For each rule, the comment lines right above it.
    pub comments: Vec<String>,
    /// Indexed by [`ProductionId`].
    places: Vec<Range<usize>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Named {
    pub name: String,
    pub place: Range<usize>,
}

impl BnfFile {
    pub fn token(&self, name: &str) -> Option<Terminal> {
        self.tokens.iter().position(|token| token.name == name).map(Terminal::new)
    }

    /// Lets every rule look this far.
    pub fn set_lookahead(&mut self, lookahead: Lookahead) {
        self.grammar.rules.iter_mut().for_each(|rule| rule.lookahead = lookahead);
    }

    /// Makes every rule that can either stop before `token` or take it, take it.
    pub fn set_greedy(&mut self, token: Terminal) {
        let alternatives = self.grammar.rules.iter_mut().flat_map(|rule| &mut rule.alternatives);
        alternatives.for_each(|alternative| alternative.greedy.push(token));
    }

    /// The token as the file would write it.
    pub fn spelled(&self, token: Terminal) -> String {
        let name = &self.tokens[token.index()].name;
        spell_token(name, self.rules.iter().any(|rule| rule.name == *name))
    }

    fn production(&self, id: AltId) -> ProductionId {
        self.bnf.productions_of(Nonterminal::new(id.rule.index()))[id.index]
    }
}
