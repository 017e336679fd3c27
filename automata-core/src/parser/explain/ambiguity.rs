//! Looks for one input that both branches of a conflict can finish.
//!
//! Two machines part at the fork and are then fed the same tokens, shortest finish first.
//! Ambiguity is undecidable, so the search is bounded and finding nothing proves nothing.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use super::example::{Derivation, Examples};
use crate::grammar::{ProductionId, Symbol, Terminal, TerminalSet};
use crate::parser::machine::Stack;
use crate::parser::{Action, Analysis, Machine};

/// How many times a token may be tried on a pair of machines.
const EFFORT_LIMIT: usize = 4_000;
/// How many tokens longer than its branches need an input may be. Each try copies both stacks, so a
/// search down one endless path would take time quadratic in its effort.
const DETOUR_LIMIT: u64 = 48;

type Side = (Stack, Vec<Action>);

/// Two derivations of one input that agree with `context` up to its step, take one of `branches`
/// each, and then match `token`.
pub fn search(
    analysis: &Analysis,
    examples: &Examples,
    context: &Derivation,
    branches: [ProductionId; 2],
    token: Terminal,
) -> Option<[Vec<Action>; 2]> {
    let machine = analysis.machine();
    let to_finish = |side: &Side| {
        machine
            .symbols(&side.0)
            .map(|symbol| examples.shortest(symbol))
            .fold(0, u64::saturating_add)
    };
    let mut pairs =
        vec![branches.map(|branch| replay(machine, &context.actions[..context.step], branch))];
    let [a, b] = &pairs[0];
    let longest = to_finish(a).max(to_finish(b)).saturating_add(DETOUR_LIMIT);
    let mut queue = BinaryHeap::from([Reverse((0, 0, 0))]);
    let mut seen = HashSet::new();
    let mut effort = 0;
    while let Some(Reverse((estimate, index, length))) = queue.pop()
        && estimate <= longest
    {
        let [a, b] = pairs[index].clone();
        let next = if index == 0 {
            TerminalSet::from_iter([token])
        } else {
            first(analysis, &a.0).intersection(&first(analysis, &b.0))
        };
        for token in next.iter() {
            let (after_a, after_b) = (onward(machine, &a, token), onward(machine, &b, token));
            for (a, b) in after_a.iter().flat_map(|a| after_b.iter().map(move |b| (a, b))) {
                effort += 1;
                if token == analysis.flat.bnf.end() {
                    return Some([a.1.clone(), b.1.clone()]);
                } else if effort > EFFORT_LIMIT {
                    return None;
                } else if seen.insert((a.0.clone(), b.0.clone())) {
                    queue.push(Reverse((
                        to_finish(a).max(to_finish(b)).saturating_add(length + 1),
                        pairs.len(),
                        length + 1,
                    )));
                    pairs.push([a.clone(), b.clone()]);
                }
            }
        }
    }
    None
}

fn replay(machine: Machine, before: &[Action], branch: ProductionId) -> Side {
    let actions = [before, &[Action::Expand(branch)]].concat();
    let mut stack = machine.start();
    for &action in &actions[1..] {
        machine.top(&mut stack);
        machine.apply(&mut stack, action);
    }
    (stack, actions)
}

fn onward(machine: Machine, (stack, before): &Side, token: Terminal) -> Vec<Side> {
    let ways = machine.successors(stack, &[token]).into_iter();
    ways.map(|(stack, actions)| (stack, [&before[..], &actions].concat())).collect()
}

fn first(analysis: &Analysis, stack: &Stack) -> TerminalSet {
    let symbols: Vec<Symbol> = analysis.machine().symbols(stack).collect();
    analysis.flat.sets.first_of(&symbols)
}
