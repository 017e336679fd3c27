//! Grammars written as `S → a S | ε; ...`, for tests.
#![allow(dead_code, reason = "each test file uses its own part")]

use derivant_automata_core::grammar::{Bnf, Nonterminal, Symbol, Terminal, TerminalSet};

pub struct Named {
    pub bnf: Bnf,
    nonterminals: Vec<String>,
    terminals: Vec<String>,
}

impl Named {
    pub fn new(text: &str) -> Self {
        let rules: Vec<(&str, &str)> =
            text.split("; ").map(|rule| rule.split_once(" → ").unwrap()).collect();
        let nonterminals: Vec<String> = rules.iter().map(|(left, _)| (*left).to_owned()).collect();
        let mut terminals: Vec<String> =
            rules.iter().flat_map(|(_, right)| right.split(' ')).map(str::to_owned).collect();
        terminals.retain(|word| !nonterminals.contains(word) && word != "|" && word != "ε");
        terminals.sort();
        terminals.dedup();
        let mut named = Self { bnf: Bnf::new(terminals.len()), nonterminals, terminals };
        rules.iter().skip(1).for_each(|_| _ = named.bnf.add_nonterminal());
        for (left, right) in rules
            .iter()
            .flat_map(|(left, right)| right.split(" | ").map(move |right| (left, right)))
        {
            let symbol = |word: &str| {
                if named.terminals.iter().any(|known| known == word) {
                    Symbol::from(named.tokens(word)[0])
                } else {
                    named.nonterminal(word).into()
                }
            };
            let right: Vec<Symbol> =
                right.split(' ').filter(|&word| word != "ε").map(symbol).collect();
            named.bnf.add_production(named.nonterminal(left), right);
        }
        named
    }

    pub fn nonterminal(&self, name: &str) -> Nonterminal {
        Nonterminal::new(self.nonterminals.iter().position(|known| known == name).unwrap())
    }

    pub fn tokens(&self, text: &str) -> Vec<Terminal> {
        text.split_whitespace()
            .map(|word| {
                Terminal::new(self.terminals.iter().position(|known| known == word).unwrap())
            })
            .collect()
    }

    pub fn text(&self, tokens: &[Terminal]) -> String {
        tokens
            .iter()
            .map(|token| self.terminals.get(token.index()).map_or("$", String::as_str))
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// In alphabetical order.
    pub fn set(&self, set: &TerminalSet) -> String {
        let mut names: Vec<String> = set.iter().map(|terminal| self.text(&[terminal])).collect();
        names.sort();
        names.join(" ")
    }
}
