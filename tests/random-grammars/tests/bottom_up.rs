//! The LR family on random grammars, against Earley's recogniser and the derivations that made the inputs.

use std::collections::HashSet;

use derivant_automata_core::grammar::{Symbol, Terminal};
use derivant_automata_core::parser::{Analysis, Grammar, Lookahead, Plain};
use derivant_automata_core::textbook::lr::{
    Approaches, Augmented, Method, StateId, Table, two_derivations,
};
use derivant_random_grammars::derivation::{Sentence, derives};
use derivant_random_grammars::earley::Earley;
use derivant_random_grammars::forest::outline;
use derivant_random_grammars::open::Family;
use derivant_random_grammars::random;
use derivant_random_grammars::verdict::inputs;
use fastrand::Rng;

fn augmented(grammar: &Grammar) -> Augmented {
    Augmented::new(grammar, &Plain::by_levels(grammar).unwrap())
}

/// Those whose every rule matches something.
fn grammars(count: u64) -> impl Iterator<Item = (u64, Grammar)> {
    (0..count).map(|seed| (seed, random::grammar(seed))).filter(|(_, it)| Analysis::new(it).is_ok())
}

fn is_clean(table: &Table) -> bool {
    table.unsettled().next().is_none()
}

#[test]
fn a_table_without_conflicts_parses_as_the_grammar_was_declared() {
    let mut counts = [0; 4];
    for (seed, grammar) in grammars(1200) {
        let (augmented, earley) = (augmented(&grammar), Earley::new(&grammar));
        let tables = Method::ALL.map(|method| Table::new(&augmented, method).unwrap());
        assert!(
            tables.each_ref().map(is_clean).is_sorted(),
            "grammar {seed} is not in the wider class"
        );
        for (table, count) in tables.iter().zip(&mut counts).filter(|(it, _)| is_clean(it)) {
            let mut rng = Rng::with_seed(seed);
            let parse = |tokens: &[Terminal]| table.parse(tokens, &mut |_, _, _| {});
            for _ in 0..3 {
                let Some(sentence) = Sentence::random(&grammar, &mut rng) else { continue };
                let (tree, _) = augmented.tree(&parse(&sentence.tokens).unwrap());
                assert_eq!(outline(&tree), sentence.nodes, "grammar {seed}");
                let spoiled = sentence.spoiled(&mut rng);
                let error =
                    parse(&spoiled).err().map(|it| (it.position, it.expected.iter().collect()));
                assert_eq!(error, earley.first_error(&spoiled), "grammar {seed} on {spoiled:?}");
            }
            *count += 1;
        }
    }
    assert!(counts[0] > 30 && counts[0] < counts[1] && counts[1] < counts[2], "{counts:?}");
}

/// Precedence, `@` and `-` must give the tree that a derived parser gives.
#[test]
fn operators_group_as_they_do_top_down() {
    let mut compared = 0;
    for seed in 0..600 {
        let Some((mut grammar, _)) = Family::Operators.grammar(seed) else { continue };
        // Where one token is an operator and also closes a bracket, yacc's rule refuses valid inputs.
        grammar.rules[0].lookahead = Lookahead::new(1).unwrap();
        let analysis = Analysis::new(&grammar).unwrap();
        let augmented = augmented(&grammar);
        let table = Table::new(&augmented, Method::Lalr).unwrap();
        if !analysis.is_deterministic() || !is_clean(&table) {
            continue;
        }
        for input in inputs(Family::Operators, &grammar, seed, 20) {
            let steps = table.parse(&input, &mut |_, _, _| {}).ok();
            let top_down = analysis.machine().parse(&input).ok().map(|tree| outline(&tree));
            assert_eq!(
                steps.map(|it| outline(&augmented.tree(&it).0)),
                top_down,
                "grammar {seed} on {input:?}"
            );
            compared += 1;
        }
    }
    assert!(compared > 1000, "only {compared} inputs");
}

/// The states on top of any stack that `input` can leave, if every reduction may be made at any time.
fn states_after(table: &Table, input: &[Terminal]) -> HashSet<StateId> {
    let (bnf, automaton) = (&table.grammar.bnf, &table.automaton);
    // A state that was entered at one position, under a state that was entered at another.
    type Place = (StateId, usize);
    let (mut places, mut links) =
        (HashSet::from([(StateId::new(0), 0)]), HashSet::<(Place, Place)>::new());
    loop {
        let known = links.len();
        for (state, position) in places.clone() {
            let shift = input
                .get(position)
                .map(|&token| ((state, position), Symbol::from(token), position + 1));
            let mut moves = Vec::from_iter(shift);
            for (item, _) in
                automaton.state(state).items.items(bnf).filter(|(it, _)| it.rest(bnf).is_empty())
            {
                let under = |tops: HashSet<Place>, _| {
                    links.iter().filter(|it| tops.contains(&it.1)).map(|it| it.0).collect()
                };
                let bases = (0..item.dot).fold(HashSet::from([(state, position)]), under);
                moves.extend(
                    bases
                        .into_iter()
                        .map(|base| (base, bnf.production(item.production).left.into(), position)),
                );
            }
            for (base, symbol, end) in moves {
                if let Some(target) = automaton.state(base.0).goto(symbol) {
                    places.insert((target, end));
                    links.insert((base, (target, end)));
                }
            }
        }
        if links.len() == known {
            return places.into_iter().filter(|it| it.1 == input.len()).map(|it| it.0).collect();
        }
    }
}

#[test]
fn a_conflict_has_a_shortest_input_that_reaches_it() {
    let mut checked = 0;
    for (seed, grammar) in grammars(250) {
        let augmented = augmented(&grammar);
        let table = Table::new(&augmented, Method::Lalr).unwrap();
        let Some(conflict) = table.unsettled().last() else { continue };
        let input =
            Approaches::new(&augmented.bnf, &table.automaton).input(conflict.state).unwrap();
        assert!(states_after(&table, &input).contains(&conflict.state), "grammar {seed}");
        let mut shorter = vec![Vec::new()];
        for _ in 0..input.len().min(3) {
            assert!(
                shorter.iter().all(|it| !states_after(&table, it).contains(&conflict.state)),
                "grammar {seed}"
            );
            let longer = |head: &Vec<_>| {
                Vec::from_iter(augmented.bnf.terminals().map(|it| [&head[..], &[it]].concat()))
            };
            shorter = shorter.iter().flat_map(longer).collect();
        }
        checked += 1;
    }
    assert!(checked > 30, "only {checked} conflicts");
}

#[test]
fn two_derivations_are_of_one_input_and_rule_out_lr1() {
    let mut found = 0;
    for (seed, grammar) in grammars(150) {
        let augmented = augmented(&grammar);
        if is_clean(&Table::new(&augmented, Method::Lr1).unwrap()) && seed % 8 > 0 {
            continue;
        }
        let Some(derivations) = two_derivations(&augmented) else { continue };
        assert!(!is_clean(&Table::new(&augmented, Method::Lr1).unwrap()), "grammar {seed}");
        assert_ne!(derivations[0], derivations[1], "grammar {seed}");
        let [(first, input), (second, same)] = derivations.map(|it| augmented.tree(&it));
        assert!(
            input == same
                && derives(&grammar, &first, &input)
                && derives(&grammar, &second, &input),
            "grammar {seed}"
        );
        found += 1;
    }
    assert!(found > 10, "only {found} were found");
}
