//! EBNF as plain BNF: a new nonterminal for each group and each loop.

use super::Rewritten;
use crate::grammar::{Nonterminal, Symbol};
use crate::parser::{Atom, Grammar, Item, Repeat};

/// Rule `n` becomes nonterminal `n`, and `EOF` the end of input. Options have no place in BNF.
///
/// # Panics
/// If the grammar has restrictions or soft keywords. Make it [`Plain`](crate::parser::Plain) first.
pub fn expand(grammar: &Grammar) -> Rewritten {
    assert!(grammar.restrictions.is_empty() && grammar.soft.is_empty(), "the grammar is not plain");
    let mut expanded = Rewritten::empty(grammar.terminals, grammar.rules.len());
    for (index, rule) in grammar.rules.iter().enumerate() {
        let owner = Nonterminal::new(index);
        for alternative in &rule.alternatives {
            let right = sequence(&mut expanded, owner, &alternative.items);
            expanded.rule_mut(owner).push(right);
        }
    }
    expanded
}

fn sequence(expanded: &mut Rewritten, owner: Nonterminal, items: &[Item]) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    for item in items {
        match item {
            Item::Atom(Atom::Token(token) | Atom::RestrictedToken(token, _), _) => {
                symbols.push((*token).into())
            }
            Item::Atom(Atom::Rule(rule) | Atom::RestrictedRule(rule, _), _) => {
                symbols.push(Nonterminal::new(rule.index()).into())
            }
            Item::Atom(Atom::End, _) => symbols.push(expanded.end().into()),
            Item::Mark(_) => {}
            Item::Choice(branches) if branches.len() == 1 => {
                symbols.extend(sequence(expanded, owner, &branches[0]));
            }
            Item::Choice(branches) => {
                let group = expanded.add_helper(owner);
                let rights = branches.iter().map(|branch| sequence(expanded, owner, branch));
                *expanded.rule_mut(group) = rights.collect();
                symbols.push(group.into());
            }
            Item::Repeat(repeat) => symbols.extend(rounds(expanded, owner, repeat)),
        }
    }
    symbols
}

/// `body more`, where `more → separator body more | ε`.
fn rounds(expanded: &mut Rewritten, owner: Nonterminal, repeat: &Repeat) -> Vec<Symbol> {
    let more = expanded.add_helper(owner);
    let round = [sequence(expanded, owner, &repeat.body), vec![more.into()]].concat();
    let separator = sequence(expanded, owner, &repeat.separator);
    let rule = expanded.rule_mut(more);
    rule.push([&separator[..], &round].concat());
    if repeat.trailing {
        rule.push(separator);
    }
    rule.push(Vec::new());
    round
}
