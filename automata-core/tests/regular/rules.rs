//! Which rule wins, and what is found when none does.

use derivant_automata_core::regular::{
    Arbitration, Encoding, Finding, Nfa, Pattern, Rank, Rule, RuleId, Witness, arbitrate,
    determinize,
};
use fastrand::Rng;

use crate::{pattern, random};

fn judge(patterns: &[Pattern]) -> Arbitration {
    judge_favouring_first(patterns, 0)
}

fn judge_favouring_first(patterns: &[Pattern], priority: i32) -> Arbitration {
    let rules: Vec<Rule> = patterns.iter().cloned().map(Rule::from).collect();
    let rank = |pattern: &Pattern| Rank { has_context: pattern.has_context(), ..Rank::default() };
    let mut ranks: Vec<_> = patterns.iter().map(rank).collect();
    ranks[0].priority = priority;
    let nfa = Nfa::new(Encoding::Text, &rules, &[(0..rules.len()).map(RuleId::new).collect()]);
    arbitrate(determinize(&nfa.unwrap()).unwrap().dfa(), &rules, &ranks).unwrap()
}

fn match_end(pattern: &Pattern, input: &[u8], at: usize) -> Option<usize> {
    let nfa = Nfa::from_patterns(std::slice::from_ref(pattern)).unwrap();
    nfa.longest_match(&nfa.starts()[0], input, at).map(|found| found.end)
}

fn is_longest_match(pattern: &Pattern, witness: &Witness) -> bool {
    let parts = [&witness.before, &witness.text, &witness.after].map(|word| word.to_bytes());
    match_end(pattern, &parts.concat(), parts[0].len()) == Some(parts[0].len() + parts[1].len())
}

#[test]
fn every_witness_is_real_and_a_rule_without_one_matches_nothing() {
    let mut rng = Rng::with_seed(11);
    let mut kinds_found = [0; 3];
    for _ in 0..500 {
        let regexes = [(); 2].map(|()| {
            let mut part = || random::regex(&mut rng, 2, random::RICH, random::GREEDY);
            [part(), part(), part()]
        });
        let patterns = regexes.each_ref().map(|[before, after, context]| {
            pattern(&format!("{before}[ab]{after}")).followed_by(pattern(context))
        });
        let Arbitration { samples, findings, .. } = judge_favouring_first(&patterns, rng.i32(0..2));
        for (pattern, sample) in patterns.iter().zip(&samples) {
            assert!(sample.iter().all(|sample| is_longest_match(pattern, sample)), "{regexes:?}");
        }
        for finding in findings {
            let (kind, is_true) = match finding {
                Finding::Tie { witness, .. } => {
                    (0, patterns.iter().all(|p| is_longest_match(p, &witness)))
                }
                Finding::Shadowed { by, .. } => {
                    (1, patterns.iter().all(|p| is_longest_match(p, &by[0].1)))
                }
                Finding::NeverMatches(rule) => {
                    let fails = |text: String| {
                        match_end(&patterns[rule.index()], text.as_bytes(), 0).is_none()
                    };
                    (2, (0..10).map(|_| random::text(&mut rng)).all(fails))
                }
                Finding::Outrun(_) => continue,
            };
            assert!(is_true, "{regexes:?}");
            kinds_found[kind] += 1;
        }
    }
    assert!(kinds_found.iter().all(|&count| count > 0), "{kinds_found:?}");
}

#[test]
fn contexts_tie_only_if_both_can_hold() {
    let before = |context| pattern("a").followed_by(pattern(context));
    assert_eq!(judge(&[before("xy"), before("xz")]).findings, []);
    assert_eq!(judge(&[before("x"), pattern("a").not_followed_by(pattern("[w-y]"))]).findings, []);
    let findings = judge(&[before("x+y"), before(".{3}z")]).findings;
    assert!(
        matches!(&findings[..], [Finding::Tie { witness, .. }] if witness.after.to_string() == "xxyz")
    );
}

#[test]
fn a_rule_may_lose_to_several_together() {
    let findings = judge(&["[ab]", "a", "b"].map(pattern)).findings;
    assert!(matches!(&findings[..], [Finding::Shadowed { by, .. }] if by.len() == 2));
}

#[test]
fn a_rule_may_always_lose_to_a_longer_match() {
    let findings = judge(&[pattern("a").followed_by(pattern("b")), pattern("ab")]).findings;
    assert_eq!(findings, [Finding::Outrun(RuleId::new(0))]);
}
