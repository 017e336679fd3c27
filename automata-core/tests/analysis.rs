//! Grammars with known answers, through factoring, left corners, lookahead and conflicts.

mod notation;

use derivant_automata_core::grammar::Clash;
use derivant_automata_core::parser::{
    AltId, Analysis, Conflict, Cure, Defect, Grammar, Item, Lookahead, Repeat, RuleTypeId, Shaping,
};
use notation::Named;

fn grammar(text: &str) -> (Named, Grammar) {
    let named = Named::new(text);
    let grammar = Grammar::from_bnf(&named.bnf, Shaping::Automatic);
    (named, grammar)
}

fn conflicts(grammar: &Grammar) -> Vec<Conflict> {
    Analysis::new(grammar).unwrap().conflicts(grammar)
}

fn only_conflict(grammar: &Grammar) -> Conflict {
    let mut conflicts = conflicts(grammar);
    assert_eq!(conflicts.len(), 1, "{conflicts:#?}");
    conflicts.remove(0)
}

fn defects(text: &str) -> Vec<Defect> {
    Analysis::new(&grammar(text).1).unwrap_err()
}

fn alt(rule: usize, index: usize) -> AltId {
    AltId { rule: RuleTypeId::new(rule), index }
}

#[test]
fn common_beginnings_conflict_only_as_written() {
    let (named, factored) = grammar("S → c D d; D → a | a E; E → b b | b d");
    let as_written = Grammar { shaping: Shaping::AsWritten, ..factored.clone() };
    let found: Vec<_> = conflicts(&as_written)
        .iter()
        .map(|conflict| (conflict.rule.index(), named.set(&conflict.tokens)))
        .collect();
    assert_eq!(found, [(1, "a".into()), (2, "b".into())]);
    let analysis = Analysis::new(&factored).unwrap();
    assert!(
        analysis.is_deterministic() && analysis.machine().parse(&named.tokens("c a b d d")).is_ok()
    );
}

#[test]
fn left_recursion_through_another_rule_keeps_the_language() {
    let (named, grammar) = grammar("S → A a | b; A → A c | S d | e");
    let analysis = Analysis::new(&grammar).unwrap();
    assert!(analysis.is_deterministic());
    let oracle = regex_automata::meta::Regex::new("^(b|ec*a)(dc*a)*$").unwrap();
    for number in 0..6_usize.pow(5) {
        let digits = (0..5).map(|place| number / 6_usize.pow(place) % 6);
        let words: Vec<&str> = digits.map(|digit| ["", "a", "b", "c", "d", "e"][digit]).collect();
        assert_eq!(
            analysis.machine().parse(&named.tokens(&words.join(" "))).is_ok(),
            oracle.is_match(&words.concat()),
            "{words:?}"
        );
    }
}

#[test]
fn palindromes_need_a_middle() {
    assert!(conflicts(&grammar("S → a S a | b S b | c").1).is_empty());
    let conflict = only_conflict(&grammar("S → a S a | b S b | ε").1);
    // No number of tokens is enough.
    assert_eq!(conflict.cure, Some(Cure::Lookahead(RuleTypeId::new(0), Lookahead::ANY)));
    assert!(conflict.ambiguity.is_none(), "{conflict:#?}");
}

#[test]
fn the_dangling_else_has_two_trees_and_greedy_picks_the_nearest() {
    let (named, grammar) = grammar("S → i S | i S e S | a");
    let conflict = only_conflict(&grammar);
    assert_eq!((conflict.clash, named.set(&conflict.tokens)), (Clash::FirstFollow, "e".into()));
    assert_eq!(named.text(&conflict.ambiguity.unwrap().input), "i i a e a");
    let cure = conflict.cure.unwrap();
    assert_eq!(cure, Cure::Greedy(vec![(alt(0, 1), named.tokens("e")[0])]));
    let tree = Analysis::new(&cure.apply(&grammar))
        .unwrap()
        .machine()
        .parse(&named.tokens("i i a e a"))
        .unwrap();
    assert_eq!(tree.node(tree.root()).alternative, alt(0, 0));
}

#[test]
fn operators_ask_for_precedences_once() {
    let conflict = only_conflict(&grammar("E → E + E | E * E | - E | E ! | a").1);
    assert!(
        matches!(&conflict.cure, Some(Cure::Precedence(ranks)) if ranks.len() == 4),
        "{conflict:#?}"
    );
}

#[test]
fn lookahead_is_strong() {
    let (named, grammar) = grammar("S → a A a a | b A b a; A → b | ε");
    let cure = only_conflict(&grammar).cure.unwrap();
    assert_eq!(cure, Cure::Lookahead(RuleTypeId::new(1), Lookahead::new(3).unwrap()));
    // Three tokens pick ε for `b a $`, though here `b` is fine and the fault lies after `b a`.
    let error = Analysis::new(&cure.apply(&grammar))
        .unwrap()
        .machine()
        .parse(&named.tokens("a b a"))
        .unwrap_err();
    assert_eq!((error.position, named.set(&error.expected)), (3, "a".into()));
}

#[test]
fn two_empty_alternatives_conflict() {
    let conflict = only_conflict(&grammar("A → B | C; B → x | ε; C → y | ε").1);
    assert_eq!((conflict.clash, conflict.ambiguity.unwrap().input), (Clash::BothEmpty, vec![]));
}

#[test]
fn defects_name_their_cause() {
    let (a, b) = (RuleTypeId::new(0), RuleTypeId::new(1));
    assert_eq!(
        defects("A → B A x | y; B → z | ε"),
        [Defect::HiddenLeftRecursion { alternative: alt(0, 0), empty: b, recursive: a }]
    );
    assert_eq!(defects("A → x A"), [Defect::Endless(vec![a])]);
    assert_eq!(defects("A → y B; B → x B"), [Defect::Endless(vec![b])]);
    assert_eq!(
        defects("A → x | y | x"),
        [Defect::Duplicate { original: alt(0, 0), copy: alt(0, 2) }]
    );
    assert_eq!(
        defects("A → B | x; B → A | y"),
        [Defect::Circular { alternative: alt(0, 0), through: b }]
    );
}

#[test]
fn a_loop_over_something_empty_is_a_defect() {
    let (_, mut grammar) = grammar("A → x");
    let items = &mut grammar.alternative_mut(alt(0, 0)).items;
    let body = vec![Item::optional(items.clone())];
    *items = vec![Item::optional(vec![Item::Repeat(Repeat {
        body,
        separator: Vec::new(),
        trailing: false,
    })])];
    assert_eq!(Analysis::new(&grammar).unwrap_err(), [Defect::EmptyLoop(alt(0, 0))]);
}

#[test]
fn the_search_for_two_trees_makes_long_detours_but_no_endless_ones() {
    let ambiguity = |detour: usize| {
        let tail = " y".repeat(detour);
        let (_, grammar) = grammar(&format!("S → A | B; A → a p | a{tail}; B → a q | a{tail}"));
        only_conflict(&grammar).ambiguity.map(|ambiguity| ambiguity.input.len())
    };
    assert_eq!((ambiguity(40), ambiguity(200)), (Some(41), None));
}
