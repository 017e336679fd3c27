//! A plain BNF grammar with a name for every symbol.

use std::collections::HashSet;

use derivant_automata_core::grammar::{Bnf, Nonterminal, ProductionId, Symbol, Terminal};
use derivant_automata_core::parser::plan::Only;
use derivant_automata_core::parser::{Analysis, Origin, RuleTypeId};
use derivant_automata_core::textbook::Rewritten;
use unicode_width::UnicodeWidthStr;

use crate::console::Console;
use crate::subject::Subject;

/// A longer rule is written with a line for each alternative.
const WIDEST_RULE: usize = 100;

pub struct Listing {
    pub bnf: Bnf,
    /// Indexed by [`Nonterminal`].
    pub rules: Vec<String>,
    /// Indexed by [`Terminal`].
    pub tokens: Vec<String>,
}

impl Listing {
    /// A name that is taken gets primes, as in the textbook; past three, a number.
    pub fn new(bnf: Bnf, wishes: impl IntoIterator<Item = String>, tokens: Vec<String>) -> Self {
        let mut taken: HashSet<String> = tokens.iter().cloned().collect();
        let unique = |wish: String| {
            // In BNF a space ends a symbol, and `Pair<A, B>` has one.
            let wish = wish.replace(", ", ",");
            let primed = (0..=3).map(|primes| format!("{wish}{}", "'".repeat(primes)));
            let mut names = primed.chain((4..).map(|number| format!("{wish}'{number}")));
            names.find(|name| taken.insert(name.clone())).unwrap_or_default()
        };
        Self { bnf, rules: wishes.into_iter().map(unique).collect(), tokens }
    }

    pub fn rewritten(subject: &Subject, rewritten: &Rewritten) -> Self {
        let bnf = rewritten.to_bnf();
        let name = |left| subject.rule_name(RuleTypeId::new(rewritten.owner(left).index()));
        let names = bnf.nonterminals().map(name);
        Self::new(bnf, names, subject.token_symbols())
    }

    /// The grammar that the parser follows. Its first rule only puts the end of input after the start.
    pub fn flattened(subject: &Subject, analysis: &Analysis) -> Self {
        let flat = &analysis.flat;
        let mut parts = vec![0; subject.grammar().rules.len()];
        let name = |left: Nonterminal| match flat.origin(left) {
            Origin::Root => "$start".to_owned(),
            Origin::Rule(rule) => match analysis.plan.procedures[left.index() - 1].only {
                Only::Ranked(Some(rank)) => format!("{}@{}", subject.rule_name(rule), rank.level.0),
                _ => subject.rule_name(rule),
            },
            Origin::Part(rule) => {
                parts[rule.index()] += 1;
                format!("{}.{}", subject.rule_name(rule), parts[rule.index()])
            }
            Origin::After { goal, built, .. } => {
                format!("{}/{}", subject.rule_name(goal), subject.rule_name(built))
            }
        };
        Self::new(flat.bnf.clone(), flat.bnf.nonterminals().map(name), subject.token_symbols())
    }

    pub fn token(&self, token: Terminal) -> &str {
        self.tokens.get(token.index()).map_or("$", String::as_str)
    }

    pub fn symbol(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(token) => self.token(token),
            Symbol::Nonterminal(rule) => &self.rules[rule.index()],
        }
    }

    pub fn words(&self, symbols: &[impl Into<Symbol> + Copy]) -> Vec<&str> {
        symbols.iter().map(|&symbol| self.symbol(symbol)).collect()
    }

    pub fn phrase(&self, symbols: &[impl Into<Symbol> + Copy]) -> String {
        if symbols.is_empty() { "ε".to_owned() } else { self.words(symbols).join(" ") }
    }

    pub fn production(&self, id: ProductionId) -> String {
        let production = self.bnf.production(id);
        format!("{} → {}", self.symbol(production.left), self.phrase(&production.right))
    }

    /// Writes these rules as a `.bnf` file has them.
    pub fn print(&self, rules: &[Nonterminal], console: &mut Console) {
        for &left in rules {
            let ids = self.bnf.productions_of(left).iter();
            let rights: Vec<_> =
                ids.map(|&id| self.phrase(&self.bnf.production(id).right)).collect();
            let name = self.symbol(left);
            let mut rule = format!("{name} -> {}", rights.join(" | "));
            if rule.width() > WIDEST_RULE {
                rule = format!(
                    "{name} -> {}",
                    rights.join(&format!("\n{}  | ", " ".repeat(name.width())))
                );
            }
            console.line(rule);
        }
    }
}
