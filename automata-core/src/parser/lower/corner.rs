//! The left-corner transformation, which turns left recursion into a loop and keeps the tree.

use super::factor::{Context, head_rule};
use super::share::floors;
use super::thread::{Thread, alternatives};
use super::{Lowering, UNFOLDING_LIMIT};
use crate::parser::plan::{Branch, Corner, End, Exit, Node, Only, State, Symbol, ValueId};
use crate::parser::{Item, RuleTypeId};

impl Lowering<'_> {
    pub(super) fn lower_corner(&mut self, goals: &[RuleTypeId]) -> Corner {
        let left = &self.structure.left;
        let members = left.cycle(goals[0]).map_or(&[][..], |cycle| left.members(cycle));
        let mut waiting: Vec<Thread> =
            members.iter().flat_map(|&rule| self.threads(rule, Only::Any)).rev().collect();
        let (mut seeds, mut growths) = (Vec::new(), Vec::new());
        while let Some(mut thread) = waiting.pop() {
            thread.pass_marks();
            let is_member = |symbol: &&Symbol| matches!(symbol, Symbol::Call(call) if members.contains(&call.rule));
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
        Corner { goals: goals.to_vec(), is_operand: false, seeds, states }
    }

    fn state(&mut self, rule: RuleTypeId, growths: &[Thread], is_goal: bool) -> State {
        let (value, mut threads) = self.past_head(rule, growths);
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

    /// Runs `threads` that begin with different rules of one cycle.
    pub(super) fn shared_corner(
        &mut self,
        threads: Vec<Thread>,
        goals: Vec<RuleTypeId>,
        context: &Context,
    ) -> Node {
        let floor = floors(&threads).pop();
        let exit = |&goal: &RuleTypeId| {
            let (value, threads) = self.past_head(goal, &threads);
            Exit { value, alternatives: alternatives(&threads), node: self.node(threads, context) }
        };
        let exits: Vec<Exit> = goals.iter().map(exit).collect();
        let corner = self.corner((goals, Some(exits[0].value)), floor.is_some());
        Node { steps: Vec::new(), end: End::Corner { corner, floor, exits } }
    }

    /// Those of `threads` that begin with `rule`, once it is matched.
    fn past_head(&mut self, rule: RuleTypeId, threads: &[Thread]) -> (ValueId, Vec<Thread>) {
        let value = self.value();
        let mut threads: Vec<Thread> =
            threads.iter().filter(|thread| head_rule(thread) == Some(rule)).cloned().collect();
        for thread in &mut threads {
            thread.pass_atom(value);
            thread.pass_marks();
        }
        (value, threads)
    }
}
