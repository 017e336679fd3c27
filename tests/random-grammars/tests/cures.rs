//! Grammars that compile are stripped of their options, and must be cured by the helps alone.

use derivant_automata_core::parser::{Analysis, Atom, Cure, Grammar, Item, Lookahead};
use derivant_random_grammars::open::Family;
use derivant_random_grammars::random;

const ROUNDS: usize = 8;

fn unrestrict(items: &mut [Item]) {
    for item in items {
        match item {
            Item::Atom(atom, _) => {
                *atom = atom
                    .rule()
                    .map(Atom::Rule)
                    .or(atom.token().map(Atom::Token))
                    .unwrap_or(Atom::End)
            }
            Item::Mark(_) => {}
            Item::Choice(branches) => branches.iter_mut().for_each(|branch| unrestrict(branch)),
            Item::Repeat(repeat) => {
                unrestrict(&mut repeat.body);
                unrestrict(&mut repeat.separator);
            }
        }
    }
}

fn stripped(mut grammar: Grammar) -> Grammar {
    grammar.soft.clear();
    for rule in &mut grammar.rules {
        rule.lookahead = Lookahead::default();
        for alternative in &mut rule.alternatives {
            alternative.precedence = None;
            alternative.greedy.clear();
            alternative.is_preferred = false;
            unrestrict(&mut alternative.items);
        }
    }
    grammar
}

/// How many rounds it takes, or why it ends without a parser.
fn rounds(mut grammar: Grammar) -> Result<usize, String> {
    for round in 0..ROUNDS {
        let analysis = Analysis::new(&grammar).map_err(|defects| format!("{defects:?}"))?;
        let mut cures = Vec::new();
        for conflict in analysis.conflicts(&grammar) {
            cures.push(conflict.cure.ok_or(format!("no cure in round {round}"))?);
        }
        if cures.is_empty() {
            cures.extend(analysis.idle_hints(&grammar).into_iter().map(Cure::Remove));
        }
        if cures.is_empty() {
            return Ok(round);
        }
        cures.dedup();
        grammar = Cure::All(cures).apply(&grammar);
    }
    Err("too many rounds".to_owned())
}

#[test]
fn the_first_helps_lead_to_a_grammar_that_compiles() {
    let families = [Family::Any, Family::Preferring, Family::Soft, Family::Operators];
    let mut grammars = Vec::new();
    for seed in 0..400 {
        let plain = random::grammar(seed);
        let plain = Analysis::new(&plain).ok().map(|analysis| (plain, analysis));
        grammars.extend(plain.map(|it| (format!("plain {seed}"), it)));
        grammars.extend(
            families.iter().filter_map(|it| Some((format!("{it:?} {seed}"), it.grammar(seed)?))),
        );
    }
    let (mut cured, mut failures) = (0, Vec::new());
    for (name, (grammar, analysis)) in grammars {
        if !analysis.is_deterministic() || !analysis.unreached(&grammar).is_empty() {
            continue;
        }
        // Without its `-`, a rule may repeat another, which is no conflict.
        let grammar = stripped(grammar);
        match Analysis::new(&grammar).map(|_| rounds(grammar)) {
            Ok(Ok(rounds)) => cured += usize::from(rounds > 0),
            Ok(Err(why)) => failures.push(format!("{name}: {why}")),
            Err(_) => {}
        }
    }
    assert!(failures.is_empty() && cured > 200, "{cured} are cured, but not {failures:#?}");
}
