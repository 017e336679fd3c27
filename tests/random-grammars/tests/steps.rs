//! Reading ahead takes linear time, even where each nested bracket is decided only at its end.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{
    Alternative, Analysis, Atom, Grammar, Item, Lookahead, Rule, RuleTypeId,
};
use derivant_base::recogniser::{Budget, Kind, ReadAhead, follow};

const TOKENS: &str = "x()!?,";

fn terminal(letter: char) -> Terminal {
    Terminal::new(TOKENS.find(letter).unwrap())
}

/// A digit stands for a rule. Rivals are types of their own, so that they are not factored.
fn analysis(rules: &[&[&str]]) -> Analysis {
    let item = |letter: char| match letter.to_digit(10) {
        Some(rule) => Item::Atom(Atom::Rule(RuleTypeId::new(rule as usize)), None),
        None => Item::Atom(Atom::Token(terminal(letter)), None),
    };
    let alternative =
        |text: &&str| Alternative { items: text.chars().map(item).collect(), ..Default::default() };
    let rule = |texts: &&[&str]| Rule {
        alternatives: texts.iter().map(alternative).collect(),
        lookahead: Lookahead::ANY,
        ..Rule::default()
    };
    let analysis = Analysis::new(&Grammar::new(TOKENS.len(), rules.iter().map(rule).collect()));
    analysis.ok().filter(Analysis::is_deterministic).unwrap()
}

fn steps(analysis: &Analysis, text: &str) -> usize {
    let kinds: Vec<Kind> = text.chars().map(|it| analysis.flat.kind(terminal(it))).collect();
    let token = |position: usize| kinds.get(position).copied().unwrap_or(Kind::END);
    let mut read_ahead = ReadAhead::new(Budget::new(kinds.len(), usize::MAX));
    follow(analysis.assembly().program(), &mut read_ahead, &token, &mut |_| {}).unwrap();
    let read = read_ahead.tokens_read();
    assert!((kinds.len() / 2..=kinds.len() + 1).contains(&read), "{read} of {}", kinds.len());
    read_ahead.steps()
}

/// Each further hundred brackets cost the same.
fn assert_linear(rules: &[&[&str]], open: &str, close: &str) {
    let analysis = analysis(rules);
    let [one, two, three] = [100, 200, 300]
        .map(|depth| steps(&analysis, &format!("{}x{}", open.repeat(depth), close.repeat(depth))));
    assert_eq!(three - two, two - one, "{one}, {two} and {three} steps");
    assert!(one < 25 * 100 * (open.len() + close.len()), "{one} steps");
}

#[test]
fn rivals_that_hold_the_same_type() {
    let rules: &[&[&str]] = &[&["x", "1", "2"], &["(0)!"], &["(0)?"]];
    assert_linear(rules, "(", ")!");
    assert_linear(rules, "(", ")?");
}

#[test]
fn a_pattern_beside_an_expression_at_every_level() {
    let rules: &[&[&str]] = &[&["x", "(0)", "(0,0)", "1!"], &["(2)", "(2,2)"], &["x", "1"]];
    assert_linear(rules, "(", ")");
    assert_linear(rules, "(x,", ")");
}
