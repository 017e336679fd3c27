//! Which branch each fork takes on which tokens.
//!
//! FIRST and FOLLOW decide nearly everything. A token that several branches share goes to
//! precedence, then to `greedy`, then to more lookahead. What is left is a conflict.

use std::collections::HashMap;

use super::lookahead::{DottedRules, Explorer};
use super::{AltId, Directive, FlatGrammar, Grammar, Lookahead, Origin, RuleTypeId};
use crate::grammar::{Clash, Nonterminal, ProductionId, Symbol, Terminal, TerminalSet};
use crate::index::index_type;
use crate::sort::sort_by_key;

/// How many dotted rules the lookahead of one fork may visit before its token counts as a conflict.
const EFFORT_FOR_A_FORK: usize = 2_000_000;
/// Once there is a conflict, all other forks share this much for each alternative of the grammar.
/// The conflicts that it does not reach are reported when the first are gone.
const EFFORT_AFTER_A_CONFLICT: usize = 2_000;
/// For each token at which a longer lookahead is tried as a cure.
const EFFORT_FOR_A_CURE: usize = 10_000;
/// A race that has come to more dotted rules than this is sampled before it is run in full.
const SAMPLE: usize = 12;

index_type!(SwitchId);

/// How a fork chooses. Branches are numbered as the productions of the fork's nonterminal.
#[derive(Clone, Copy, Debug)]
pub struct Decision {
    pub switch: SwitchId,
    /// The branch that stops or matches nothing. It is taken before an operator below the floor.
    pub otherwise: Option<usize>,
}

/// A look at one token.
#[derive(Clone, Debug)]
pub struct Switch {
    pub cases: Vec<(TerminalSet, Outcome)>,
    /// Where any other token may go. No sentence has such a token here, so the parse fails later.
    pub default: Option<usize>,
    /// The branches that it chooses among.
    pub rivals: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Branch(usize),
    /// Look at the token after it.
    Peek(SwitchId),
    Conflict(Vec<usize>),
}

/// A token on which a fork cannot choose.
#[derive(Clone, Debug)]
pub(super) struct Unsettled {
    pub fork: Nonterminal,
    pub clash: Clash,
    /// The token, and as many more that do not help as the fork may look at.
    pub tokens: Vec<Terminal>,
    /// Those that take the token come first.
    pub rivals: Vec<Rival>,
}

#[derive(Clone, Debug)]
pub(super) struct Rival {
    pub production: ProductionId,
    /// Whether it leaves the token to whatever comes after.
    pub stops: bool,
    /// The alternatives that take part on its side, the most telling first.
    pub alternatives: Vec<AltId>,
}

#[derive(Debug, Default)]
pub struct Decisions {
    by_fork: Vec<Option<Decision>>,
    switches: Vec<Switch>,
    pub(super) unsettled: Vec<Unsettled>,
    pub(super) greedy_used: Vec<(AltId, Terminal)>,
    /// Each `greedy` that would be used if its token could follow the start symbol.
    pub(super) greedy_at_end: Vec<(AltId, Terminal)>,
}

impl Decisions {
    pub fn new(grammar: &Grammar, flat: &FlatGrammar) -> Self {
        let mut decider = Decider::new(grammar, flat);
        for left in flat.bnf.nonterminals() {
            let decision = flat.is_fork(left).then(|| decider.decide(left));
            decider.decisions.by_fork.push(decision);
        }
        decider.decisions
    }

    /// `None` for a nonterminal that has one production and nothing to decide.
    pub fn get(&self, nonterminal: Nonterminal) -> Option<Decision> {
        self.by_fork[nonterminal.index()]
    }

    pub fn switch(&self, id: SwitchId) -> &Switch {
        &self.switches[id.index()]
    }

    /// The branches that `outcome` can lead to.
    pub fn rivals<'a>(&'a self, outcome: &'a Outcome) -> &'a [usize] {
        match outcome {
            Outcome::Branch(branch) => std::slice::from_ref(branch),
            Outcome::Peek(next) => &self.switch(*next).rivals,
            Outcome::Conflict(branches) => branches,
        }
    }

    /// The most tokens that any fork looks at.
    pub fn depth(&self) -> usize {
        let mut depths: Vec<usize> = Vec::new();
        for switch in &self.switches {
            let below = |(_, outcome): &(_, Outcome)| {
                if let Outcome::Peek(next) = outcome { depths[next.index()] } else { 0 }
            };
            depths.push(1 + switch.cases.iter().map(below).max().unwrap_or(0));
        }
        depths.into_iter().max().unwrap_or(1)
    }
}

/// The branches that the tokens so far allow, each with where it has got to.
type Race = Vec<(usize, DottedRules)>;

type Cases = Vec<(Outcome, TerminalSet)>;

fn add_case(cases: &mut Cases, outcome: Outcome, token: Terminal) {
    match cases.iter_mut().find(|(known, _)| *known == outcome) {
        Some((_, tokens)) => _ = tokens.insert(token),
        None => cases.push((outcome, TerminalSet::from_iter([token]))),
    }
}

/// Tokens that leave several branches in the race.
struct Tie {
    tokens: Vec<Terminal>,
    branches: Vec<usize>,
}

pub(super) struct Decider<'a> {
    grammar: &'a Grammar,
    flat: &'a FlatGrammar,
    explorer: Explorer<'a>,
    decisions: Decisions,
    known: HashMap<(Race, usize), SwitchId>,
    greedy_tokens: TerminalSet,
}

impl<'a> Decider<'a> {
    pub(super) fn new(grammar: &'a Grammar, flat: &'a FlatGrammar) -> Self {
        let alternatives = grammar.rules.iter().flat_map(|rule| &rule.alternatives);
        Self {
            grammar,
            flat,
            explorer: Explorer::new(flat),
            decisions: Decisions::default(),
            known: HashMap::new(),
            greedy_tokens: alternatives.flat_map(|it| it.greedy.iter().copied()).collect(),
        }
    }

    /// Whether `lookahead` would decide the token of `conflict` at its fork.
    pub(super) fn would_settle(&mut self, conflict: &Unsettled, lookahead: Lookahead) -> bool {
        let token = conflict.tokens[0];
        let mut race = self.start(conflict.fork);
        race.retain(|(_, dotted_rules)| self.explorer.next_tokens(dotted_rules).contains(token));
        self.explorer.allowance = EFFORT_FOR_A_CURE;
        !matches!(self.settle(conflict.fork, token, race, lookahead), Outcome::Conflict(_))
    }

    fn start(&mut self, fork: Nonterminal) -> Race {
        let productions = self.flat.bnf.productions_of(fork).iter();
        productions.map(|&id| vec![self.explorer.start(id)]).enumerate().collect()
    }

    fn decide(&mut self, fork: Nonterminal) -> Decision {
        let productions = self.flat.bnf.productions_of(fork);
        let race = self.start(fork);
        let (mut cases, shared) = self.split(&race);
        if self.decisions.unsettled.is_empty() {
            self.explorer.allowance = EFFORT_FOR_A_FORK;
        }
        for (token, race) in shared {
            let outcome = self.settle(fork, token, race, self.flat.lookahead(fork));
            add_case(&mut cases, outcome, token);
        }
        let stops = productions.iter().position(|&id| self.flat.branch(id).stops);
        let otherwise =
            stops.or_else(|| productions.iter().position(|&id| self.explorer.is_nullable(id)));
        if let Some(stop) =
            otherwise.filter(|_| self.flat.sets.follow(fork).contains(self.flat.bnf.end()))
        {
            self.note_greedy_at_end(productions, productions[stop]);
        }
        Decision { switch: self.add_switch(&race, cases, otherwise), otherwise }
    }

    fn note_greedy_at_end(&mut self, productions: &[ProductionId], stop: ProductionId) {
        for &production in productions.iter().filter(|&&production| production != stop) {
            for token in self
                .explorer
                .first(production)
                .iter()
                .filter(|&token| self.greedy_tokens.contains(token))
            {
                let rivals = [self.rival(production, token), self.rival(stop, token)];
                self.decisions.greedy_at_end.extend(self.asking_for(&rivals, token));
            }
        }
    }

    /// The next tokens that only one branch has, and the others with the branches that have them.
    fn split(&self, race: &Race) -> (Cases, Vec<(Terminal, Race)>) {
        let next: Vec<TerminalSet> =
            race.iter().map(|(_, dotted_rules)| self.explorer.next_tokens(dotted_rules)).collect();
        let (mut seen, mut shared) = (TerminalSet::new(), TerminalSet::new());
        for tokens in &next {
            shared.insert_all(&seen.intersection(tokens));
            seen.insert_all(tokens);
        }
        let runners = || race.iter().zip(&next);
        let own = runners()
            .map(|((branch, _), tokens)| (Outcome::Branch(*branch), tokens.difference(&shared)));
        let having = |token| {
            runners()
                .filter(|(_, tokens)| tokens.contains(token))
                .map(|(runner, _)| runner.clone())
                .collect()
        };
        (own.collect(), shared.iter().map(|token| (token, having(token))).collect())
    }

    fn add_switch(&mut self, race: &Race, cases: Cases, default: Option<usize>) -> SwitchId {
        let cases = cases
            .into_iter()
            .filter(|(_, tokens)| !tokens.is_empty())
            .map(|(outcome, tokens)| (tokens, outcome));
        let rivals = race.iter().map(|&(branch, _)| branch).collect();
        self.decisions.switches.push(Switch { cases: cases.collect(), default, rivals });
        SwitchId::new(self.decisions.switches.len() - 1)
    }

    fn settle(
        &mut self,
        fork: Nonterminal,
        token: Terminal,
        mut race: Race,
        lookahead: Lookahead,
    ) -> Outcome {
        let flat = self.flat;
        let productions = flat.bnf.productions_of(fork);
        let rival = |this: &Self, branch: usize| this.rival(productions[branch], token);
        let has_operator = race.iter().any(|&(branch, _)| {
            flat.branch(productions[branch]).rank.is_some() && !rival(self, branch).stops
        });
        let settled = flat.cycle(fork).filter(|_| has_operator);
        if settled.is_some() || lookahead.tokens() > 1 {
            self.step(&mut race, token, settled);
        }
        let rivals: Vec<Rival> = race.iter().map(|&(branch, _)| rival(self, branch)).collect();
        let greedy = self.asking_for(&rivals, token);
        if !greedy.is_empty() {
            self.decisions.greedy_used.extend(greedy);
            race.retain(|&(branch, _)| !rival(self, branch).stops);
        }
        let branches = race.iter().map(|&(branch, _)| branch).collect();
        self.look_past(token, race, lookahead.tokens() - 1).unwrap_or_else(|tie| {
            self.note_conflict(fork, tie);
            Outcome::Conflict(branches)
        })
    }

    fn note_conflict(&mut self, fork: Nonterminal, tie: Tie) {
        if self.decisions.unsettled.is_empty() {
            let alternatives: usize =
                self.grammar.rules.iter().map(|it| it.alternatives.len()).sum();
            self.explorer.allowance = EFFORT_AFTER_A_CONFLICT * alternatives;
        } else if self.explorer.allowance == 0 {
            return;
        }
        let productions = self.flat.bnf.productions_of(fork);
        let mut rivals: Vec<Rival> = tie
            .branches
            .iter()
            .map(|&branch| self.rival(productions[branch], tie.tokens[0]))
            .collect();
        sort_by_key(&mut rivals, |rival| rival.stops);
        let clash = match (rivals[0].stops, rivals[1].stops) {
            (false, false) => Clash::FirstFirst,
            (false, true) => Clash::FirstFollow,
            (true, _) => Clash::BothEmpty,
        };
        self.decisions.unsettled.push(Unsettled { fork, clash, tokens: tie.tokens, rivals });
    }

    /// Moves `race` past `token`. Once the allowance is used up, no branch is ruled out.
    fn step(&mut self, race: &mut Race, token: Terminal, settled: Option<RuleTypeId>) {
        for (_, dotted_rules) in race.iter_mut() {
            *dotted_rules = self.explorer.step(dotted_rules, token, settled);
        }
        if self.explorer.allowance > 0 {
            race.retain(|(_, dotted_rules)| !dotted_rules.is_empty());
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

    fn rival(&self, production: ProductionId, token: Terminal) -> Rival {
        let branch = self.flat.branch(production);
        let stops = branch.stops || !self.explorer.first(production).contains(token);
        let mut alternatives = Vec::new();
        if !stops && let Some(state) = self.state_after_wrapping(production) {
            for &next in self.flat.bnf.productions_of(state) {
                if self.explorer.first(next).contains(token) {
                    alternatives.extend(self.rival(next, token).alternatives);
                }
            }
        }
        alternatives.extend(&branch.alternatives);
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

    /// A tie among a few of a race's dotted rules is a tie of the race. In a tangled grammar, whose
    /// dotted rules multiply with each token, it is found far sooner.
    fn sample_for_a_tie(&mut self, token: Terminal, mut race: Race, more: usize) -> Option<Tie> {
        if race.len() < 2 || self.explorer.allowance == 0 {
            return None;
        }
        if more == 0 || token == self.flat.bnf.end() {
            let branches = race.into_iter().map(|(branch, _)| branch).collect();
            return Some(Tie { tokens: vec![token], branches });
        }
        for (_, dotted_rules) in &mut race {
            let stride = dotted_rules.len().div_ceil(SAMPLE).max(1);
            *dotted_rules = dotted_rules.iter().copied().step_by(stride).collect();
        }
        let (next, mut race) = self.split(&race).1.into_iter().next()?;
        if more > 1 {
            self.step(&mut race, next, None);
        }
        let mut tie = self.sample_for_a_tie(next, race, more - 1)?;
        tie.tokens.insert(0, token);
        Some(tie)
    }

    /// Decides `race`, which has just passed `token`, with up to `more` further tokens.
    fn look_past(&mut self, token: Terminal, race: Race, more: usize) -> Result<Outcome, Tie> {
        if let [(branch, _)] = race[..] {
            return Ok(Outcome::Branch(branch));
        }
        if more == 0 || token == self.flat.bnf.end() || self.explorer.allowance == 0 {
            return Err(Tie {
                tokens: vec![token],
                branches: race.into_iter().map(|(branch, _)| branch).collect(),
            });
        }
        let key = (race, more);
        if let Some(&switch) = self.known.get(&key) {
            return Ok(Outcome::Peek(switch));
        }
        let is_crowded = key.0.iter().any(|(_, dotted_rules)| dotted_rules.len() > SAMPLE);
        if more > 1
            && is_crowded
            && let Some(tie) = self.sample_for_a_tie(token, key.0.clone(), more)
        {
            return Err(tie);
        }
        let (mut cases, shared) = self.split(&key.0);
        for (next, mut race) in shared {
            if more > 1 {
                self.step(&mut race, next, None);
            }
            match self.look_past(next, race, more - 1) {
                Ok(outcome) => add_case(&mut cases, outcome, next),
                Err(tie) => return Err(Tie { tokens: [vec![token], tie.tokens].concat(), ..tie }),
            };
        }
        let sizes = cases.iter().filter_map(|(outcome, tokens)| {
            if let Outcome::Branch(branch) = outcome { Some((tokens.len(), *branch)) } else { None }
        });
        let commonest = sizes.max().map(|(_, branch)| branch);
        let switch = self.add_switch(&key.0, cases, commonest);
        self.known.insert(key, switch);
        Ok(Outcome::Peek(switch))
    }
}
