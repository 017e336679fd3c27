//! Whether rules match in one way, against a list of all their short matches.

use std::collections::HashSet;

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{
    AltId, Alternative, Atom, Grammar, Item, Repeat, Rule, RuleTypeId,
};
use fastrand::Rng;

const LONGEST: usize = 7;

/// A row of tokens stands here once for each way in which it is matched.
type Matches = Vec<Vec<Atom>>;

fn random_items(rng: &mut Rng, depth: usize) -> Vec<Item> {
    let token = |rng: &mut Rng| Item::Atom(Atom::Token(Terminal::new(rng.usize(..3))), None);
    let length = rng.usize(1..=2);
    let item = |_| match rng.u8(..if depth < 2 { 6 } else { 1 }) {
        0..3 => token(rng),
        3 => Item::optional(random_items(rng, depth + 1)),
        4 => Item::Choice(vec![random_items(rng, depth + 1), random_items(rng, depth + 1)]),
        _ => {
            let body = [vec![token(rng)], random_items(rng, 2)[1..].to_vec()].concat();
            let separator = if rng.bool() { vec![token(rng)] } else { Vec::new() };
            Item::Repeat(Repeat { body, trailing: !separator.is_empty() && rng.bool(), separator })
        }
    };
    (0..length).map(item).collect()
}

fn extended(before: Matches, items: &[Item]) -> Matches {
    items.iter().fold(before, |before, item| match item {
        Item::Atom(atom, _) => {
            let short = before.into_iter().filter(|row| row.len() < LONGEST);
            short.map(|row| [row, vec![*atom]].concat()).collect()
        }
        Item::Mark(_) => before,
        Item::Choice(branches) => {
            branches.iter().flat_map(|branch| extended(before.clone(), branch)).collect()
        }
        Item::Repeat(Repeat { body, separator, trailing }) => {
            let (mut all, mut at_the_top) = (Vec::new(), before);
            while !at_the_top.is_empty() {
                let after_body = extended(at_the_top, body);
                at_the_top = extended(after_body.clone(), separator);
                all.extend(after_body);
                all.extend(at_the_top.iter().filter(|_| *trailing).cloned());
            }
            all
        }
    })
}

#[test]
fn rules_match_in_one_way_if_no_row_of_tokens_has_two() {
    let (mut rng, mut counts) = (Rng::with_seed(1), [[0; 2]; 2]);
    for _ in 0..1500 {
        let rule = |index| {
            let items = random_items(&mut rng, 0);
            Alternative { items, is_stacked: index > 0, ..Alternative::default() }
        };
        let alternatives: Vec<_> = (0..2).map(rule).collect();
        let all = alternatives.iter().flat_map(|it| extended(vec![Vec::new()], &it.items));
        let mut seen = HashSet::new();
        let has_one_way = all.into_iter().all(|row| seen.insert(row));
        let grammar = Grammar::new(3, vec![Rule { alternatives, ..Rule::default() }]);
        let is_said_to = grammar.matches_in_one_way(AltId { rule: RuleTypeId::new(0), index: 1 });
        assert!(has_one_way || !is_said_to, "{:?}", grammar.rules);
        counts[usize::from(has_one_way)][usize::from(is_said_to)] += 1;
    }
    // A few have two ways only for a longer row.
    let [[with_two, _], [longer, with_one]] = counts;
    assert!(with_two > 200 && with_one > 200 && longer < 5, "{counts:?}");
}
