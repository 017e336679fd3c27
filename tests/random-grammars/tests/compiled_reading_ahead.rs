//! Derived parsers for random grammars that read ahead or have restrictions, against the oracles.

mod outcome;

use derivant::ParseError;
use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{Analysis, Grammar};
use derivant_random_grammars::earley::Earley;
use derivant_random_grammars::forest::outline;
use derivant_random_grammars::notation::types;
use derivant_random_grammars::open::{Family, NAME};
use derivant_random_grammars::random::{TERMINALS, text};
use derivant_random_grammars::verdict::{inputs, lawful_trees, unbeaten};
use outcome::{Outcome, Parse, outcome};

#[allow(dead_code, deprecated, clippy::all)]
mod generated {
    use super::{Family, Parse, outcome};
    include!(concat!(env!("OUT_DIR"), "/open.rs"));
}

struct Case<'a> {
    name: String,
    family: Family,
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    input: Vec<Terminal>,
    outcome: Outcome,
}

/// How many cases `check` found something to check in.
fn count(check: impl Fn(Case) -> bool) -> usize {
    let mut count = 0;
    for &(family, seed, parse) in generated::ALL {
        let (grammar, analysis) = &family.grammar(seed).unwrap();
        let types = types(grammar);
        for input in inputs(family, grammar, seed, 30) {
            let name = format!("{family:?} {seed}: {types}\non {}", text(&input));
            let outcome = parse(&text(&input));
            count += usize::from(check(Case { name, family, grammar, analysis, input, outcome }));
        }
    }
    count
}

#[test]
fn an_input_gives_its_best_tree_and_the_interpreter_s() {
    let accepted = count(|Case { name, grammar, analysis, input, outcome, .. }| {
        let Some(trees) = lawful_trees(grammar, &input) else { return false };
        assert_eq!(outcome.strict.is_ok(), !trees.is_empty(), "{name}: {:?}", outcome.strict);
        let Ok(tree) = outcome.strict else { return false };
        let interpreted = outline(&analysis.machine().parse(&input).unwrap());
        let best = unbeaten(grammar, &trees);
        let same = best.iter().filter(|best| best.outline() == interpreted);
        let wanted: Vec<String> = same.map(|best| best.debug(grammar)).collect();
        assert!(wanted.contains(&tree), "{name} gives {tree}, and not one of {wanted:?}");
        assert_eq!((outcome.recovered, outcome.errors), (Some(tree), vec![]), "{name}");
        true
    });
    assert!(accepted > 400, "only {accepted} inputs");
}

fn place_and_expected(error: &ParseError) -> (usize, Vec<usize>) {
    let number = |expected: &derivant::Expected| match expected.text() {
        Some(text) => usize::from(text.as_bytes()[0] - b'a'),
        None if *expected == "Name" => NAME,
        None => TERMINALS,
    };
    (error.span().start, error.expected().iter().map(number).collect())
}

#[test]
fn an_error_is_where_earley_stops_and_expects_what_it_does() {
    let refused = count(|Case { name, family, grammar, analysis, input, outcome }| {
        let Err(error) = &outcome.strict else { return false };
        // Earley knows no precedence.
        let wanted = if family == Family::Operators {
            analysis
                .machine()
                .parse(&input)
                .err()
                .map(|it| (it.position, it.expected.iter().collect()))
        } else {
            Earley::new(grammar).first_error(&input)
        };
        let (position, expected) = wanted.unwrap_or_else(|| panic!("{name}: {error}"));
        let expected = expected.iter().map(|token| token.index()).collect();
        assert_eq!(place_and_expected(error), (position, expected), "{name}");
        true
    });
    assert!(refused > 400, "only {refused} inputs");
}

#[test]
fn recovery_begins_with_the_same_error_and_gives_a_tree_where_it_can() {
    let recovered = count(|Case { name, grammar, outcome, .. }| {
        let Outcome { strict: Err(first), recovered, errors } = outcome else { return false };
        assert_eq!(errors.first(), Some(&first), "{name}");
        assert!(errors.is_sorted_by_key(|error| error.span().start), "{name}: {errors:?}");
        // A way on that leads past an `EOF` may have no end.
        let must_recover = grammar.rules[0].has_error_value && !name.contains("EOF");
        assert!(recovered.is_some() || !must_recover, "{name}: {errors:?}");
        recovered.is_some()
    });
    assert!(recovered > 150, "only {recovered} trees");
}
