//! What is reported as reached by no input, against the parser's runs on random sentences.

use std::collections::HashSet;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{
    AltId, Analysis, Associativity, Grammar, Level, Precedence, RuleTypeId,
};
use derivant_random_grammars::derivation::Sentence;
use derivant_random_grammars::random::{self, TERMINALS};
use fastrand::Rng;

/// A random grammar whose conflicts are settled by force.
fn forced(seed: u64, rng: &mut Rng) -> Grammar {
    let mut grammar = random::grammar(seed);
    for alternative in grammar.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        alternative.greedy = (0..TERMINALS).map(Terminal::new).collect();
        if rng.u8(..3) == 0 {
            let level = rng.u16(..3);
            let ways = [Associativity::Left, Associativity::Right, Associativity::Neither];
            let associativity = Some(ways[usize::from(level)]);
            alternative.precedence = Some(Precedence { level: Level(level), associativity });
        }
    }
    grammar
}

#[test]
fn no_input_builds_what_is_reported() {
    let (mut reported, mut built_in_all) = (0, 0);
    for seed in 0..3_000 {
        let mut rng = Rng::with_seed(seed);
        let grammar = forced(seed, &mut rng);
        let Some(analysis) = Analysis::new(&grammar).ok().filter(Analysis::is_deterministic) else {
            continue;
        };
        let unreached = analysis.unreached(&grammar);
        if unreached.is_empty() {
            continue;
        }
        // The parser takes only sentences of the rules, though it may give them another tree.
        let mut built: HashSet<AltId> = HashSet::new();
        for _ in 0..100 {
            let Some(sentence) = Sentence::random(&grammar, &mut rng) else { continue };
            if let Ok(tree) = analysis.machine().parse(&sentence.tokens) {
                built.extend(tree.nodes().iter().map(|node| node.alternative));
            }
        }
        for unreached in &unreached {
            assert!(!built.contains(&unreached.alternative), "grammar {seed}: {unreached:?}");
        }
        reported += unreached.len();
        built_in_all += built.len();
    }
    assert!(reported > 30 && built_in_all > 30, "{reported} reported, {built_in_all} built");
}

#[test]
fn options_that_settle_nothing_leave_all_reached() {
    let mut count = 0;
    for seed in 0..1_000 {
        let mut grammar = random::grammar(seed);
        if !Analysis::new(&grammar).is_ok_and(|analysis| analysis.is_deterministic()) {
            continue;
        }
        // Any precedence makes the search run, and on a rule without recursion it does nothing.
        let mut alternatives = grammar.alternatives_of(RuleTypeId::new(0));
        let Some(id) = alternatives.find(|&id| grammar.alternative(id).rules().is_empty()) else {
            continue;
        };
        let precedence = Precedence { level: Level(1), associativity: None };
        grammar.alternative_mut(id).precedence = Some(precedence);
        assert_eq!(Analysis::new(&grammar).unwrap().unreached(&grammar), [], "grammar {seed}");
        count += 1;
    }
    assert!(count > 50, "only {count} grammars");
}
