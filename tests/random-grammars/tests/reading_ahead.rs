//! `any`, `prefer`, soft keywords, `EOF` and restrictions, interpreted. Most of these grammars are
//! ambiguous, so no derive would take them.

use derivant_automata_core::grammar::Terminal;
use derivant_automata_core::parser::{
    Alternative, Analysis, Atom, Grammar, Item, Lookahead, Rule, RuleTypeId,
};
use derivant_random_grammars::earley::Earley;
use derivant_random_grammars::forest::outline;
use derivant_random_grammars::notation::types;
use derivant_random_grammars::open::Family;
use derivant_random_grammars::order::Reason;
use derivant_random_grammars::random::text;
use derivant_random_grammars::verdict::{inputs, lawful_trees, reasons, unbeaten};

#[derive(Debug, Default)]
struct Tally {
    accepted: usize,
    refused: usize,
    /// How often each [`Reason`] chose between two trees.
    reasons: [usize; 4],
    /// The pairs of trees that the analysis reported.
    reported: usize,
}

fn check(family: Family, seeds: u64) -> Tally {
    let mut tally = Tally::default();
    for seed in 0..seeds {
        let Some((grammar, analysis)) = family.grammar(seed) else { continue };
        let name = format!("{family:?} {seed}: {}\n", types(&grammar));
        if family != Family::Soft || analysis.is_deterministic() {
            check_inputs(&name, (family, seed), &grammar, &analysis, &mut tally);
        }
        if seed % 16 == 0 {
            check_reported_trees(&name, &grammar, &analysis, &mut tally);
        }
    }
    tally
}

fn check_inputs(
    name: &str,
    (family, seed): (Family, u64),
    grammar: &Grammar,
    analysis: &Analysis,
    tally: &mut Tally,
) {
    let earley = (family != Family::Operators).then(|| Earley::new(grammar));
    let has_prefer = grammar.rules.iter().flat_map(|it| &it.alternatives).any(|it| it.is_preferred);
    for input in inputs(family, grammar, seed, if earley.is_some() { 10 } else { 30 }) {
        let (parsed, text) = (analysis.machine().parse(&input), text(&input));
        if let Some(earley) = &earley {
            let error = parsed.as_ref().err().map(|it| (it.position, it.expected.iter().collect()));
            assert_eq!(error, earley.first_error(&input), "{name}on {text}");
        }
        let Some(trees) = lawful_trees(grammar, &input) else { continue };
        let Ok(tree) = parsed else {
            assert!(trees.is_empty(), "{name}refuses {text}: {}", trees[0].debug(grammar));
            tally.refused += 1;
            continue;
        };
        tally.accepted += 1;
        let (best, outline) = (unbeaten(grammar, &trees), outline(&tree));
        let Some(winner) = best.iter().find(|best| best.outline() == outline) else {
            let best: Vec<_> = best.iter().map(|tree| tree.debug(grammar)).collect();
            let found: Vec<_> = outline.iter().map(|(id, end)| (id.index, end)).collect();
            panic!("{name}on {text} gives {found:?}, and not one of {best:?}");
        };
        for reason in reasons(grammar, winner, &trees) {
            let is_settled = match reason {
                Some(reason) => matches!(reason, Reason::Keyword | Reason::Prefer),
                None => has_prefer,
            };
            assert!(is_settled || !analysis.is_deterministic(), "{name}{text} has two trees");
            if let Some(reason) = reason {
                tally.reasons[reason as usize] += 1;
            }
        }
    }
}

fn check_reported_trees(name: &str, grammar: &Grammar, analysis: &Analysis, tally: &mut Tally) {
    for ambiguity in analysis.conflicts(grammar).into_iter().filter_map(|it| it.ambiguity) {
        let Some(mut trees) = lawful_trees(grammar, &ambiguity.input) else { continue };
        for reported in ambiguity.trees.iter().map(outline) {
            let found = trees.iter().position(|tree| tree.outline() == reported);
            let text = text(&ambiguity.input);
            trees.remove(found.unwrap_or_else(|| panic!("{name}{text} lacks {reported:?}")));
        }
        tally.reported += 1;
    }
}

impl Tally {
    fn assert_enough(&self, reasons: &[Reason]) {
        assert!(self.accepted > 150 && self.refused > 150 && self.reported > 0, "{self:?}");
        assert!(reasons.iter().all(|&reason| self.reasons[reason as usize] > 5), "{self:?}");
    }
}

#[test]
fn any_takes_every_input_that_has_a_tree() {
    check(Family::Any, 120).assert_enough(&[]);
}

#[test]
fn of_two_trees_the_one_that_the_manual_names_wins() {
    let reasons = [Reason::Prefer, Reason::GoingOn, Reason::WrittenFirst];
    check(Family::Preferring, 240).assert_enough(&reasons);
}

#[test]
fn soft_keywords_need_no_option() {
    check(Family::Soft, 260).assert_enough(&[Reason::Keyword]);
}

#[test]
fn soft_keywords_work_with_any() {
    check(Family::SoftAndAny, 100).assert_enough(&[Reason::Keyword]);
}

#[test]
fn restrictions_leave_just_the_trees_that_obey_them() {
    check(Family::Operators, 64).assert_enough(&[]);
}

/// In `a a` a growth could take the second token, so the seed that stops can begin with it too.
#[test]
fn going_on_wins_within_a_left_recursive_type() {
    let (a, own) = (Atom::Token(Terminal::new(0)), Atom::Rule(RuleTypeId::new(0)));
    let alternative = |atoms: &[Atom]| Alternative {
        items: atoms.iter().map(|&atom| Item::Atom(atom, None)).collect(),
        ..Alternative::default()
    };
    let alternatives = vec![alternative(&[a]), alternative(&[a, a]), alternative(&[own, a])];
    let rule = Rule { alternatives, lookahead: Lookahead::ANY, ..Rule::default() };
    let analysis = Analysis::new(&Grammar::new(1, vec![rule])).unwrap();
    let tree = analysis.machine().parse(&[Terminal::new(0); 2]).unwrap();
    assert_eq!(tree.node(tree.root()).alternative.index, 1);
}
