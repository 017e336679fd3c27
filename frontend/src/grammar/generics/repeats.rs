//! The core finds things in instances, but the user mends the one type that they are all made from.

use std::mem::discriminant;

use derivant_automata_core::parser::{
    AltId, Analysis, Conflict, Defect, Hint, RuleTypeId, Unreached,
};

use super::Instances;

impl Instances {
    /// Those of the `idle` hints that no instance needs, each once.
    pub(in crate::grammar) fn idle_in_all(&self, idle: &[Hint], analysis: &Analysis) -> Vec<Hint> {
        let holds_in_all = |&hint: &Hint| match hint {
            Hint::Greedy(id, token) => {
                self.is_first_of_all(id, analysis, |id| idle.contains(&Hint::Greedy(id, token)))
            }
            Hint::Precedence(id) => {
                self.is_first_of_all(id, analysis, |id| idle.contains(&Hint::Precedence(id)))
            }
            Hint::Prefer(id) => {
                self.is_first_of_all(id, analysis, |id| idle.contains(&Hint::Prefer(id)))
            }
        };
        idle.iter().copied().filter(holds_in_all).collect()
    }

    /// Those of the alternatives that no instance reaches, each once.
    pub(in crate::grammar) fn unreached_in_all<'a>(
        &self,
        unreached: &'a [Unreached],
        analysis: &Analysis,
    ) -> Vec<&'a Unreached> {
        let is_unreached = |id| unreached.iter().any(|it| it.alternative == id);
        let holds_in_all =
            |it: &&Unreached| self.is_first_of_all(it.alternative, analysis, is_unreached);
        unreached.iter().filter(holds_in_all).collect()
    }

    /// Whether `holds` of the alternative in each instance that is parsed, and `id` is the first.
    fn is_first_of_all(
        &self,
        id: AltId,
        analysis: &Analysis,
        holds: impl Fn(AltId) -> bool,
    ) -> bool {
        let mut parsed = self.siblings(id.rule).iter().filter(|&&rule| analysis.reaches(rule));
        parsed.next() == Some(&id.rule) && parsed.all(|&rule| holds(AltId { rule, ..id }))
    }

    pub(in crate::grammar) fn distinct_conflicts(&self, conflicts: Vec<Conflict>) -> Vec<Conflict> {
        self.distinct(conflicts, |conflict| {
            let rivals = conflict.readings.iter().map(|reading| reading.alternative);
            (conflict.clash, rivals.chain([whole(conflict.rule)]).collect())
        })
    }

    pub(in crate::grammar) fn distinct_defects(&self, defects: Vec<Defect>) -> Vec<Defect> {
        self.distinct(defects, |defect| (discriminant(defect), alternatives_at_fault(defect)))
    }

    /// Drops each finding that an earlier one repeats in other instances. `describe` gives a
    /// finding's kind, and the alternatives that it is about.
    fn distinct<T, Kind: PartialEq>(
        &self,
        mut findings: Vec<T>,
        describe: impl Fn(&T) -> (Kind, Vec<AltId>),
    ) -> Vec<T> {
        let as_declared = |id: &AltId| (self[id.rule].declaration, id.index);
        let mut kept: Vec<(Kind, Vec<AltId>)> = Vec::new();
        findings.retain(|finding| {
            let (kind, ids) = describe(finding);
            let is_repeat = kept.iter().any(|(known_kind, known)| {
                *known_kind == kind
                    && *known != ids
                    && known.iter().map(as_declared).eq(ids.iter().map(as_declared))
            });
            if !is_repeat {
                kept.push((kind, ids));
            }
            !is_repeat
        });
        findings
    }
}

/// A type's first alternative stands for the type.
fn whole(rule: RuleTypeId) -> AltId {
    AltId { rule, index: 0 }
}

fn alternatives_at_fault(defect: &Defect) -> Vec<AltId> {
    match *defect {
        Defect::Endless(ref rules) => rules.iter().copied().map(whole).collect(),
        Defect::TooManyBranches(rule) | Defect::TooManyRestrictions(rule) => vec![whole(rule)],
        Defect::Duplicate { original: first, copy: second }
        | Defect::MixedAssociativity(first, second) => vec![first, second],
        Defect::HiddenLeftRecursion { alternative: id, .. }
        | Defect::Circular { alternative: id, .. }
        | Defect::EmptyLoop(id)
        | Defect::AfterTheEnd(id)
        | Defect::NothingLeft(id, _)
        | Defect::LeftRecursion(id)
        | Defect::NeedsAssociativity(id)
        | Defect::ForeignOperand(id)
        | Defect::RankedWrapper(id)
        | Defect::UnreachableStop(id) => vec![id],
    }
}
