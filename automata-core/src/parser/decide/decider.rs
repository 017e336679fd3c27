//! Settles each token that several branches of a fork share, by what the grammar's options allow.

use std::collections::HashMap;

use super::decisions::{Decision, Decisions, OpenTie, Outcome, Rival, Unsettled, pairs};
use super::explorer::{Explorer, Keywords};
use super::race::{Race, Racer, Shared, Tie, branches};
use crate::grammar::{Nonterminal, ProductionId, Symbol, Terminal, TerminalSet};
use crate::parser::flat::Favour;
use crate::parser::{Action, AltId, Directive, FlatGrammar, Grammar, Lookahead, Origin};
use crate::sort::sort_by_key;

/// How many dotted rules the lookahead of one fork may visit before its token counts as a conflict.
const EFFORT_FOR_A_FORK: usize = 2_000_000;
/// Once there is a conflict, all other forks share this much for each alternative of the grammar.
/// The conflicts that it does not reach are reported when the first are gone.
const EFFORT_AFTER_A_CONFLICT: usize = 2_000;
/// For each token at which a longer lookahead is tried as a cure.
const EFFORT_FOR_A_CURE: usize = 10_000;
/// For each token that could also be left to reading ahead.
const EFFORT_TO_SPARE_READING: usize = 4_000;
/// For all such tokens together, and each alternative of the grammar.
const EFFORT_OF_OPEN_DECISIONS: usize = 1_500;

/// What a branch can do with a token before it builds a node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    Taken,
    /// It can match nothing, and leave the token to the rest of its node.
    Passed,
    Left,
}

pub struct Decider<'a> {
    grammar: &'a Grammar,
    flat: &'a FlatGrammar,
    keywords: Keywords,
    racer: Racer<'a>,
    decisions: Decisions,
    greedy_tokens: TerminalSet,
    alternative_count: usize,
    open_allowance: usize,
    /// Where each pair of branches stands among the open ties. A fork may have thousands of pairs.
    tie_of: HashMap<[ProductionId; 2], usize>,
}

impl<'a> Decider<'a> {
    pub fn new(grammar: &'a Grammar, flat: &'a FlatGrammar, keywords: Keywords) -> Self {
        let alternatives = grammar.rules.iter().flat_map(|rule| &rule.alternatives);
        let alternative_count = alternatives.clone().count();
        Self {
            alternative_count,
            open_allowance: EFFORT_OF_OPEN_DECISIONS * alternative_count,
            tie_of: HashMap::new(),
            grammar,
            flat,
            keywords,
            racer: Racer::new(Explorer::new(grammar, flat, keywords)),
            decisions: Decisions::default(),
            greedy_tokens: alternatives.flat_map(|it| it.greedy.iter().copied()).collect(),
        }
    }

    pub(super) fn decide_forks(mut self, is_wanted: &dyn Fn(Nonterminal) -> bool) -> Decisions {
        for left in self.flat.bnf.nonterminals() {
            let decision = (self.flat.is_fork(left) && is_wanted(left)).then(|| self.decide(left));
            self.decisions.by_fork.push(decision);
        }
        Decisions {
            effort: self.racer.explorer.visited,
            switches: self.racer.switches,
            ..self.decisions
        }
    }

    /// Whether `lookahead`, a number, would decide the token of `conflict` at its fork.
    pub fn would_settle(&mut self, conflict: &Unsettled, lookahead: Lookahead) -> bool {
        let token = conflict.tokens[0];
        let mut race = self.start(conflict.fork);
        race.retain(|(_, dotted_rules)| {
            self.racer.explorer.next_tokens(dotted_rules).contains(token)
        });
        self.racer.explorer.allowance = EFFORT_FOR_A_CURE;
        self.settle_within(conflict.fork, token, race, lookahead).is_ok()
    }

    /// Whether the new `greedy` options would forbid a step of a derivation that `decisions` allow.
    pub fn cuts_off(
        &self,
        decisions: &Decisions,
        greedy: &[(AltId, Terminal)],
        actions: &[Action],
    ) -> bool {
        let mut next = self.flat.bnf.end();
        actions.iter().rev().any(|&action| {
            let taken = match action {
                Action::Expand(production) => production,
                Action::Match(token) => {
                    next = token;
                    return false;
                }
            };
            let fork = self.flat.bnf.production(taken).left;
            if !self.stops(taken, next) {
                return false;
            }
            let rivals = self.rivals(fork, decisions.rivals_on(fork, next), next);
            let asks =
                |rival: &Rival| rival.alternatives.iter().any(|&id| greedy.contains(&(id, next)));
            rivals.iter().any(|rival| rival.production == taken)
                && rivals.iter().any(|rival| !rival.stops)
                && rivals.iter().any(asks)
        })
    }

    fn start(&mut self, fork: Nonterminal) -> Race {
        let productions = self.flat.bnf.productions_of(fork).iter();
        productions.map(|&id| vec![self.racer.explorer.start(id)]).enumerate().collect()
    }

    fn production(&self, fork: Nonterminal, branch: usize) -> ProductionId {
        self.flat.bnf.productions_of(fork)[branch]
    }

    fn decide(&mut self, fork: Nonterminal) -> Decision {
        let race = self.start(fork);
        let (mut cases, shared) = self.racer.split(&race, &self.greedy_tokens);
        if self.decisions.unsettled.is_empty() {
            self.racer.explorer.allowance = EFFORT_FOR_A_FORK;
        }
        let may_read_ahead =
            self.keywords == Keywords::Soft || self.flat.lookahead(fork) == Lookahead::ANY;
        let mut is_open = false;
        for Shared { token, alike, race } in shared {
            if !may_read_ahead && let Some(outcome) = self.settle_or_refuse(fork, token, &race) {
                cases.add(alike, outcome);
            } else if let Some(outcome) = self.settle_openly(fork, token, race) {
                is_open |= !matches!(outcome, Outcome::Branch(_));
                cases.add(alike, outcome);
            }
        }
        let productions = self.flat.bnf.productions_of(fork);
        let stops = productions.iter().position(|&id| self.flat.branch(id).stops);
        let otherwise = stops
            .or_else(|| productions.iter().position(|&id| self.racer.explorer.is_nullable(id)));
        if let Some(stop) =
            otherwise.filter(|_| self.flat.sets.follow(fork).contains(self.flat.bnf.end()))
        {
            self.note_greedy_at_end(productions, productions[stop]);
        }
        Decision { switch: self.racer.add_switch(&race, cases, otherwise), otherwise, is_open }
    }

    /// Takes out of `race` what precedence and `greedy` rule out. With `must_step`, or if that takes
    /// it, the race is also moved past `token`.
    fn narrow(&mut self, fork: Nonterminal, token: Terminal, race: &mut Race, must_step: bool) {
        let has_operator = race.iter().any(|&(branch, _)| {
            let production = self.production(fork, branch);
            self.flat.branch(production).rank.is_some() && !self.stops(production, token)
        });
        if has_operator || must_step {
            self.racer.step(race, token, has_operator.then_some(fork));
        }
        if !self.greedy_tokens.contains(token) {
            return;
        }
        let greedy = self.asking_for(&self.rivals(fork, &branches(race), token), token);
        if !greedy.is_empty() {
            self.decisions.greedy_used.extend(greedy);
            race.retain(|&(branch, _)| !self.stops(self.production(fork, branch), token));
        }
    }

    /// `None` if it is left to `prefer`.
    fn settle_or_refuse(
        &mut self,
        fork: Nonterminal,
        token: Terminal,
        race: &Race,
    ) -> Option<Outcome> {
        let lookahead = self.flat.lookahead(fork);
        match self.settle_within(fork, token, race.clone(), lookahead) {
            Ok(outcome) => Some(outcome),
            Err(_) if self.is_left_to_prefer(fork, token, race, lookahead) => None,
            Err((tie, rivals)) => {
                self.note_conflict(fork, tie);
                Some(Outcome::Conflict(rivals))
            }
        }
    }

    /// A tie comes with all the branches that the first token leaves.
    fn settle_within(
        &mut self,
        fork: Nonterminal,
        token: Terminal,
        mut race: Race,
        lookahead: Lookahead,
    ) -> Result<Outcome, (Tie, Vec<usize>)> {
        self.narrow(fork, token, &mut race, lookahead.tokens() > 1);
        let rivals = branches(&race);
        self.racer.look_past(token, race, lookahead.tokens() - 1).map_err(|tie| (tie, rivals))
    }

    /// Whether all that `lookahead` leaves tied is a preferred branch against another.
    fn is_left_to_prefer(
        &mut self,
        fork: Nonterminal,
        token: Terminal,
        race: &Race,
        lookahead: Lookahead,
    ) -> bool {
        let is_favoured =
            |this: &Self, branch| this.flat.favour(this.production(fork, branch)) != Favour::None;
        if !race.iter().any(|&(branch, _)| is_favoured(self, branch)) {
            return false;
        }
        let mut others = race.clone();
        self.narrow(fork, token, &mut others, lookahead.tokens() > 1);
        self.note_prefer(fork, &branches(&others));
        let favoured: Race =
            others.extract_if(.., |(branch, _)| is_favoured(self, *branch)).collect();
        [favoured, others].into_iter().all(|side| {
            !side.is_empty() && self.racer.look_past(token, side, lookahead.tokens() - 1).is_ok()
        })
    }

    fn settle_openly(
        &mut self,
        fork: Nonterminal,
        token: Terminal,
        mut race: Race,
    ) -> Option<Outcome> {
        let allowance = self.racer.explorer.allowance;
        self.racer.explorer.allowance = self.open_allowance;
        self.narrow(fork, token, &mut race, true);
        sort_by_key(&mut race, |&(branch, _)| {
            let production = self.production(fork, branch);
            let first_written = self.flat.branch(production).alternatives.first().copied();
            let ends_its_node = self.fate(production, token) != Fate::Taken;
            (
                self.flat.favour(production),
                self.stops(production, token),
                ends_its_node,
                first_written,
            )
        });
        let is_any = self.flat.lookahead(fork) == Lookahead::ANY;
        if is_any && race.len() > 1 {
            self.note_prefer(fork, &branches(&race));
        }
        let kept_back = self.racer.explorer.allowance.saturating_sub(EFFORT_TO_SPARE_READING);
        self.racer.explorer.allowance -= kept_back;
        let outcome = self.racer.look_openly(token, race, 1);
        self.open_allowance = kept_back + self.racer.explorer.allowance;
        self.racer.explorer.allowance = allowance;
        let outcome = outcome?;

        for tie in outcome.read_ahead(&self.racer.switches) {
            // Without either option, the hard keywords' pass has shown that there is one tree.
            if self.note_prefer(fork, &tie) || is_any {
                self.note_open_ties(fork, token, &tie);
            }
        }
        Some(outcome)
    }

    /// Says whether any of the rivals has `prefer`.
    fn note_prefer(&mut self, fork: Nonterminal, rivals: &[usize]) -> bool {
        let known = self.decisions.prefer_used.len();
        for &branch in rivals {
            let production = self.production(fork, branch);
            if self.flat.favour(production) != Favour::None {
                self.decisions.prefer_used.extend(&self.flat.branch(production).alternatives);
            }
        }
        self.decisions.prefer_used.len() > known
    }

    /// A soft keyword that is taken as a name makes no second tree, so only the others are noted.
    fn note_open_ties(&mut self, fork: Nonterminal, token: Terminal, rivals: &[usize]) {
        let explorer = &self.racer.explorer;
        let has_token = |&id: &ProductionId| {
            explorer.first(id).contains(token)
                || explorer.is_nullable(id) && self.flat.sets.follow(fork).contains(token)
        };
        let rivals: Vec<ProductionId> =
            rivals.iter().map(|&branch| self.production(fork, branch)).filter(has_token).collect();
        for [&first, &second] in pairs(&rivals) {
            if (self.flat.favour(first), self.flat.favour(second)) == (Favour::All, Favour::None) {
                continue;
            }
            let branches = [first.min(second), first.max(second)];
            let conflict =
                Unsettled::new(fork, vec![token], branches.map(|it| self.rival(it, token)).into());
            let ties = &mut self.decisions.open_ties;
            let index = *self.tie_of.entry(branches).or_insert(ties.len());
            match ties.get_mut(index) {
                Some(tie) if tie.by_token.iter().any(|known| known.tokens[0] == token) => {}
                Some(tie) => tie.by_token.push(conflict),
                None => ties.push(OpenTie { branches, by_token: vec![conflict] }),
            }
        }
    }

    fn note_conflict(&mut self, fork: Nonterminal, tie: Tie) {
        if self.decisions.unsettled.is_empty() {
            self.racer.explorer.allowance = EFFORT_AFTER_A_CONFLICT * self.alternative_count;
        } else if self.racer.explorer.allowance == 0 {
            return;
        }
        let rivals = self.rivals(fork, &tie.branches, tie.tokens[0]);
        self.decisions.unsettled.push(Unsettled::new(fork, tie.tokens, rivals));
    }

    fn note_greedy_at_end(&mut self, productions: &[ProductionId], stop: ProductionId) {
        for &production in productions.iter().filter(|&&production| production != stop) {
            for token in
                self.racer.explorer.first(production).intersection(&self.greedy_tokens).iter()
            {
                let rivals = [self.rival(production, token), self.rival(stop, token)];
                self.decisions.greedy_at_end.extend(self.asking_for(&rivals, token));
            }
        }
    }

    /// Each `greedy` that applies among `rivals`.
    fn asking_for(&self, rivals: &[Rival], token: Terminal) -> Vec<(AltId, Terminal)> {
        let stop_or_go =
            rivals.iter().any(|rival| rival.stops) && rivals.iter().any(|rival| !rival.stops);
        let alternatives = rivals.iter().flat_map(|rival| &rival.alternatives);
        let asking = alternatives
            .filter(|&&id| stop_or_go && self.grammar.alternative(id).greedy.contains(&token));
        asking.map(|&id| (id, token)).collect()
    }

    fn stops(&self, production: ProductionId, token: Terminal) -> bool {
        self.flat.branch(production).stops || !self.racer.explorer.can_begin(production, token)
    }

    /// In a corner a branch goes on to the growths, so its FIRST set has their tokens too.
    fn fate(&self, production: ProductionId, token: Terminal) -> Fate {
        let explorer = &self.racer.explorer;
        for &directive in self.flat.directives(production) {
            let fate = match directive {
                Directive::Build(_) => Fate::Left,
                Directive::Match(..) if explorer.can_begin(production, token) => Fate::Taken,
                Directive::Match(..) => Fate::Left,
                Directive::Enter(part) => {
                    let ways = self.flat.bnf.productions_of(part).iter();
                    ways.map(|&way| self.fate(way, token)).min().unwrap_or(Fate::Left)
                }
                Directive::Call(callee, ..) => {
                    let mut ways = self.flat.bnf.productions_of(callee).iter();
                    if ways.any(|&way| explorer.can_begin(way, token)) {
                        Fate::Taken
                    } else if self.flat.sets.nullable(callee) {
                        Fate::Passed
                    } else {
                        Fate::Left
                    }
                }
                _ => Fate::Passed,
            };
            if fate != Fate::Passed {
                return fate;
            }
        }
        Fate::Passed
    }

    fn rivals(&self, fork: Nonterminal, branches: &[usize], token: Terminal) -> Vec<Rival> {
        branches.iter().map(|&branch| self.rival(self.production(fork, branch), token)).collect()
    }

    fn rival(&self, production: ProductionId, token: Terminal) -> Rival {
        let stops = self.stops(production, token);
        let mut alternatives = Vec::new();
        if !stops && let Some(state) = self.state_after_wrapping(production) {
            for &next in self.flat.bnf.productions_of(state) {
                if self.racer.explorer.can_begin(next, token) {
                    alternatives.extend(self.rival(next, token).alternatives);
                }
            }
        }
        alternatives.extend(&self.flat.branch(production).alternatives);
        Rival { production, stops, alternatives }
    }

    /// A growth that only wraps (`Prefix → Call`) goes on by whatever takes the token from there.
    fn state_after_wrapping(&self, production: ProductionId) -> Option<Nonterminal> {
        let [Symbol::Nonterminal(state)] = self.flat.bnf.production(production).right[..] else {
            return None;
        };
        let is_growth = self.flat.directives(production).first() == Some(&Directive::Reopen);
        (is_growth && matches!(self.flat.origin(state), Origin::After { .. })).then_some(state)
    }
}
