//! Changes that remove a conflict. Each is tried before it is offered.

use super::two_trees::find_two_trees;
use super::{Cause, Conflict, Cure};
use crate::grammar::Terminal;
use crate::parser::decide::{Decider, Unsettled};
use crate::parser::graph::Component;
use crate::parser::operators::Fixity;
use crate::parser::{Analysis, Associativity, Grammar, Level, Lookahead, Precedence};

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
        let same = |other: &Unsettled| {
            other.tokens[0] == conflict.tokens[0] && other.shares_rivals_with(conflict)
        };
        self.analysis.decisions.unsettled.iter().any(same)
            || !find_two_trees(&self.analysis, &same).is_empty()
    }

    fn is_rid_of(&self, cause: &Cause) -> bool {
        !cause.conflicts.iter().any(|conflict| self.has(conflict))
    }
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

/// The least lookahead that removes `cause`, for which no input with two trees was found. It changes no fork, so only the undecided
/// ones are decided again.
pub fn lookahead(decider: &mut Decider, cause: &Cause, conflict: &Conflict) -> Cure {
    let mut more = (conflict.lookahead.tokens() + 1..).map_while(Lookahead::new);
    let least = more.find(|&it| cause.conflicts.iter().all(|one| decider.would_settle(one, it)));
    Cure::Lookahead(conflict.rule, least.unwrap_or(Lookahead::ANY))
}

/// `greedy` removes any stop-or-continue conflict, even by ruining the language. So it is offered
/// only with an input that has two trees for each token, and only if those inputs still parse.
pub fn greedy(
    grammar: &Grammar,
    cause: &Cause,
    witness: impl Fn(&Unsettled) -> Option<Vec<Terminal>>,
) -> Option<Cure> {
    let (mut hints, mut inputs) = (Vec::new(), Vec::new());
    for conflict in &cause.conflicts {
        let hint = (conflict.rivals[0].alternatives[0], conflict.tokens[0]);
        if !hints.contains(&hint) {
            let mut alike = cause
                .conflicts
                .iter()
                .filter(|other| (other.rivals[0].alternatives[0], other.tokens[0]) == hint);
            inputs.push(alike.find_map(|other| witness(other))?);
            hints.push(hint);
        }
    }
    let cure = Cure::Greedy(hints);
    let changed = cure.analyse(grammar)?;
    (changed.is_rid_of(cause)
        && inputs.iter().all(|input| changed.analysis.machine().accepts(input)))
    .then_some(cure)
}

/// `prefer` on the first rival that it would let win.
pub fn prefer(grammar: &Grammar, cause: &Cause) -> Option<Cure> {
    let rivals = cause.conflicts[0].rivals.iter().filter(|rival| rival.alternatives.len() == 1);
    let mut cures = rivals.take(2).map(|rival| Cure::Prefer(rival.alternatives[0]));
    cures.find(|cure| cure.analyse(grammar).is_some_and(|changed| changed.is_rid_of(cause)))
}
