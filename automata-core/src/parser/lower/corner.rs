//! The left-corner transformation, which turns left recursion into a loop and keeps the tree.

use super::factor::{Context, head_rule};
use super::thread::{Thread, alternatives};
use super::{Lowering, UNFOLDING_LIMIT};
use crate::parser::plan::{Branch, Corner, State};
use crate::parser::views::{Symbol, ViewId, Views};
use crate::parser::{AltId, Item, Precedence, RuleTypeId};

impl Lowering<'_> {
    pub(super) fn lower_corner(&mut self, goals: &[ViewId]) -> Corner {
        let left = &self.views.left;
        let members = left.cycle(goals[0]).map_or(&[][..], |cycle| left.members(cycle));
        let mut waiting: Vec<Thread> =
            members.iter().flat_map(|&rule| self.threads(rule)).rev().collect();
        let (mut seeds, mut growths) = (Vec::new(), Vec::new());
        while let Some(mut thread) = waiting.pop() {
            thread.pass_marks();
            let is_member = |symbol: &&Symbol| matches!(symbol, Symbol::Call(call) if members.contains(&call.view));
            if self.unfoldings > UNFOLDING_LIMIT
                || !Item::first_written(&thread.rest).iter().any(is_member)
            {
                seeds.push(thread);
            } else if head_rule(&thread).is_some() {
                growths.push(thread);
            } else {
                self.unfoldings += 1;
                waiting.extend(thread.unfold().into_iter().rev());
            }
        }
        let seeds = self.node(seeds, &Context::whole());
        let states =
            members.iter().map(|&rule| self.state(rule, &growths, goals.contains(&rule))).collect();
        let goals: Vec<RuleTypeId> = goals.iter().map(|&goal| self.views[goal].rule).collect();
        let declared = &self.structure.left;
        let family = declared.members(declared.component(goals[0]));
        let lacks = self.lacking(family, &growths);
        Corner { goals, family: family[0], lacks, is_operand: false, seeds, states }
    }

    /// The operators of the rules of `family` that are not among `growths`.
    fn lacking(
        &self,
        family: &[RuleTypeId],
        growths: &[Thread],
    ) -> Vec<(AltId, Option<Precedence>)> {
        let ways = family.iter().flat_map(|&rule| &self.views[Views::of_rule(rule)].ways);
        let operators =
            ways.map(|way| (way.alternative, way.precedence)).filter(|(_, rank)| rank.is_some());
        operators
            .filter(|&operator| {
                growths.iter().all(|it| (it.alternatives[0], it.precedence) != operator)
            })
            .collect()
    }

    fn state(&mut self, view: ViewId, growths: &[Thread], is_goal: bool) -> State {
        let rule = self.views[view].rule;
        let (value, mut threads) = self.past_head(view, growths);
        let (mut branches, mut nodes) = (Vec::new(), Vec::new());
        // A floor is checked before the operator is taken, so only equals can be factored.
        while let Some(rank) = threads.first().map(|thread| thread.precedence) {
            let equals = threads.extract_if(.., |thread| thread.precedence == rank).collect();
            for group in self.group(equals, &mut 0) {
                branches.push(Branch { alternatives: alternatives(&group), rank, stops: false });
                nodes.push(self.group_node(group, Context::whole()));
            }
        }
        if is_goal {
            let mut alternatives = alternatives(growths);
            alternatives.retain(|alternative| alternative.rule == rule);
            branches.push(Branch { alternatives, rank: None, stops: true });
        }
        State { rule, value, fork: self.fork(branches), growths: nodes }
    }
}
