//! Turns the tokens that forks cannot decide on into conflicts that a person can act on.

mod ambiguity;
mod cure;
mod example;
mod routes;
mod stacks;
mod two_trees;

use super::decide::{Decider, Keywords, Rival, Unsettled};
use super::{AltId, Analysis, Grammar, Lookahead, Precedence, RuleTypeId, Tree};
use crate::grammar::{Clash, ProductionId, Terminal, TerminalSet};
use crate::sort::sorted_set;
pub use ambiguity::Ambiguity;
use ambiguity::Search;
use example::{Derivation, ExampleCache, Operands};
pub use two_trees::{Patience, TwoTrees, find_two_trees};

/// Examples and cures take several searches each, so conflicts past this many go without.
const EXPLAINED: usize = 12;
/// Of one cause, whose forks factoring may have copied many times.
const SEARCHED_PAIRS: usize = 12;

#[derive(Clone, Debug)]
pub struct Conflict {
    /// The rule whose `lookahead` applies.
    pub rule: RuleTypeId,
    pub clash: Clash,
    pub lookahead: Lookahead,
    /// Every token that this cause leaves undecided.
    pub tokens: TerminalSet,
    /// One of those, and the tokens after it that were looked at in vain. The examples have them.
    pub shown: Vec<Terminal>,
    /// Two or more. Those that take the token come first.
    pub readings: Vec<Reading>,
    pub ambiguity: Option<Ambiguity>,
    pub cure: Option<Cure>,
}

impl Conflict {
    /// Whether `other`, found from another start symbol, is about the same rivals and tokens.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let rivals = |conflict: &Self| {
            conflict.readings.iter().map(|reading| reading.alternative).collect::<Vec<_>>()
        };
        (self.rule, &self.tokens, rivals(self)) == (other.rule, &other.tokens, rivals(other))
    }
}

#[derive(Clone, Debug)]
pub struct Reading {
    pub alternative: AltId,
    /// Whether it leaves the token to whatever comes after.
    pub stops: bool,
    pub example: Option<Example>,
}

/// A shortest whole input for one reading.
#[derive(Clone, Debug)]
pub struct Example {
    pub input: Vec<Terminal>,
    /// The index of the undecided token.
    pub position: usize,
    pub tree: Tree,
    /// From the start symbol down to the node that holds both the fork and the token, without it.
    pub above: Vec<AltId>,
    /// From that node down to the token's owner. Empty at the end of input.
    pub path: Vec<AltId>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cure {
    Lookahead(RuleTypeId, Lookahead),
    Greedy(Vec<(AltId, Terminal)>),
    Precedence(Vec<(AltId, Precedence)>),
    Prefer(AltId),
}

/// Undecided tokens that one change would settle.
struct Cause<'a> {
    conflicts: Vec<&'a Unsettled>,
    cure: Option<Cure>,
}

pub fn explain(grammar: &Grammar, analysis: &Analysis) -> Vec<Conflict> {
    let two_trees = analysis.two_trees().iter().map(|found| &found.conflict);
    let mut open: Vec<&Unsettled> = analysis.decisions.unsettled.iter().chain(two_trees).collect();
    let mut causes = missing_precedences(grammar, analysis, &mut open);
    while !open.is_empty() {
        let mut conflicts = vec![open.remove(0)];
        let mut next = 0;
        while let Some(&known) = conflicts.get(next) {
            conflicts.extend(open.extract_if(.., |other| known.has_one_cause_with(other)));
            next += 1;
        }
        causes.push(Cause { conflicts, cure: None });
    }
    let mut explainer = Explainer {
        grammar,
        analysis,
        search: Search::new(analysis),
        decider: Decider::new(grammar, &analysis.flat, Keywords::Hard),
        examples: ExampleCache::default(),
    };
    let mut conflicts = Vec::new();
    for cause in causes {
        conflicts.push(if conflicts.len() < EXPLAINED {
            explainer.in_full(cause)
        } else {
            in_brief(analysis, &cause, cause.conflicts[0])
        });
    }
    conflicts
}

/// Takes from `open` what precedences would settle, as one cause for each left-recursive cycle.
fn missing_precedences<'a>(
    grammar: &Grammar,
    analysis: &Analysis,
    open: &mut Vec<&'a Unsettled>,
) -> Vec<Cause<'a>> {
    let cycle_of = |conflict: &Unsettled| {
        let rule =
            analysis.flat.cycle(conflict.fork).filter(|_| conflict.clash == Clash::FirstFollow)?;
        analysis.structure.left.cycle(rule)
    };
    let cycles = sorted_set(open.iter().filter_map(|conflict| cycle_of(conflict)).collect());
    let cause = |cycle| {
        let (cure, changed) = cure::precedence(grammar, analysis, cycle)?;
        let settled =
            |conflict: &mut &Unsettled| cycle_of(conflict) == Some(cycle) && !changed.has(conflict);
        let conflicts: Vec<_> = open.extract_if(.., settled).collect();
        (!conflicts.is_empty()).then_some(Cause { conflicts, cure: Some(cure) })
    };
    cycles.into_iter().filter_map(cause).collect()
}

impl Unsettled {
    fn has_one_cause_with(&self, other: &Self) -> bool {
        if self.fork != other.fork {
            // Loops, factoring and left-corner parses copy a fork.
            return self.clash == other.clash
                && self.tokens[0] == other.tokens[0]
                && self.shares_rivals_with(other);
        }
        let common = || {
            self.rivals.iter().filter(|mine| {
                other.rivals.iter().any(|theirs| theirs.production == mine.production)
            })
        };
        common().count() > 1 || common().any(|rival| rival.stops)
    }

    /// Whether the two are about the same alternatives. A stop belongs to whatever it ends.
    fn shares_rivals_with(&self, other: &Self) -> bool {
        let telling = |conflict: &Self| -> Vec<AltId> {
            let rivals = conflict
                .rivals
                .iter()
                .filter(|rival| !rival.stops || conflict.clash == Clash::BothEmpty);
            rivals.flat_map(|rival| rival.alternatives.iter().copied()).collect()
        };
        let theirs = telling(other);
        telling(self).iter().any(|alternative| theirs.contains(alternative))
    }
}

fn in_brief(analysis: &Analysis, cause: &Cause, shown: &Unsettled) -> Conflict {
    // The plain end of a left-corner parse is no alternative of the user's.
    let own = |rival: &Rival| {
        rival
            .alternatives
            .first()
            .copied()
            .filter(|_| !analysis.flat.directives(rival.production).is_empty())
    };
    let reading = |rival: &Rival| Reading {
        alternative: own(rival).unwrap_or(shown.rivals[0].alternatives[0]),
        stops: rival.stops,
        example: None,
    };
    Conflict {
        rule: shown.rivals[0].alternatives[0].rule,
        clash: shown.clash,
        lookahead: analysis.flat.lookahead(shown.fork),
        tokens: cause.conflicts.iter().map(|conflict| conflict.tokens[0]).collect(),
        shown: shown.tokens.clone(),
        readings: shown.rivals.iter().map(reading).collect(),
        ambiguity: None,
        cure: cause.cure.clone(),
    }
}

struct Explainer<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    search: Search<'a>,
    decider: Decider<'a>,
    examples: ExampleCache<'a>,
}

impl<'a> Explainer<'a> {
    fn in_full(&mut self, cause: Cause<'a>) -> Conflict {
        let analysis = self.analysis;
        let shown = cause.conflicts[0];
        let mut conflict = in_brief(analysis, &cause, shown);
        let derivations = self.derivations(shown);
        for (reading, derivation) in conflict.readings.iter_mut().zip(&derivations) {
            reading.example =
                derivation.as_ref().and_then(|derivation| example(analysis, derivation));
            if let (false, Some(&first)) =
                (reading.stops, reading.example.as_ref().and_then(|example| example.path.first()))
            {
                reading.alternative = first;
            }
        }
        conflict.ambiguity = self.two_trees(shown);
        // No lookahead tells apart two trees of one input.
        if conflict.cure.is_none() && conflict.ambiguity.is_none() {
            conflict.cure = cure::lookahead(&mut self.decider, &cause, &conflict);
        }
        if conflict.cure.is_none() && conflict.ambiguity.is_none() {
            // All that `any` can leave is an input with two trees.
            conflict.ambiguity = self.two_trees_anywhere(&cause);
            conflict.cure = conflict
                .ambiguity
                .is_none()
                .then_some(Cure::Lookahead(conflict.rule, Lookahead::ANY));
        }
        if conflict.cure.is_none()
            && conflict.ambiguity.is_some()
            && cause.conflicts.iter().all(|one| one.clash == Clash::FirstFollow)
        {
            let witness = |one: &Unsettled| {
                if std::ptr::eq(one, shown) {
                    conflict.ambiguity.clone()
                } else {
                    self.two_trees(one)
                }
            };
            conflict.cure = cure::greedy(self.grammar, analysis, &self.decider, &cause, witness);
        }
        if conflict.cure.is_none() && conflict.ambiguity.is_some() {
            conflict.cure = cure::prefer(self.grammar, analysis, &cause);
        }
        conflict
    }

    /// A derivation for each rival.
    fn derivations(&mut self, conflict: &'a Unsettled) -> Vec<Option<Derivation>> {
        let analysis = self.analysis;
        let mut attempt = |operands| {
            let examples = self.examples.get(&analysis.flat, &conflict.tokens, operands);
            // With lookahead, a branch that can take the token may be tied only where it does not.
            let derive = |rival: &Rival| {
                examples
                    .derive(rival.production, !rival.stops)
                    .or_else(|| examples.derive(rival.production, false))
            };
            conflict.rivals.iter().map(derive).collect::<Vec<_>>()
        };
        let is_ranked = conflict
            .rivals
            .iter()
            .any(|rival| analysis.flat.branch(rival.production).rank.is_some());
        let avoiding = is_ranked
            .then(|| attempt(Operands::Avoided))
            .filter(|found| found.iter().all(Option::is_some));
        avoiding.unwrap_or_else(|| attempt(Operands::Allowed))
    }

    /// Searches as `lookahead = any` would: each pair of branches, on all the tokens that it shares.
    fn two_trees_anywhere(&self, cause: &Cause) -> Option<Ambiguity> {
        let Analysis { flat, decisions, .. } = self.analysis;
        let mut pairs: Vec<([ProductionId; 2], Vec<Terminal>)> = Vec::new();
        for &&Unsettled { fork, ref tokens, .. } in &cause.conflicts {
            let rivals = decisions.rivals_on(fork, tokens[0]);
            for (index, &second) in rivals.iter().enumerate() {
                for &first in &rivals[..index] {
                    let pair = [first, second].map(|branch| flat.bnf.productions_of(fork)[branch]);
                    if let Some((_, known)) = pairs.iter_mut().find(|(known, _)| *known == pair) {
                        known.push(tokens[0]);
                    } else if pairs.len() < SEARCHED_PAIRS {
                        pairs.push((pair, vec![tokens[0]]));
                    }
                }
            }
        }
        pairs.iter().find_map(|(pair, tokens)| {
            self.search.two_trees(*pair, tokens, self.search.allowance())
        })
    }

    fn two_trees(&self, conflict: &Unsettled) -> Option<Ambiguity> {
        let mut known = self.analysis.two_trees().iter();
        if let Some(found) = known.find(|found| std::ptr::eq(&found.conflict, conflict)) {
            return Some(found.ambiguity.clone());
        }
        let search = &self.search;
        let rivals = &conflict.rivals[..conflict.rivals.len().min(4)];
        let mut pairs =
            (1..rivals.len()).flat_map(|second| (0..second).map(move |first| (first, second)));
        let allowance = search.allowance() / pairs.clone().count();
        pairs.find_map(|(first, second)| {
            let branches = [rivals[first].production, rivals[second].production];
            search.two_trees(branches, &conflict.tokens[..1], allowance)
        })
    }
}

fn example(analysis: &Analysis, derivation: &Derivation) -> Option<Example> {
    let tree = Tree::new(&analysis.flat, &derivation.actions);
    let input = analysis.flat.input(&derivation.actions)?;
    let position = analysis.flat.input(&derivation.actions[..derivation.step])?.len();
    let nodes = tree.path_to(position);
    let holder =
        nodes.iter().rposition(|&id| tree.node(id).started <= derivation.step).unwrap_or(0);
    let mut above: Vec<AltId> = nodes.iter().map(|&id| tree.node(id).alternative).collect();
    let path = above.split_off(holder);
    Some(Example { input, position, tree, above, path })
}
