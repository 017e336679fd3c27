//! Turns the tokens that forks cannot decide on into conflicts that a person can act on.

mod cause;
mod conflict;
mod cure;
mod example;
mod inquiry;
mod mention;
mod proposals;
mod routes;
mod search;
mod shadow;
mod stacks;
mod trial;
mod two_trees;

pub use conflict::{Choice, Conflict, Example, Reading};
pub use cure::{Cure, Cut};
pub use two_trees::{Patience, find_two_trees};

use super::decide::Unsettled;
use super::{Ambiguity, Analysis, Grammar};
use crate::grammar::Clash;
use crate::sort::sorted_set;
use cause::Cause;
use inquiry::Inquiry;
use trial::{Changed, Trials};

/// Precedences come first. The other conflicts are those that are left with them, since the rest
/// would be noise, and their cures are tried on top of them.
pub fn explain(
    grammar: &Grammar,
    analysis: &Analysis,
    can_be_written: &dyn Fn(&Cure) -> bool,
) -> Vec<Conflict> {
    let mut trials = Trials::new(analysis, can_be_written);
    let mut open: Vec<&Unsettled> = analysis.undecided().collect();
    let mut inquiry = Inquiry::new(grammar, analysis);
    let mut conflicts = Vec::new();
    for (cause, cure, changed) in missing_precedences(grammar, analysis, &mut open, &mut trials) {
        conflicts.push(inquiry.with_cure(&cause, cure, &changed));
    }
    let ranking = Cure::All(conflicts.iter().filter_map(|it| it.cure.clone()).collect());
    let ranked = (!conflicts.is_empty()).then(|| Changed::new(grammar, analysis, &ranking));
    match ranked.flatten() {
        Some(ranked) => {
            trials.are_levels_made_up = true;
            let mut inquiry = Inquiry::new(&ranked.grammar, &ranked.analysis);
            conflicts.extend(inquiry.explain(ranked.analysis.undecided().collect(), &mut trials));
        }
        None => conflicts.extend(inquiry.explain(open, &mut trials)),
    }
    conflicts
}

/// Takes from `open` what precedences would settle, as one cause for each left-recursive cycle.
fn missing_precedences<'a>(
    grammar: &Grammar,
    analysis: &Analysis,
    open: &mut Vec<&'a Unsettled>,
    trials: &mut Trials,
) -> Vec<(Cause<'a>, Cure, Changed)> {
    let cycle_of = |conflict: &Unsettled| {
        let rule =
            analysis.flat.cycle(conflict.fork).filter(|_| conflict.clash == Clash::FirstFollow)?;
        analysis.structure.left.cycle(rule)
    };
    let cycles = sorted_set(open.iter().filter_map(|conflict| cycle_of(conflict)).collect());
    let cause = |cycle| {
        let cure = proposals::precedence(grammar, analysis, cycle)?;
        let changed = trials.run(grammar, analysis, &cure)?;
        let on_cycle = open.iter().copied().filter(|it| cycle_of(it) == Some(cycle)).collect();
        let left = changed.left_of(&Cause(on_cycle), analysis);
        let is_settled = |conflict: &mut &Unsettled| {
            cycle_of(conflict) == Some(cycle) && !left.iter().any(|it| conflict.is_like(it))
        };
        let settled: Vec<_> = open.extract_if(.., is_settled).collect();
        (!settled.is_empty()).then_some((Cause(settled), cure, changed))
    };
    cycles.into_iter().filter_map(cause).collect()
}
