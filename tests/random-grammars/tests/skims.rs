//! Wherever a skim decides, it takes the branch that reading ahead does.

use std::collections::HashMap;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{Analysis, Atom, Grammar, Item, Skimmer};
use derivant_base::recogniser::{Address, Budget, Event, Kind, Need, ReadAhead, Walker, follow};
use derivant_random_grammars::notation::types;
use derivant_random_grammars::open::Family;
use derivant_random_grammars::random::{TERMINALS, text};
use derivant_random_grammars::verdict::inputs;

#[derive(Debug, Default)]
struct Tally {
    decided: usize,
    past_brackets: usize,
    by_site: usize,
}

/// The last two tokens, which only the family of operators uses.
const BRACKETS: [Terminal; 2] = [Terminal::new(TERMINALS - 2), Terminal::new(TERMINALS - 1)];

fn with_brackets(mut grammar: Grammar, seed: u64) -> Grammar {
    let mut rng = fastrand::Rng::with_seed(seed);
    let [open, close] = BRACKETS.map(|token| Item::Atom(Atom::Token(token), None));
    for alternative in grammar.rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
        let items = &mut alternative.items;
        if !items.is_empty() && rng.u8(..3) > 0 {
            let first = rng.usize(..items.len().min(2));
            items.insert(rng.usize(first + 1..=items.len()), close.clone());
            items.insert(first, open.clone());
        }
    }
    grammar
}

fn check(family: Family, grammar: &Grammar, seed: u64, tally: &mut Tally) {
    let Ok(analysis) = Analysis::new(grammar) else { return };
    let (assembly, skimmer) = (analysis.assembly(), Skimmer::new(grammar, &analysis));
    let forks = analysis.flat.bnf.nonterminals();
    let skims: HashMap<_, _> =
        forks.filter_map(|fork| Some((assembly.address(fork), skimmer.skim(fork)?))).collect();
    let program = assembly.program();
    for input in inputs(family, grammar, seed, if skims.is_empty() { 0 } else { 30 }) {
        let token = |at: usize| input.get(at).map_or(Kind::END, |&it| analysis.flat.kind(it));
        let mut choices = Vec::new();
        let mut read_ahead = ReadAhead::new(Budget::new(input.len(), usize::MAX));
        let mut note =
            |event| choices.extend(if let Event::Chose(it) = event { Some(it) } else { None });
        if follow(program, &mut read_ahead, &token, &mut note).is_err() {
            continue;
        }
        let (mut walker, mut calls, mut rivals) = (Walker::new(Address::START), vec![], vec![]);
        let (mut position, mut choices) = (0, choices.into_iter());
        loop {
            let fork = match walker.run(program, &mut calls, &mut |_| {}) {
                Need::Choice(fork) => fork,
                Need::Nothing | Need::Caller => break,
                need => {
                    position += usize::from(matches!(need, Need::Token(..)));
                    walker.pass_token();
                    continue;
                }
            };
            let (chosen, mut ahead) = (choices.next().unwrap(), position..);
            let is_tie = walker.rivals(program, &calls, (fork, token(position)), &mut rivals);
            if let Some(skim) = skims.get(&walker.at).filter(|_| is_tie).map(|it| it.as_skim())
                && let Some(branch) = skim.choose(calls.last().copied(), || ahead.next().map(token))
            {
                assert_eq!(branch, chosen, "{}\nat {position} of {}", types(grammar), text(&input));
                tally.decided += 1;
                tally.by_site += usize::from(!skim.sites.is_empty());
                let read = &input[position.min(input.len())..ahead.start.min(input.len())];
                tally.past_brackets += usize::from(BRACKETS.iter().all(|it| read.contains(it)));
            }
            walker.choose(*rivals.iter().find(|rival| rival.branch == chosen).unwrap());
        }
    }
}

fn grammars(families: &[Family]) -> impl Iterator<Item = (Family, u64, Grammar)> {
    let of = |&family: &Family| {
        (0..200).filter_map(move |seed| Some((family, seed, family.grammar(seed)?.0)))
    };
    families.iter().flat_map(of)
}

#[test]
fn a_skim_takes_the_branch_that_reading_ahead_does() {
    let mut tally = Tally::default();
    for (family, seed, grammar) in
        grammars(&[Family::Any, Family::Preferring, Family::SoftAndAny, Family::Operators])
    {
        check(family, &grammar, seed, &mut tally);
    }
    assert!(tally.decided > 250 && tally.by_site > 25, "{tally:?}");
}

#[test]
fn so_it_does_past_brackets() {
    let mut tally = Tally::default();
    for (family, seed, grammar) in grammars(&[Family::Any, Family::Preferring, Family::SoftAndAny])
    {
        check(family, &with_brackets(grammar, seed), seed, &mut tally);
    }
    assert!(tally.decided > 250 && tally.past_brackets > 50 && tally.by_site > 25, "{tally:?}");
}
