//! Runs the branches of a fork against each other, a token at a time, and records the switches.

use std::collections::HashMap;

use super::decisions::{Outcome, Switch, SwitchId};
use super::explorer::{DottedRules, Explorer};
use crate::grammar::{Nonterminal, Terminal, TerminalSet};
use crate::parser::Lookahead;

/// A race that has come to more dotted rules than this is sampled before it is run in full.
const SAMPLE: usize = 12;
/// Where reading ahead is allowed, a look that leaves more tokens tied than this is the last.
const NARROW: usize = 4;

/// The branches that the tokens so far allow, each with where it has got to.
pub type Race = Vec<(usize, DottedRules)>;

#[derive(Default)]
pub struct Cases(Vec<(TerminalSet, Outcome)>);

impl Cases {
    pub fn add(&mut self, tokens: TerminalSet, outcome: Outcome) {
        match self.0.iter_mut().find(|(_, known)| *known == outcome) {
            Some((known, _)) => _ = known.insert_all(&tokens),
            None if tokens.is_empty() => {}
            None => self.0.push((tokens, outcome)),
        }
    }

    fn commonest_branch(&self) -> Option<usize> {
        let sizes = self.0.iter().filter_map(|(tokens, outcome)| {
            if let Outcome::Branch(branch) = outcome { Some((tokens.len(), *branch)) } else { None }
        });
        sizes.max().map(|(_, branch)| branch)
    }
}

/// A token that several branches have next.
pub struct Shared {
    pub token: Terminal,
    /// It, and the soft keywords that are bound to fare as it does.
    pub alike: TerminalSet,
    pub race: Race,
}

/// Tokens that leave several branches in the race.
pub struct Tie {
    pub tokens: Vec<Terminal>,
    pub branches: Vec<usize>,
}

/// How a race is to go on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Reach {
    /// For this many more tokens.
    Closed(usize),
    /// For as long as it seems worth it, after this many tokens.
    Open(usize),
}

pub struct Racer<'a> {
    pub explorer: Explorer<'a>,
    pub switches: Vec<Switch>,
    known: HashMap<(Race, Reach), Outcome>,
}

pub fn branches(race: &Race) -> Vec<usize> {
    race.iter().map(|&(branch, _)| branch).collect()
}

impl<'a> Racer<'a> {
    pub fn new(explorer: Explorer<'a>) -> Self {
        Self { explorer, switches: Vec::new(), known: HashMap::new() }
    }

    /// The next tokens that only one branch has, and the others. Those in `apart` are like no other.
    pub fn split(&self, race: &Race, apart: &TerminalSet) -> (Cases, Vec<Shared>) {
        let (mut seen, mut shared) = (TerminalSet::new(), TerminalSet::new());
        let mut spelled_out = apart.clone();
        let mut next = Vec::new();
        for (_, dotted_rules) in race {
            let mut tokens = self.explorer.next_tokens(dotted_rules);
            spelled_out.insert_all(&tokens);
            self.explorer.add_soft_keywords(&mut tokens);
            shared.insert_all(&seen.intersection(&tokens));
            seen.insert_all(&tokens);
            next.push(tokens);
        }
        let mut own = Cases::default();
        for ((branch, _), tokens) in race.iter().zip(&next) {
            own.add(tokens.difference(&shared), Outcome::Branch(*branch));
        }
        let mut all = Vec::new();
        for alike in self.explorer.group_alike(&shared, &spelled_out, apart) {
            // A name stands for its keywords, which may be numbered before it.
            let spelled = alike.iter().find(|&token| spelled_out.contains(token));
            let Some(token) = spelled.or_else(|| alike.iter().next()) else { continue };
            let having = race.iter().zip(&next).filter(|(_, tokens)| tokens.contains(token));
            all.push(Shared {
                token,
                alike,
                race: having.map(|(runner, _)| runner.clone()).collect(),
            });
        }
        (own, all)
    }

    pub fn add_switch(&mut self, race: &Race, cases: Cases, default: Option<usize>) -> SwitchId {
        self.switches.push(Switch { cases: cases.0, default, rivals: branches(race) });
        SwitchId::new(self.switches.len() - 1)
    }

    /// Moves `race` past `token`. Once the allowance is used up, no branch is ruled out.
    pub fn step(&mut self, race: &mut Race, token: Terminal, settled: Option<Nonterminal>) {
        for (_, dotted_rules) in race.iter_mut() {
            *dotted_rules = self.explorer.step(dotted_rules, token, settled);
        }
        if self.explorer.allowance > 0 {
            race.retain(|(_, dotted_rules)| !dotted_rules.is_empty());
        }
    }

    fn cannot_look_past(&self, token: Terminal) -> bool {
        token == self.explorer.end() || self.explorer.allowance == 0
    }

    /// Decides `race`, which has just passed `token`, with up to `more` further tokens.
    pub fn look_past(&mut self, token: Terminal, race: Race, more: usize) -> Result<Outcome, Tie> {
        if let [(branch, _)] = race[..] {
            return Ok(Outcome::Branch(branch));
        }
        if more == 0 || self.cannot_look_past(token) {
            return Err(Tie { tokens: vec![token], branches: branches(&race) });
        }
        let key = (race, Reach::Closed(more));
        if let Some(outcome) = self.known.get(&key) {
            return Ok(outcome.clone());
        }
        let is_crowded = key.0.iter().any(|(_, dotted_rules)| dotted_rules.len() > SAMPLE);
        if more > 1
            && is_crowded
            && let Some(tie) = self.sample_for_a_tie(token, key.0.clone(), more)
        {
            return Err(tie);
        }
        let (mut cases, shared) = self.split(&key.0, &TerminalSet::new());
        for Shared { token: next, alike, mut race } in shared {
            if more > 1 {
                self.step(&mut race, next, None);
            }
            match self.look_past(next, race, more - 1) {
                Ok(outcome) => cases.add(alike, outcome),
                Err(tie) => return Err(Tie { tokens: [vec![token], tie.tokens].concat(), ..tie }),
            };
        }
        let default = cases.commonest_branch();
        let outcome = Outcome::Peek(self.add_switch(&key.0, cases, default));
        self.known.insert(key, outcome.clone());
        Ok(outcome)
    }

    /// A tie among a few of a race's dotted rules is a tie of the race. In a tangled grammar, whose
    /// dotted rules multiply with each token, it is found far sooner.
    fn sample_for_a_tie(&mut self, token: Terminal, mut race: Race, more: usize) -> Option<Tie> {
        if race.len() < 2 || self.explorer.allowance == 0 {
            return None;
        }
        if more == 0 || token == self.explorer.end() {
            return Some(Tie { tokens: vec![token], branches: branches(&race) });
        }
        for (_, dotted_rules) in &mut race {
            let stride = dotted_rules.len().div_ceil(SAMPLE).max(1);
            *dotted_rules = dotted_rules.iter().copied().step_by(stride).collect();
        }
        let (_, shared) = self.split(&race, &TerminalSet::new());
        let Shared { token: next, mut race, .. } = shared.into_iter().next()?;
        if more > 1 {
            self.step(&mut race, next, None);
        }
        let mut tie = self.sample_for_a_tie(next, race, more - 1)?;
        tie.tokens.insert(0, token);
        Some(tie)
    }

    /// Decides as much of `race` as a few tokens can, and leaves the rest to reading ahead. It has
    /// passed `seen` tokens, the last of which is `token`. `None` if no branch is left.
    pub fn look_openly(&mut self, token: Terminal, race: Race, seen: usize) -> Option<Outcome> {
        if race.len() < 2 {
            return race.first().map(|&(branch, _)| Outcome::Branch(branch));
        }
        if self.cannot_look_past(token) {
            return Some(Outcome::ReadAhead(branches(&race)));
        }
        let key = (race, Reach::Open(seen));
        if let Some(outcome) = self.known.get(&key) {
            return Some(outcome.clone());
        }
        let (mut cases, shared) = self.split(&key.0, &TerminalSet::new());
        let goes_on = seen + 1 < Lookahead::MAX.tokens() && shared.len() <= NARROW;
        for Shared { token: next, alike, mut race } in shared {
            if !goes_on {
                cases.add(alike, Outcome::ReadAhead(branches(&race)));
                continue;
            }
            self.step(&mut race, next, None);
            if let Some(outcome) = self.look_openly(next, race, seen + 1) {
                cases.add(alike, outcome);
            }
        }
        let outcome = if cases.0.iter().all(|(_, it)| matches!(it, Outcome::ReadAhead(_))) {
            Outcome::ReadAhead(branches(&key.0))
        } else {
            let default = cases.commonest_branch();
            Outcome::Peek(self.add_switch(&key.0, cases, default))
        };
        self.known.insert(key, outcome.clone());
        Some(outcome)
    }
}
