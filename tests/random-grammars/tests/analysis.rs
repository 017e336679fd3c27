//! The analysis and its machine on many more random grammars than could be compiled.

use derivant_automata_core::grammar::{Clash, Terminal};
use derivant_automata_core::parser::{Analysis, Conflict, Cure, Grammar};
use derivant_random_grammars::derivation::{Sentence, derives};
use derivant_random_grammars::earley::Earley;
use derivant_random_grammars::random;
use fastrand::Rng;

fn analyses(seeds: std::ops::Range<u64>) -> impl Iterator<Item = (u64, Grammar, Analysis)> {
    seeds.filter_map(|seed| {
        let grammar = random::grammar(seed);
        Analysis::new(&grammar).ok().map(|analysis| (seed, grammar, analysis))
    })
}

/// An ambiguity that was settled silently would show as another tree than the derived one.
#[test]
fn a_grammar_without_conflicts_parses_as_it_was_declared() {
    let mut count = 0;
    for (seed, grammar, analysis) in
        analyses(0..2000).filter(|(.., analysis)| analysis.is_deterministic())
    {
        let (earley, mut rng) = (Earley::new(&grammar), Rng::with_seed(seed));
        for _ in 0..8 {
            let Some(sentence) = Sentence::random(&grammar, &mut rng) else { continue };
            let tree = analysis
                .machine()
                .parse(&sentence.tokens)
                .unwrap_or_else(|error| panic!("grammar {seed}: {error:?}"));
            let nodes: Vec<_> =
                tree.nodes().iter().map(|node| (node.alternative, node.tokens.end)).collect();
            assert_eq!(nodes, sentence.nodes, "grammar {seed}");

            let spoiled = sentence.spoiled(&mut rng);
            let error = analysis
                .machine()
                .parse(&spoiled)
                .err()
                .map(|error| (error.position, error.expected.iter().collect()));
            assert_eq!(error, earley.first_error(&spoiled), "grammar {seed} on {spoiled:?}");
            count += 1;
        }
    }
    assert!(count > 3000, "only {count} sentences");
}

#[test]
fn conflicts_are_as_they_claim() {
    let (mut ambiguous, mut by_lookahead, mut by_greedy, mut by_precedence) = (0, 0, 0, 0);
    for (seed, grammar, analysis) in
        analyses(0..700).filter(|(.., analysis)| !analysis.is_deterministic())
    {
        let conflicts = analysis.conflicts(&grammar);
        assert!(!conflicts.is_empty(), "grammar {seed}");
        for conflict in &conflicts {
            check_examples(seed, &grammar, conflict);
            if let Some(ambiguity) = &conflict.ambiguity {
                assert!(
                    ambiguity.trees.iter().all(|tree| derives(&grammar, tree, &ambiguity.input)),
                    "grammar {seed}"
                );
                ambiguous += 1;
            }
            match conflict.cure {
                Some(Cure::Lookahead(..)) => by_lookahead += 1,
                Some(Cure::Greedy(_)) => by_greedy += 1,
                Some(Cure::Precedence(_)) => by_precedence += 1,
                _ => {}
            }
        }
        if let [Conflict { cure: Some(cure), .. }] = &conflicts[..] {
            assert!(
                Analysis::new(&cure.apply(&grammar)).unwrap().is_deterministic(),
                "grammar {seed}: {cure:?}"
            );
        }
    }
    let counts = [ambiguous, by_lookahead, by_greedy, by_precedence];
    assert!(counts.iter().all(|&count| count > 5), "{counts:?}");
}

fn check_examples(seed: u64, grammar: &Grammar, conflict: &Conflict) {
    for reading in &conflict.readings {
        let example =
            reading.example.as_ref().unwrap_or_else(|| panic!("grammar {seed} has no example"));
        assert!(derives(grammar, &example.tree, &example.input), "grammar {seed}");
        let onward: Vec<Terminal> =
            example.input[example.position..].iter().copied().chain([grammar.end()]).collect();
        assert!(onward.starts_with(&conflict.shown), "grammar {seed}");
        let path: Vec<_> = example
            .tree
            .path_to(example.position)
            .iter()
            .map(|&id| example.tree.node(id).alternative)
            .collect();
        assert_eq!(path, [&example.above[..], &example.path].concat(), "grammar {seed}");
        if conflict.clash == Clash::FirstFirst && !reading.stops {
            assert_eq!(example.path[0], reading.alternative, "grammar {seed}");
        }
    }
}

/// `dadadad` has two trees in this grammar, which the search for its conflict alone does not find.
#[test]
fn any_is_not_offered_where_it_would_be_refused() {
    let grammar = random::grammar(690);
    let [conflict] = &Analysis::new(&grammar).unwrap().conflicts(&grammar)[..] else { panic!() };
    assert!(conflict.ambiguity.is_some(), "{conflict:?}");
    assert!(!matches!(conflict.cure, Some(Cure::Lookahead(..))), "{conflict:?}");
}
