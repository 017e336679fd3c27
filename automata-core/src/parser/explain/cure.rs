//! Changes that remove a conflict. Each is checked before it is offered: at the forks that it
//! concerns where that is enough, and otherwise by analysing a changed copy of the grammar.

use super::two_trees::find_two_trees;
use super::{Ambiguity, Cause, Conflict, Cure};
use crate::parser::decide::{Decider, Rival, Unsettled};
use crate::parser::flat::Favour;
use crate::parser::graph::Component;
use crate::parser::operators::Fixity;
use crate::parser::{
    Action, AltId, Analysis, Associativity, Grammar, Level, Lookahead, Precedence,
};

/// At how many of the forks that one `greedy` would settle an input with two trees is sought.
const WITNESS_SEARCHES: usize = 3;

impl Cure {
    pub fn apply(&self, grammar: &Grammar) -> Grammar {
        let mut grammar = grammar.clone();
        match self {
            Self::Lookahead(rule, tokens) => grammar.rules[rule.index()].lookahead = *tokens,
            Self::Greedy(hints) => {
                hints.iter().for_each(|&(id, token)| grammar.alternative_mut(id).greedy.push(token))
            }
            Self::Precedence(ranks) => ranks
                .iter()
                .for_each(|&(id, rank)| grammar.alternative_mut(id).precedence = Some(rank)),
            Self::Prefer(id) => grammar.alternative_mut(*id).is_preferred = true,
        }
        grammar
    }

    fn removes(&self, grammar: &Grammar, cause: &Cause) -> bool {
        self.analyse(grammar)
            .is_some_and(|changed| !cause.conflicts.iter().any(|it| changed.has(it)))
    }

    fn analyse(&self, grammar: &Grammar) -> Option<Changed> {
        Analysis::new(&self.apply(grammar)).ok().map(|analysis| Changed { analysis })
    }
}

/// The analysis of a grammar with a cure. Its forks may differ from those without.
pub struct Changed {
    analysis: Analysis,
}

impl Changed {
    pub fn has(&self, conflict: &Unsettled) -> bool {
        let same = |other: &Unsettled| is_same(conflict, other);
        self.analysis.decisions.unsettled.iter().any(same)
            || !find_two_trees(&self.analysis, &same).is_empty()
    }
}

fn is_same(before: &Unsettled, after: &Unsettled) -> bool {
    after.tokens[0] == before.tokens[0] && after.shares_rivals_with(before)
}

/// A precedence for each operator of `cycle` that lacks one, and the analysis with those.
pub fn precedence(
    grammar: &Grammar,
    analysis: &Analysis,
    cycle: Component,
) -> Option<(Cure, Changed)> {
    let levels = grammar
        .rules
        .iter()
        .flat_map(|rule| &rule.alternatives)
        .filter_map(|alternative| alternative.precedence);
    let level = Level(levels.map(|rank| rank.level.0).max().unwrap_or(0) + 1);
    let rank = |(id, fixity)| {
        (
            id,
            Precedence {
                level,
                associativity: (fixity == Fixity::Infix).then_some(Associativity::Left),
            },
        )
    };
    let ranks: Vec<_> = analysis
        .operators
        .unranked(grammar, &analysis.structure, cycle)
        .into_iter()
        .map(rank)
        .collect();
    let cure = (!ranks.is_empty() && level <= Level::MAX).then_some(Cure::Precedence(ranks))?;
    cure.analyse(grammar).map(|changed| (cure, changed))
}

/// The least number of tokens that removes `cause`. It changes no fork, so only the undecided ones
/// are decided again.
pub fn lookahead(decider: &mut Decider, cause: &Cause, conflict: &Conflict) -> Option<Cure> {
    let mut more = (conflict.lookahead.tokens() + 1..).map_while(Lookahead::new);
    let least = more.find(|&it| cause.conflicts.iter().all(|one| decider.would_settle(one, it)))?;
    Some(Cure::Lookahead(conflict.rule, least))
}

/// `greedy` removes any stop-or-continue conflict, even by ruining the language. So it is offered
/// only with an input that has two trees for each token, and only if one of those is left.
pub fn greedy(
    grammar: &Grammar,
    analysis: &Analysis,
    decider: &Decider,
    cause: &Cause,
    witness: impl Fn(&Unsettled) -> Option<Ambiguity>,
) -> Option<Cure> {
    let hint = |conflict: &Unsettled| (conflict.rivals[0].alternatives[0], conflict.tokens[0]);
    let (mut hints, mut witnesses) = (Vec::new(), Vec::new());
    for conflict in &cause.conflicts {
        if !hints.contains(&hint(conflict)) {
            let alike = cause.conflicts.iter().filter(|other| hint(other) == hint(conflict));
            witnesses.push(alike.take(WITNESS_SEARCHES).find_map(|other| witness(other))?);
            hints.push(hint(conflict));
        }
    }
    let survives = |actions: &Vec<Action>| !decider.cuts_off(&analysis.decisions, &hints, actions);
    let keeps_the_inputs = witnesses.iter().all(|witness| witness.derivations.iter().any(survives));
    let cure = keeps_the_inputs.then_some(Cure::Greedy(hints))?;
    // Where several branches go on, they may yet tie with each other.
    let is_sure = cause.conflicts.iter().all(|it| decider.going_on(&analysis.decisions, it) == 1);
    (is_sure || cure.removes(grammar, cause)).then_some(cure)
}

/// `prefer` on an alternative that stands alone on one side of each conflict, against one rival.
pub fn prefer(grammar: &Grammar, analysis: &Analysis, cause: &Cause) -> Option<Cure> {
    let flat = &analysis.flat;
    let own = |rival: &Rival| {
        let branch = flat.branch(rival.production);
        if branch.stops { &[][..] } else { &branch.alternatives[..] }
    };
    let settles = |id: AltId, conflict: &Unsettled| {
        let [first, second] = &conflict.rivals[..] else { return false };
        let beats = |winner, loser: &Rival| {
            own(winner) == [id]
                && !own(loser).contains(&id)
                && flat.favour(loser.production) == Favour::None
        };
        beats(first, second) || beats(second, first)
    };
    let mut candidates = cause.conflicts[0].rivals.iter().flat_map(own).copied();
    let cure =
        Cure::Prefer(candidates.find(|&id| cause.conflicts.iter().all(|it| settles(id, it)))?);
    // A third branch with the same token may be tied too.
    let is_a_duel =
        |it: &&Unsettled| analysis.decisions.rivals_on(it.fork, it.tokens[0]).len() == 2;
    (cause.conflicts.iter().all(is_a_duel) || cure.removes(grammar, cause)).then_some(cure)
}
