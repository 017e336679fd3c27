//! Alternatives that `greedy`, a precedence or an `EOF` has left without any input.
//!
//! The parser is run on all inputs at once, with the set of tokens that can be next in place of a
//! token. A nonterminal is summed up once for each floor, whoever calls it, and what a longer
//! lookahead or `nonassoc` refuses is let through. All of that only adds runs, so an alternative that
//! is not built here is never built.

use std::collections::{HashMap, HashSet, VecDeque};

use super::{
    AltId, Analysis, Atom, Decisions, Directive, FlatGrammar, Grammar, Item, Level, Outcome,
};
use crate::grammar::{Nonterminal, ProductionId, Terminal, TerminalSet};
use crate::sort::sort_by_key;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unreached {
    pub alternative: AltId,
    /// A `greedy` for the token that the alternative waits for in vain.
    pub greedy: Option<(AltId, Terminal)>,
}

impl Analysis {
    /// The alternatives that no input builds, less those of rules that only such ones name.
    pub fn unreached(&self, grammar: &Grammar) -> Vec<Unreached> {
        let can_cut_off = |id: AltId| {
            let mut has_end = false;
            Item::walk(&grammar.alternative(id).items, &mut |it| {
                has_end |= matches!(it, Item::Atom(Atom::End, _))
            });
            has_end || grammar.alternative(id).precedence.is_some()
        };
        if !self.structure.alternatives(grammar).any(can_cut_off)
            && self.decisions.greedy_used.is_empty()
        {
            return Vec::new();
        }
        let run = Run::new(&self.flat, &self.decisions);
        let productions = (0..self.flat.bnf.productions().len()).map(ProductionId::new);
        let directives = productions.flat_map(|id| self.flat.directives(id));
        let planned: HashSet<AltId> = directives
            .filter_map(|it| if let Directive::Build(id) = *it { Some(id) } else { None })
            .collect();
        let mut unreached = Vec::new();
        let mut seen = HashSet::from([grammar.start]);
        let mut waiting = vec![grammar.start];
        while let Some(rule) = waiting.pop() {
            for alternative in grammar.alternatives_of(rule) {
                if !planned.contains(&alternative) {
                    // A `@` or a `-` leaves it out wherever its rule is named.
                    continue;
                }
                if !run.built.contains(&alternative) {
                    let greedy = self.greedy_against(alternative, &run);
                    unreached.push(Unreached { alternative, greedy });
                    continue;
                }
                for inner in grammar.alternative(alternative).rules() {
                    if seen.insert(inner) {
                        waiting.push(inner);
                    }
                }
            }
        }
        sort_by_key(&mut unreached, |unreached| unreached.alternative);
        unreached
    }

    /// The alternatives that some input may build. It may hold a few that none does.
    pub(super) fn built(&self) -> &HashSet<AltId> {
        self.built.get_or_init(|| Run::new(&self.flat, &self.decisions).built)
    }

    fn greedy_against(&self, id: AltId, run: &Run) -> Option<(AltId, Terminal)> {
        self.decisions.greedy_used.iter().copied().find(|&(_, token)| run.is_awaited(id, token))
    }
}

/// The tokens that can be next at some point in a nonterminal.
#[derive(Clone, Default)]
struct Next {
    /// If it has matched nothing so far.
    untouched: TerminalSet,
    after_match: TerminalSet,
}

impl Next {
    fn all(&self) -> TerminalSet {
        let mut all = self.untouched.clone();
        all.insert_all(&self.after_match);
        all
    }

    fn is_empty(&self) -> bool {
        self.untouched.is_empty() && self.after_match.is_empty()
    }
}

/// What is known so far of a nonterminal under one floor.
struct Summary {
    nonterminal: Nonterminal,
    floor: Level,
    at_start: TerminalSet,
    at_end: Next,
    /// The summaries that depend on `at_end`.
    callers: Vec<usize>,
    is_stale: bool,
}

struct Run<'a> {
    flat: &'a FlatGrammar,
    decisions: &'a Decisions,
    any_token: TerminalSet,
    summaries: Vec<Summary>,
    /// For each nonterminal, its summary under each floor.
    by_floor: Vec<Vec<(Level, usize)>>,
    stale: VecDeque<usize>,
    built: HashSet<AltId>,
    /// The token before which each production last got stuck.
    stuck: HashMap<ProductionId, Terminal>,
}

impl<'a> Run<'a> {
    fn new(flat: &'a FlatGrammar, decisions: &'a Decisions) -> Self {
        let any_token: TerminalSet = flat.bnf.terminals_and_end().collect();
        let mut run = Self {
            flat,
            decisions,
            any_token: any_token.clone(),
            summaries: Vec::new(),
            by_floor: flat.bnf.nonterminals().map(|_| Vec::new()).collect(),
            stale: VecDeque::new(),
            built: HashSet::new(),
            stuck: HashMap::new(),
        };
        run.enter(flat.bnf.start(), Level::LOOSEST, &any_token);
        while let Some(summary) = run.stale.pop_front() {
            run.summaries[summary].is_stale = false;
            run.update(summary);
        }
        run
    }

    /// Whether a production of the unbuilt alternative `id` gets as far as `token`, but no further.
    fn is_awaited(&self, id: AltId, token: Terminal) -> bool {
        self.stuck.iter().any(|(&production, &awaited)| {
            awaited == token && self.flat.directives(production).contains(&Directive::Build(id))
        })
    }

    /// Notes that `nonterminal` can begin before any of `tokens`, and returns its summary.
    fn enter(&mut self, nonterminal: Nonterminal, floor: Level, tokens: &TerminalSet) -> usize {
        let known = &mut self.by_floor[nonterminal.index()];
        let summary = match known.iter().find(|(level, _)| *level == floor) {
            Some(&(_, summary)) => summary,
            None => {
                known.push((floor, self.summaries.len()));
                self.summaries.push(Summary {
                    nonterminal,
                    floor,
                    at_start: TerminalSet::new(),
                    at_end: Next::default(),
                    callers: Vec::new(),
                    is_stale: false,
                });
                self.summaries.len() - 1
            }
        };
        if self.summaries[summary].at_start.insert_all(tokens) {
            self.make_stale(summary);
        }
        summary
    }

    fn make_stale(&mut self, summary: usize) {
        if !self.summaries[summary].is_stale {
            self.summaries[summary].is_stale = true;
            self.stale.push_back(summary);
        }
    }

    fn update(&mut self, summary: usize) {
        let productions = self.flat.bnf.productions_of(self.summaries[summary].nonterminal);
        let mut grew = false;
        for (&production, tokens) in productions.iter().zip(self.tokens_by_branch(summary)) {
            let next = self.pass(summary, production, tokens);
            let at_end = &mut self.summaries[summary].at_end;
            grew |= at_end.untouched.insert_all(&next.untouched);
            grew |= at_end.after_match.insert_all(&next.after_match);
        }
        if grew {
            for caller in self.summaries[summary].callers.clone() {
                self.make_stale(caller);
            }
        }
    }

    /// A switch's default is left out: a parse that needs it fails.
    fn tokens_by_branch(&self, summary: usize) -> Vec<TerminalSet> {
        let Summary { nonterminal, floor, ref at_start, .. } = self.summaries[summary];
        let productions = self.flat.bnf.productions_of(nonterminal);
        let Some(decision) = self.decisions.get(nonterminal) else {
            return vec![at_start.clone(); productions.len()];
        };
        let mut by_branch = vec![TerminalSet::new(); productions.len()];
        let mut branches = Vec::new();
        for (tokens, outcome) in &self.decisions.switch(decision.switch).cases {
            let tokens = tokens.intersection(at_start);
            self.branches(outcome, &mut branches);
            for branch in branches.drain(..) {
                let taken = match self.flat.branch(productions[branch]).rank {
                    Some(rank) if rank.level < floor => decision.otherwise.unwrap_or(branch),
                    _ => branch,
                };
                by_branch[taken].insert_all(&tokens);
            }
        }
        by_branch
    }

    fn branches(&self, outcome: &Outcome, found: &mut Vec<usize>) {
        match outcome {
            Outcome::Branch(branch) => found.push(*branch),
            Outcome::ReadAhead(branches) | Outcome::Conflict(branches) => found.extend(branches),
            Outcome::Peek(switch) => {
                for (_, outcome) in &self.decisions.switch(*switch).cases {
                    self.branches(outcome, found);
                }
            }
        }
    }

    /// What can be next after `production`, if it begins before one of `tokens`.
    fn pass(&mut self, summary: usize, production: ProductionId, tokens: TerminalSet) -> Next {
        let mut next = Next { untouched: tokens, after_match: TerminalSet::new() };
        for directive in self.flat.directives(production) {
            if next.is_empty() {
                break;
            }
            match *directive {
                Directive::Match(token, _) => {
                    let mut taken = token
                        .keywords
                        .map_or_else(TerminalSet::new, |id| self.flat.keywords[id.index()].clone());
                    taken.insert(token.terminal);
                    if next.all().intersection(&taken).is_empty() {
                        self.stuck.insert(production, token.terminal);
                        return Next::default();
                    }
                    if token.terminal == self.flat.bnf.end() {
                        next = Next {
                            untouched: next.untouched.intersection(&taken),
                            after_match: next.after_match.intersection(&taken),
                        };
                    } else {
                        next = Next {
                            untouched: TerminalSet::new(),
                            after_match: self.any_token.clone(),
                        };
                    }
                }
                Directive::Enter(inner) => {
                    next = self.call(summary, inner, self.summaries[summary].floor, &next);
                }
                Directive::Call(inner, floor, _) => {
                    next = self.call(summary, inner, floor.unwrap_or(Level::LOOSEST), &next);
                }
                Directive::Build(alternative) => _ = self.built.insert(alternative),
                _ => {}
            }
        }
        next
    }

    fn call(&mut self, caller: usize, inner: Nonterminal, floor: Level, before: &Next) -> Next {
        let callee = self.enter(inner, floor, &before.all());
        let Summary { at_end, callers, .. } = &mut self.summaries[callee];
        if !callers.contains(&caller) {
            callers.push(caller);
        }
        let mut after_match = before.after_match.intersection(&at_end.untouched);
        after_match.insert_all(&at_end.after_match);
        Next { untouched: before.untouched.intersection(&at_end.untouched), after_match }
    }
}
