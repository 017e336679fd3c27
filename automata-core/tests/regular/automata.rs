//! Each stage from a pattern to its minimal DFA.

use derivant_automata_core::regular::{
    Dfa, Encoding, Limit, Nfa, Pattern, RuleId, StateId, Syntax, determinize, minimize,
};
use fastrand::Rng;
use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use crate::{pattern, random};

fn minimal(patterns: &[Pattern]) -> Dfa {
    minimize(determinize(&Nfa::from_patterns(patterns).unwrap()).unwrap().dfa())
}

/// Matches each text from a quarter of the way in, so that anchors have something behind them.
fn assert_agrees_on(regex: &str, encoding: Encoding, texts: &[String]) {
    let is_text = encoding == Encoding::Text;
    let pattern = Pattern::parse(regex, Syntax::new(encoding)).unwrap();
    let kind = if pattern.is_lazy() { MatchKind::LeftmostFirst } else { MatchKind::All };
    let oracle = PikeVM::builder()
        .configure(PikeVM::config().match_kind(kind))
        .syntax(syntax::Config::new().multi_line(true).unicode(is_text).utf8(is_text))
        .thompson(regex_automata::nfa::thompson::Config::new().utf8(is_text))
        .build(regex)
        .unwrap();
    let mut cache = oracle.create_cache();
    let nfa = Nfa::from_patterns(&[pattern]).unwrap();
    let subsets = determinize(&nfa).unwrap();
    let minimal = minimize(subsets.dfa());
    for text in texts {
        let at = text.floor_char_boundary(text.len() / 4);
        let input = Input::new(text).range(at..).anchored(Anchored::Yes);
        let expected = oracle.find(&mut cache, input).map(|found| found.end());
        let run = |dfa: &Dfa| dfa.run(dfa.starts()[0], text.as_bytes(), at).longest;
        let by_nfa = nfa.longest_match(&nfa.starts()[0], text.as_bytes(), at);
        let ends = [by_nfa, run(subsets.dfa()), run(&minimal)].map(|m| m.map(|m| m.end));
        assert_eq!(ends, [expected; 3], "{regex} on {text:?} at {at}");
    }
}

fn assert_agrees_with_regex_automata(encoding: Encoding, atoms: &[&str], repeats: &[&str]) {
    let mut rng = Rng::with_seed(7);
    for _ in 0..500 {
        let regex = random::regex(&mut rng, 4, atoms, repeats);
        let texts: Vec<_> = (0..20).map(|_| random::text(&mut rng)).collect();
        assert_agrees_on(&regex, encoding, &texts);
    }
}

#[test]
fn a_greedy_pattern_finds_the_longest_match() {
    assert_agrees_with_regex_automata(Encoding::Text, random::RICH, random::GREEDY);
}

#[test]
fn a_lazy_pattern_finds_the_preferred_match() {
    assert_agrees_with_regex_automata(Encoding::Text, random::RICH, random::MIXED);
}

/// What a loop prefers after a round that read nothing depends on the very shape of the NFA.
#[test]
fn lazy_quantifiers_in_nested_and_empty_loops_find_the_preferred_match() {
    let atoms = [".*?", "a*?", "b*", ".+?", "a??", "b?", "", ".", "a", "(|a)", "[a&&b]", "^", "$"];
    let loops = ["*", "+", "*?", "+?", "?", "??", "{2,}", "{2,}?", "{0,2}", "{0,2}?"];
    let mut rng = Rng::with_seed(19);
    for _ in 0..3000 {
        let body = random::regex(&mut rng, 3, &atoms, &loops);
        let regex = format!("({body}){}b", loops[rng.usize(..4)]);
        let mut text = || (0..rng.usize(..8)).map(|_| rng.char('a'..='c')).collect();
        let texts: Vec<String> = (0..12).map(|_| text()).collect();
        assert_agrees_on(&regex, Encoding::Text, &texts);
    }
}

#[test]
fn bytes_are_matched_one_at_a_time() {
    let atoms = ["a", "é", "[^a]", r"\xC3", "(?u:[^b])", "(?u:[é-€])", r"\b", "$"];
    assert_agrees_with_regex_automata(Encoding::Bytes, &atoms, random::MIXED);
}

/// The table-filling algorithm.
fn has_equivalent_states(dfa: &Dfa) -> bool {
    let states = || (0..dfa.state_count()).map(StateId::new);
    let pairs = states().flat_map(|a| states().map(move |b| (a, b)));
    let mut alike: std::collections::HashSet<_> =
        pairs.filter(|&(a, b)| dfa.accepted(a) == dfa.accepted(b)).collect();
    loop {
        let before = alike.clone();
        alike.retain(|&(a, b)| {
            dfa.row(a).iter().zip(dfa.row(b)).all(|(&a, &b)| before.contains(&(a, b)))
        });
        if alike.len() == before.len() {
            return alike.iter().any(|(a, b)| a != b);
        }
    }
}

#[test]
fn minimal_means_that_no_two_states_are_equivalent_and_rules_keep_their_identity() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..300 {
        let patterns =
            [(); 2].map(|()| pattern(&random::regex(&mut rng, 3, random::PLAIN, random::GREEDY)));
        let subsets = determinize(&Nfa::from_patterns(&patterns).unwrap()).unwrap();
        let dfa = minimize(subsets.dfa());
        assert!(!has_equivalent_states(&dfa), "{patterns:?}");
        for text in (0..20).map(|_| random::text(&mut rng)) {
            let run = |dfa: &Dfa| dfa.run(dfa.starts()[0], text.as_bytes(), 0).longest;
            assert_eq!(run(&dfa), run(subsets.dfa()));
        }
    }
}

#[test]
fn the_textbooks_state_counts() {
    for (regex, states) in [("(a|b)*abb", 4), ("a(b|c)*", 2), ("fee|fie", 4), (r"\w{1,8}", 9)] {
        assert_eq!(minimal(&[pattern(regex)]).live_states().count(), states, "{regex}");
    }
}

#[test]
fn a_subset_state_knows_its_closure() {
    let nfa = Nfa::from_patterns(&[pattern("a*b")]).unwrap();
    let subsets = determinize(&nfa).unwrap();
    let closure = subsets.nfa_states(&nfa, subsets.dfa().starts()[0]);
    assert_eq!(closure.iter().map(|state| state.index()).collect::<Vec<_>>(), [0, 1, 3]);
}

#[test]
fn edges_are_labelled_as_classes_are_written() {
    let dfa = minimal(&[pattern(r"a|[0-9_-]x|[^\n]y")]);
    let label = |(_, classes): (_, Vec<_>)| dfa.alphabet().symbols(&classes).label(Encoding::Text);
    let labels: Vec<_> = dfa.edges(dfa.starts()[0]).into_iter().map(label).collect();
    assert_eq!(labels, [r"[^\n\-0-9_a]", r"[\-0-9_]", "a"]);
}

#[test]
fn surrogates_are_in_no_language() {
    let all = minimal(&[pattern(r"[\x00-\x{D7FF}\x{E000}-\x{10FFFF}]")]);
    assert_eq!(all.alphabet().class_count(), 1);
}

#[test]
fn an_explosion_names_its_rule_and_its_limit() {
    let cases = [("[ab]*a[ab]{30}", Limit::DfaStates), ("(a{1000}){1000}", Limit::NfaStates)];
    for (regex, limit) in cases {
        let patterns = ["[a-z]+", regex, "if"].map(pattern);
        let error = Nfa::from_patterns(&patterns).and_then(|nfa| determinize(&nfa)).unwrap_err();
        assert_eq!((error.rule, error.limit), (RuleId::new(1), limit));
    }
}
