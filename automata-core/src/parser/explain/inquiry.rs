//! Finds the examples and the cures of one grammar's conflicts.

use super::cause::{self, Cause};
use super::example::{Derivation, ExampleCache, Operands};
use super::search::Search;
use super::trial::{Changed, Trials};
use super::{Ambiguity, Choice, Conflict, Cure, Example, Reading, mention, proposals, shadow};
use crate::grammar::{Clash, ProductionId, Terminal, TerminalSet};
use crate::parser::decide::{Decider, Keywords, Rival, Unsettled, pairs};
use crate::parser::{AltId, Analysis, Grammar, Lookahead, RuleTypeId, Tree};

/// Of one cause, whose forks factoring may have copied many times.
const SEARCHED_PAIRS: usize = 12;
/// At how many of the forks that one `greedy` would settle an input with two trees is sought.
const WITNESS_SEARCHES: usize = 3;
/// How many proposals of one kind are tried.
const TRIES: usize = 4;
/// How many cures may go on top of the first, where no single one will do.
const FURTHER_CURES: usize = 3;

pub struct Inquiry<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    search: Search<'a>,
    decider: Decider<'a>,
    examples: ExampleCache<'a>,
}

enum Diagnosis {
    /// This much tells the rivals apart.
    OneTree(Lookahead),
    TwoTrees(Box<Ambiguity>),
}

impl<'a> Inquiry<'a> {
    pub fn new(grammar: &'a Grammar, analysis: &'a Analysis) -> Self {
        Self {
            grammar,
            analysis,
            search: Search::new(analysis),
            decider: Decider::new(grammar, &analysis.flat, Keywords::Hard),
            examples: ExampleCache::default(),
        }
    }

    pub fn explain(&mut self, open: Vec<&Unsettled>, trials: &mut Trials) -> Vec<Conflict> {
        let mut explained: Vec<(Cause, Conflict)> = Vec::new();
        for cause in cause::group(&self.analysis.flat, open) {
            let mut conflict = self.describe(&cause);
            match self.diagnose(&cause) {
                Diagnosis::OneTree(tokens) => {
                    conflict.cure = Some(Cure::Lookahead(conflict.rule, tokens))
                }
                Diagnosis::TwoTrees(ambiguity) => {
                    conflict.choices = self.choices(&cause, &ambiguity, trials);
                    conflict.cure = conflict.choices.first().map(|choice| choice.cure.clone());
                    conflict.ambiguity = Some(*ambiguity);
                }
            }
            explained.push((cause, conflict));
        }
        // Where some of a fork's rivals share more tokens than all do, one lookahead cures both.
        let says_it_too = |(cause, conflict): &(Cause, Conflict),
                           (part, lesser): &(Cause, Conflict)| {
            let (all, some) = (cause.0[0].parties(), part.0[0].parties());
            (cause.0[0].fork, conflict.clash) == (part.0[0].fork, lesser.clash)
                && lesser.ambiguity.is_none()
                && conflict.cure == lesser.cure
                && some.len() < all.len()
                && some.iter().all(|id| all.contains(id))
        };
        let is_said = |one: &&(Cause, Conflict)| explained.iter().any(|it| says_it_too(it, one));
        explained.iter().filter(|it| !is_said(it)).map(|(_, conflict)| conflict.clone()).collect()
    }

    /// For a `cure` that has been tried, and gave the `changed` grammar.
    pub fn with_cure(&mut self, cause: &Cause, cure: Cure, changed: &Changed) -> Conflict {
        let mut conflict = self.describe(cause);
        conflict.ambiguity =
            cause.0.iter().take(WITNESS_SEARCHES).find_map(|it| self.two_trees(it));
        if let Some(ambiguity) = &conflict.ambiguity {
            conflict.choices =
                vec![Choice { cure: cure.clone(), tree: changed.chosen(ambiguity).flatten() }];
        }
        Conflict { cure: Some(cure), ..conflict }
    }

    /// All but the ambiguity and the cures.
    fn describe(&mut self, cause: &Cause) -> Conflict {
        let (shown, flat) = (cause.0[0], &self.analysis.flat);
        let first = shown.rivals[0].alternatives[0];
        let derivations = self.derivations(shown);
        let reading = |(rival, derivation): (&Rival, Option<Derivation>)| {
            let example = derivation.and_then(|derivation| self.example(&derivation));
            let taker = example.as_ref().filter(|_| !rival.stops).and_then(|it| it.path.first());
            // The plain end of a left-corner parse is no alternative of the user's.
            let own = rival
                .alternatives
                .first()
                .filter(|_| !flat.directives(rival.production).is_empty());
            Reading { alternative: *taker.or(own).unwrap_or(&first), stops: rival.stops, example }
        };
        let mut takers: Vec<(AltId, TerminalSet)> = Vec::new();
        for conflict in &cause.0 {
            let (taker, token) = (conflict.rivals[0].alternatives[0], conflict.tokens[0]);
            match takers.iter_mut().find(|(known, _)| *known == taker) {
                Some((_, tokens)) => _ = tokens.insert(token),
                None => takers.push((taker, TerminalSet::from_iter([token]))),
            }
        }
        Conflict {
            rule: rule_of(cause),
            clash: shown.clash,
            lookahead: flat.lookahead(shown.fork),
            tokens: cause.0.iter().map(|conflict| conflict.tokens[0]).collect(),
            takers,
            shown: shown.tokens.clone(),
            readings: shown.rivals.iter().zip(derivations).map(reading).collect(),
            ambiguity: None,
            cure: None,
            choices: Vec::new(),
        }
    }

    /// A derivation for each rival.
    fn derivations(&mut self, conflict: &Unsettled) -> Vec<Option<Derivation>> {
        let flat = &self.analysis.flat;
        let mut attempt = |operands| {
            let examples = self.examples.get(flat, &conflict.tokens, operands);
            // With lookahead, a branch that can take the token may be tied only where it does not.
            let derive = |rival: &Rival| {
                examples
                    .derive(rival.production, !rival.stops)
                    .or_else(|| examples.derive(rival.production, false))
            };
            conflict.rivals.iter().map(derive).collect::<Vec<_>>()
        };
        let is_ranked = conflict.rivals.iter().any(|it| flat.branch(it.production).rank.is_some());
        let avoiding = is_ranked
            .then(|| attempt(Operands::Avoided))
            .filter(|found| found.iter().all(Option::is_some));
        avoiding.unwrap_or_else(|| attempt(Operands::Allowed))
    }

    fn example(&self, derivation: &Derivation) -> Option<Example> {
        let flat = &self.analysis.flat;
        let tree = Tree::new(flat, &derivation.actions);
        let input = flat.input(&derivation.actions)?;
        let position = flat.input(&derivation.actions[..derivation.step])?.len();
        let nodes = tree.path_to(position);
        let holder =
            nodes.iter().rposition(|&id| tree.node(id).started <= derivation.step).unwrap_or(0);
        let slot = nodes.get(holder + 1).and_then(|child| {
            let index = tree.node(nodes[holder]).children.iter().position(|it| it == child)?;
            *mention::slots(self.grammar, &tree, nodes[holder], &input).get(index)?
        });
        let mut above: Vec<AltId> = nodes.iter().map(|&id| tree.node(id).alternative).collect();
        let path = above.split_off(holder);
        Some(Example { input, position, tree, above, path, slot })
    }

    fn diagnose(&mut self, cause: &Cause) -> Diagnosis {
        let two_trees = |ambiguity| Diagnosis::TwoTrees(Box::new(ambiguity));
        if let Some(ambiguity) = self.two_trees(cause.0[0]) {
            return two_trees(ambiguity);
        }
        // A number changes no fork, so only the undecided ones are decided again.
        let stated = self.analysis.flat.lookahead(cause.0[0].fork);
        let mut more = (stated.tokens() + 1..).map_while(Lookahead::new);
        match more.find(|&it| cause.0.iter().all(|one| self.decider.would_settle(one, it))) {
            Some(least) => Diagnosis::OneTree(least),
            // All that `any` can leave is an input with two trees.
            None => {
                self.two_trees_anywhere(cause).map_or(Diagnosis::OneTree(Lookahead::ANY), two_trees)
            }
        }
    }

    /// The first cure of each kind that works. Those that lose no input come before those that may.
    fn choices(&self, cause: &Cause, ambiguity: &Ambiguity, trials: &mut Trials) -> Vec<Choice> {
        let kinds = self.proposals(cause, ambiguity, trials);
        let mut choices = Vec::new();
        let mut try_kind = |kind: &[Cure], choices: &mut Vec<Choice>| {
            if choices.is_empty() || trials.can_afford_more_choices() {
                choices.extend(
                    kind.iter().find_map(|it| self.attempt(it, cause, ambiguity, 0, trials)),
                );
            }
        };
        let [soft, greedy, by_level, prefer, by_name, drastic] = &kinds;
        for kind in [soft, greedy, by_level, prefer] {
            try_kind(kind, &mut choices);
        }
        if choices.is_empty() {
            let splits = proposals::prefer_branch(self.grammar, cause);
            try_kind(&splits[..splits.len().min(2 * TRIES)], &mut choices);
        }
        try_kind(by_name, &mut choices);
        if choices.is_empty() {
            try_kind(drastic, &mut choices);
        }
        if choices.is_empty() {
            choices.extend(trials.for_compounds(|trials| {
                let mut cures = kinds.iter().flatten();
                cures.find_map(|it| self.attempt(it, cause, ambiguity, FURTHER_CURES, trials))
            }));
        }
        if let Some(Choice { cure, .. }) = choices.first()
            && let Cure::Prefer(winner) = *cure.parts()[0]
        {
            let owners = [0, 1].map(|side| ambiguity.owner(&self.analysis.flat, side));
            trials.losers.extend(owners.into_iter().flatten().filter(|&id| id != winner));
        }
        choices
    }

    fn proposals(&self, cause: &Cause, ambiguity: &Ambiguity, trials: &Trials) -> [Vec<Cure>; 6] {
        let proposals::Cuts { mut by_level, by_name, drastic } =
            proposals::cuts(self.grammar, ambiguity);
        if trials.are_levels_made_up {
            by_level.clear();
        }
        let mut prefer = proposals::prefer(self.grammar, self.analysis, ambiguity);
        prefer.retain(|cure| !matches!(cure, Cure::Prefer(id) if trials.losers.contains(id)));
        let greedy = Vec::from_iter(self.greedy(cause, ambiguity));
        let mut kinds =
            [proposals::soft(self.grammar, ambiguity), greedy, by_level, prefer, by_name, drastic];
        kinds.iter_mut().for_each(|kind| kind.truncate(TRIES));
        kinds
    }

    /// `greedy` removes any stop-or-continue conflict, even by ruining the language. So it is
    /// proposed only for tokens that show two trees, and only if it leaves one of each two.
    fn greedy(&self, cause: &Cause, ambiguity: &Ambiguity) -> Option<Cure> {
        let hint = |conflict: &Unsettled| (conflict.rivals[0].alternatives[0], conflict.tokens[0]);
        let (mut asked, mut hints, mut witnesses) = (Vec::new(), Vec::new(), Vec::new());
        for conflict in cause.0.iter().filter(|it| it.clash == Clash::FirstFollow) {
            if asked.contains(&hint(conflict)) {
                continue;
            }
            asked.push(hint(conflict));
            let mut alike =
                cause.0.iter().filter(|it| hint(it) == hint(conflict)).take(WITNESS_SEARCHES);
            let known = (ambiguity.token == conflict.tokens[0]).then(|| ambiguity.clone());
            if let Some(witness) = known.or_else(|| alike.find_map(|it| self.two_trees(it))) {
                witnesses.push(witness);
                hints.push(hint(conflict));
            }
        }
        let decisions = &self.analysis.decisions;
        let survives = |actions: &Vec<_>| !self.decider.cuts_off(decisions, &hints, actions);
        let keeps_the_inputs = witnesses.iter().all(|it| it.derivations.iter().any(survives));
        (keeps_the_inputs && !hints.is_empty()).then_some(Cure::Greedy(hints))
    }

    /// `cure`, with the lookahead and up to so many `further` cures that it needs to remove `cause`.
    fn attempt(
        &self,
        cure: &Cure,
        cause: &Cause,
        ambiguity: &Ambiguity,
        further: usize,
        trials: &mut Trials,
    ) -> Option<Choice> {
        let changed = trials.run(self.grammar, self.analysis, cure)?;
        let tree = changed.chosen(ambiguity)?;
        if let Cure::Prefer(winner) = *cure
            && self.shadows(winner, ambiguity, &changed)
        {
            return None;
        }
        let left = changed.left_of(cause, self.analysis);
        let mut parts = vec![cure.clone()];
        let mut inquiry =
            (!left.is_empty()).then(|| Inquiry::new(&changed.grammar, &changed.analysis));
        for rest in cause::group(&changed.analysis.flat, left.iter().collect()) {
            let inquiry = inquiry.as_mut()?;
            let diagnosis = inquiry.diagnose(&rest);
            trials.charge(inquiry.search.spent.take());
            let more = match diagnosis {
                Diagnosis::OneTree(tokens) => Cure::Lookahead(rule_of(&rest), tokens),
                Diagnosis::TwoTrees(next) if further > 0 && next.input != ambiguity.input => {
                    let kinds = inquiry.proposals(&rest, &next, trials);
                    let mut firsts = kinds.iter().filter_map(|kind| kind.first());
                    firsts
                        .find_map(|it| inquiry.attempt(it, &rest, &next, further - 1, trials))?
                        .cure
                }
                Diagnosis::TwoTrees(_) => return None,
            };
            parts.push(more);
        }
        Some(Choice { cure: Cure::of_all(&parts), tree })
    }

    /// Whether preferring `winner` seems to leave its rival without any input.
    fn shadows(&self, winner: AltId, ambiguity: &Ambiguity, changed: &Changed) -> bool {
        [0, 1].into_iter().any(|side| {
            let loser = ambiguity.owner(&self.analysis.flat, side).filter(|&id| id != winner);
            let start = &ambiguity.derivations[side][..=ambiguity.step];
            loser.is_some_and(|it| !shadow::survives(self.analysis, start, it, &changed.analysis))
        })
    }

    /// Searches as `lookahead = any` would: each pair of branches, on all the tokens that it shares.
    fn two_trees_anywhere(&self, cause: &Cause) -> Option<Ambiguity> {
        let Analysis { flat, decisions, .. } = self.analysis;
        let mut searches: Vec<([ProductionId; 2], Vec<Terminal>)> = Vec::new();
        for &&Unsettled { fork, ref tokens, .. } in &cause.0 {
            for pair in pairs(decisions.rivals_on(fork, tokens[0])) {
                let pair = pair.map(|&branch| flat.bnf.productions_of(fork)[branch]);
                if let Some((_, known)) = searches.iter_mut().find(|(known, _)| *known == pair) {
                    known.push(tokens[0]);
                } else if searches.len() < SEARCHED_PAIRS {
                    searches.push((pair, vec![tokens[0]]));
                }
            }
        }
        let allowance = self.search.allowance();
        searches.iter().find_map(|(pair, tokens)| self.search.two_trees(*pair, tokens, allowance))
    }

    fn two_trees(&self, conflict: &Unsettled) -> Option<Ambiguity> {
        if let Some(known) = &conflict.ambiguity {
            return Some(Ambiguity::clone(known));
        }
        let rivals = &conflict.rivals[..conflict.rivals.len().min(4)];
        let allowance = self.search.allowance() / pairs(rivals).count();
        pairs(rivals).find_map(|pair| {
            self.search.two_trees(pair.map(|it| it.production), &conflict.tokens[..1], allowance)
        })
    }
}

/// The rule whose `lookahead` applies.
fn rule_of(cause: &Cause) -> RuleTypeId {
    cause.0[0].rivals[0].alternatives[0].rule
}
