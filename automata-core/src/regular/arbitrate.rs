//! Decides which rule wins where several match one text, and finds the rules that cannot.

use std::collections::HashMap;

use super::{Dfa, Language, Rule, RuleId, StateId, TooLarge, Witness, witness};

/// A rule's standing among matches of one length. The fields are compared in order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// The higher one wins.
    pub priority: i32,
    /// A rule with context beats one without.
    pub has_context: bool,
    /// A fixed text beats a regular expression.
    pub is_literal: bool,
}

/// A fault in a set of rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    /// Two rules of one rank match a text, and neither's language lies strictly within the other's.
    Tie {
        /// The two, in order.
        rules: [RuleId; 2],
        /// A shortest such text.
        witness: Witness,
    },
    /// Wherever a rule matches, another one wins.
    Shadowed {
        /// The loser.
        rule: RuleId,
        /// Each rule that beats it, with a shortest text on which it does.
        by: Vec<(RuleId, Witness)>,
    },
    /// A rule matches only where the context that it asks for makes a longer match.
    Outrun(RuleId),
    /// A rule matches no input at all.
    NeverMatches(RuleId),
}

/// The outcome of [`arbitrate`].
#[derive(Clone, Debug)]
pub struct Arbitration {
    /// For each state, the rule that wins there. In a tie, the first.
    pub winners: Vec<Option<RuleId>>,
    /// For each rule, a shortest text on which it wins, without context if there is one.
    pub samples: Vec<Option<Witness>>,
    /// What is wrong, ties first.
    pub findings: Vec<Finding>,
}

impl Arbitration {
    /// Those of `suspects` that match some ASCII input and win on none. With each come the rules
    /// that beat it, as in [`Finding::Shadowed`]. `dfa` is the one that was judged.
    pub fn losers_in_ascii(
        &self,
        dfa: &Dfa,
        mut suspects: Vec<RuleId>,
    ) -> Vec<(RuleId, Vec<(RuleId, Witness)>)> {
        suspects
            .retain(|rule| self.samples[rule.index()].as_ref().is_some_and(|it| !it.is_ascii()));
        if suspects.is_empty() {
            return Vec::new();
        }
        let witnesses = witness::search_in_ascii(dfa).unwrap_or_default();
        let contests: Vec<_> = (witnesses.iter())
            .map(|(state, witness)| Contest {
                state: *state,
                best: self.winners[state.index()].as_slice(),
                witness,
            })
            .collect();
        let mut losers = Vec::new();
        for rule in suspects {
            let by = winners_where_it_matches(rule, dfa, &contests);
            if !by.is_empty() && by.iter().all(|&(winner, _)| winner != rule) {
                losers.push((rule, by));
            }
        }
        losers
    }
}

/// Judges each state of the subset DFA of `rules`. The highest [`Rank`] wins; within a rank, the
/// rule whose language is a strict subset of the others'.
pub fn arbitrate(dfa: &Dfa, rules: &[Rule], ranks: &[Rank]) -> Result<Arbitration, TooLarge> {
    arbitrate_with_overrides(dfa, rules, ranks, |_, _| false)
}

/// [`arbitrate`], but a rule wins what would be a tie with one that it `overrides`. Among the rules
/// that one state accepts, that relation must have no cycle.
#[doc(hidden)]
pub fn arbitrate_with_overrides(
    dfa: &Dfa,
    rules: &[Rule],
    ranks: &[Rank],
    overrides: impl Fn(RuleId, RuleId) -> bool,
) -> Result<Arbitration, TooLarge> {
    let witnesses = witness::search(dfa).map_err(|limit| {
        let with_context = rules.iter().position(|rule| rule.pattern.has_context());
        TooLarge { limit, rule: RuleId::new(with_context.unwrap_or(0)) }
    })?;
    let mut judge = Judge { rules, ranks, languages: HashMap::new(), inclusions: HashMap::new() };
    let mut best = vec![Vec::new(); dfa.state_count()];
    for state in dfa.live_states().filter(|&state| dfa.accepted(state) != [RuleId::PROBE]) {
        let tied = judge.unbeaten(dfa.accepted(state))?;
        let stands = |&rule: &RuleId| !tied.iter().any(|&rival| overrides(rival, rule));
        best[state.index()] = tied.iter().copied().filter(stands).collect();
    }
    let contests: Vec<_> = (witnesses.iter())
        .map(|(state, witness)| Contest { state: *state, best: &best[state.index()], witness })
        .collect();
    let samples = samples(&contests, rules.len());
    let mut findings = ties(&contests);
    let losers = (0..rules.len()).filter(|&rule| samples[rule].is_none());
    findings.extend(losers.map(|rule| why_never(RuleId::new(rule), rules, dfa, &contests)));
    let winners = best.iter().map(|best| best.first().copied()).collect();
    Ok(Arbitration { winners, samples, findings })
}

/// A state in which some input's longest match ends.
struct Contest<'a> {
    state: StateId,
    best: &'a [RuleId],
    witness: &'a Witness,
}

fn samples(contests: &[Contest<'_>], rule_count: usize) -> Vec<Option<Witness>> {
    let stands_alone = |w: &Witness| w.before.symbols().is_empty() && w.after.symbols().is_empty();
    let mut samples = vec![None; rule_count];
    for contest in contests.iter().filter(|c| stands_alone(c.witness)).chain(contests) {
        for rule in contest.best {
            samples[rule.index()].get_or_insert_with(|| contest.witness.clone());
        }
    }
    samples
}

fn ties(contests: &[Contest<'_>]) -> Vec<Finding> {
    let mut reported = Vec::new();
    let mut findings = Vec::new();
    for contest in contests {
        for rules in contest.best.iter().skip(1).map(|&second| [contest.best[0], second]) {
            if !reported.contains(&rules) {
                reported.push(rules);
                findings.push(Finding::Tie { rules, witness: contest.witness.clone() });
            }
        }
    }
    findings
}

/// Each with a shortest text on which it wins there.
fn winners_where_it_matches(
    rule: RuleId,
    dfa: &Dfa,
    contests: &[Contest<'_>],
) -> Vec<(RuleId, Witness)> {
    let mut by: Vec<(RuleId, Witness)> = Vec::new();
    for contest in contests.iter().filter(|contest| dfa.accepted(contest.state).contains(&rule)) {
        if by.iter().all(|&(winner, _)| winner != contest.best[0]) {
            by.push((contest.best[0], contest.witness.clone()));
        }
    }
    by
}

fn why_never(rule: RuleId, rules: &[Rule], dfa: &Dfa, contests: &[Contest<'_>]) -> Finding {
    let by = winners_where_it_matches(rule, dfa, contests);
    if !by.is_empty() {
        return Finding::Shadowed { rule, by };
    }
    let alone = || dfa.relabel(|state| dfa.accepted(state).contains(&rule).then_some(rule));
    let matches_alone = rules[rule.index()].pattern.has_context()
        && witness::search(&alone()).is_ok_and(|witnesses| !witnesses.is_empty());
    if matches_alone { Finding::Outrun(rule) } else { Finding::NeverMatches(rule) }
}

/// Compares rules. It builds their languages only when ranks do not decide.
struct Judge<'a> {
    rules: &'a [Rule],
    ranks: &'a [Rank],
    languages: HashMap<RuleId, Language>,
    inclusions: HashMap<(RuleId, RuleId), bool>,
}

impl Judge<'_> {
    fn unbeaten(&mut self, matched: &[RuleId]) -> Result<Vec<RuleId>, TooLarge> {
        let rank = |rule: &RuleId| self.ranks[rule.index()];
        let top = matched.iter().map(rank).max();
        let peers: Vec<_> = matched.iter().copied().filter(|r| Some(rank(r)) == top).collect();
        let mut unbeaten = Vec::new();
        'candidates: for &rule in &peers {
            for &rival in peers.iter().filter(|&&rival| rival != rule) {
                if self.is_within(rival, rule)? && !self.is_within(rule, rival)? {
                    continue 'candidates;
                }
            }
            unbeaten.push(rule);
        }
        Ok(unbeaten)
    }

    fn is_within(&mut self, inner: RuleId, outer: RuleId) -> Result<bool, TooLarge> {
        if let Some(&known) = self.inclusions.get(&(inner, outer)) {
            return Ok(known);
        }
        for rule in [inner, outer] {
            if !self.languages.contains_key(&rule) {
                let language = Language::of_rule(&self.rules[rule.index()]);
                self.languages.insert(rule, language.map_err(|error| TooLarge { rule, ..error })?);
            }
        }
        let outside = self.languages[&inner].difference(&self.languages[&outer]);
        let within = outside.map_err(|error| TooLarge { rule: inner, ..error })?.is_empty();
        self.inclusions.insert((inner, outer), within);
        Ok(within)
    }
}
