//! A plain BNF grammar with a name for every symbol.

use std::collections::HashSet;

use derivant_automata_core::grammar::{
    Bnf, Nonterminal, ProductionId, Symbol, Terminal, TerminalSet,
};
use derivant_automata_core::parser::plan::Only;
use derivant_automata_core::parser::{Analysis, Atom, Meaning, Origin, Plain, Restriction};
use derivant_automata_core::textbook::{Rewritten, expand};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use crate::console::Console;
use crate::finding::Finding;
use crate::subject::Subject;

/// A longer rule is written with a line for each alternative.
const WIDEST_RULE: usize = 100;

/// A name shows no more of a restriction than this many parts.
const MOST_CUTS: usize = 3;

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

    pub fn rewritten(subject: &Subject, plain: &Plain, rewritten: &Rewritten) -> Self {
        let bnf = rewritten.to_bnf();
        let name = |left| meaning_name(subject, &plain.meanings[rewritten.owner(left).index()]);
        let names = bnf.nonterminals().map(name);
        Self::new(bnf, names, subject.token_symbols())
    }

    pub fn as_written(subject: &Subject) -> Result<Self, Vec<Finding>> {
        let plain = subject.plain()?;
        Ok(Self::rewritten(subject, &plain, &expand(&plain.grammar)))
    }

    /// The grammar that the parser follows. Its first rule only puts the end of input after the start.
    pub fn flattened(subject: &Subject, analysis: &Analysis) -> Self {
        let flat = &analysis.flat;
        let mut parts = vec![0; subject.grammar().rules.len()];
        let procedures = procedures_of_rows(analysis);
        let name = |left: Nonterminal| {
            let procedure = &analysis.plan.procedures[procedures[left.index()]];
            let restricted = |rule| match rule == procedure.rule {
                true => subject.rule_name(rule) + &suffix(subject, &procedure.restriction),
                false => subject.rule_name(rule),
            };
            match flat.origin(left) {
                Origin::Root => "$start".to_owned(),
                Origin::Rule(rule) => {
                    subject.rule_name(rule)
                        + &level(procedure.only)
                        + &suffix(subject, &procedure.restriction)
                }
                Origin::Part(rule) => {
                    parts[rule.index()] += 1;
                    format!("{}.{}", restricted(rule), parts[rule.index()])
                }
                Origin::After { goal, built, .. } => {
                    format!("{}/{}", restricted(goal), subject.rule_name(built))
                }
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

    /// `fields`, with the production's two sides.
    pub fn production_json(&self, id: ProductionId, mut fields: Value) -> Value {
        let production = self.bnf.production(id);
        fields["left"] = json!(self.symbol(production.left));
        fields["right"] = json!(self.words(&production.right));
        fields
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

pub fn meaning_name(subject: &Subject, meaning: &Meaning) -> String {
    match meaning {
        Meaning::Rule(rule, only, restriction) => {
            subject.rule_name(*rule) + &level(*only) + &suffix(subject, restriction)
        }
        Meaning::Name(name, keywords) => soft_name(subject, *name, keywords),
    }
}

/// `Name+soft`, and then the soft keywords that are not among `keywords`.
pub fn soft_name(subject: &Subject, name: Terminal, keywords: &TerminalSet) -> String {
    let not_first = subject.grammar().keywords(Atom::Token(name)).difference(keywords);
    let left_out = suffix(subject, &Restriction { not_first, ..Restriction::default() });
    format!("{}+soft{left_out}", subject.token_variant(name))
}

fn level(only: Only) -> String {
    match only {
        Only::Ranked(Some(rank)) => format!("@{}", rank.level.0),
        Only::Ranked(None) | Only::Any => String::new(),
    }
}

/// `[@3-Struct]`. Tokens go by their variants, as a text could end a symbol of a `.bnf` file.
fn suffix(subject: &Subject, restriction: &Restriction) -> String {
    match &subject.cuts(restriction, |token| subject.token_variant(token))[..] {
        [] => String::new(),
        cuts if cuts.len() > MOST_CUTS => format!("[{}…]", cuts[..MOST_CUTS].concat()),
        cuts => format!("[{}]", cuts.concat()),
    }
}

/// For each nonterminal of the flat grammar, the index of the procedure that it is a part of.
fn procedures_of_rows(analysis: &Analysis) -> Vec<usize> {
    let (bnf, count) = (&analysis.flat.bnf, analysis.plan.procedures.len());
    let mut procedures = vec![None; bnf.nonterminals().len()];
    for procedure in 0..count {
        let mut waiting = vec![Nonterminal::new(procedure + 1)];
        while let Some(left) = waiting.pop() {
            if procedures[left.index()].replace(procedure).is_some() {
                continue;
            }
            for symbol in bnf.productions_of(left).iter().flat_map(|&id| &bnf.production(id).right)
            {
                if let Symbol::Nonterminal(inner) = *symbol
                    && inner.index() > count
                {
                    waiting.push(inner);
                }
            }
        }
    }
    procedures.into_iter().map(Option::unwrap_or_default).collect()
}
