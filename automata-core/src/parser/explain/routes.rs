//! Shortest ways through a program: from the start to any operation, and from there to the end.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use derivant_base::recogniser::{Address, Branch, Kind, Op, Program};

use crate::numbering::Seen;

/// Counts tokens, and far below them calls: some grammars take endlessly many to match nothing.
pub type Length = u64;

pub const TOKEN: Length = 1 << 12;

/// No token can follow an `EOF`, so a way past one is the last resort.
const AT_END: Length = 4 * TOKEN;

pub struct Routes<'a> {
    program: Program<'a>,
    /// For each operation, the fewest tokens from it to the end of its rule.
    to_end: Vec<Length>,
    approaches: Vec<Option<Approach>>,
}

/// The last step of a shortest way to an operation.
#[derive(Clone, Copy)]
struct Approach {
    /// The tokens before the operation, and those after its rule.
    length: Length,
    from: Address,
    branch: Option<Branch>,
    /// Where the operation's rule begins.
    entry: Address,
}

impl<'a> Routes<'a> {
    pub fn new(program: Program<'a>) -> Self {
        let mut routes = Self {
            program,
            to_end: lengths_to_end(program),
            approaches: vec![None; program.ops.len()],
        };
        routes.find_approaches();
        routes
    }

    /// Dijkstra's algorithm.
    fn find_approaches(&mut self) {
        let start = Address::START;
        self.approaches[0] = Some(Approach { length: 0, from: start, branch: None, entry: start });
        let mut queue = BinaryHeap::from([Reverse((0, start))]);
        while let Some(Reverse((length, from))) = queue.pop() {
            let Some(Approach { entry, .. }) =
                self.approaches[from.index()].filter(|best| best.length == length)
            else {
                continue;
            };
            let mut reach = |target: Address, more: Length, branch, entry| {
                let (length, best) =
                    (length.saturating_add(more), &mut self.approaches[target.index()]);
                if best.is_none_or(|best| length < best.length) {
                    *best = Some(Approach { length, from, branch, entry });
                    queue.push(Reverse((length, target)));
                }
            };
            match self.program.op(from) {
                Op::Match(..) | Op::MatchName(..) => reach(from.next(), TOKEN, None, entry),
                Op::AtEnd => reach(from.next(), AT_END, None, entry),
                Op::Jump(target) => reach(target, 0, None, entry),
                Op::Call(call) => {
                    reach(from.next(), self.to_end[call.entry.index()], None, entry);
                    reach(call.entry, self.to_end[from.next().index()], None, call.entry);
                }
                Op::Fork(_) => {
                    for (branch, target) in branches(self.program, from) {
                        reach(target, 0, Some(branch), entry);
                    }
                }
                Op::Return | Op::Halt => {}
                _ => reach(from.next(), 0, None, entry),
            }
        }
    }

    pub fn to_end(&self, at: Address) -> Length {
        self.to_end[at.index()]
    }

    /// The kinds that can be matched first from `at` on, before its rule ends.
    pub fn first_kinds(&self, at: Address) -> Vec<Kind> {
        let (mut kinds, mut seen, mut waiting) = (Vec::new(), Seen::new(), vec![at]);
        while let Some(at) = waiting.pop() {
            match self.program.op(at) {
                Op::Match(kind, _) | Op::MatchName(kind, ..) => kinds.push(kind),
                Op::AtEnd => kinds.push(Kind::END),
                Op::Return | Op::Halt => {}
                Op::Jump(target) => waiting.push(target),
                Op::Fork(_) | Op::Call(_) if !seen.is_new(at) => {}
                Op::Fork(_) => waiting.extend(branches(self.program, at).map(|(_, target)| target)),
                Op::Call(call) => {
                    waiting.push(call.entry);
                    if self.can_end(call.entry) {
                        waiting.push(at.next());
                    }
                }
                _ => waiting.push(at.next()),
            }
        }
        kinds
    }

    /// Whether the rule can end from `at` without another token.
    pub fn can_end(&self, at: Address) -> bool {
        self.to_end(at) < TOKEN
    }

    /// Where the rule that holds `at` begins.
    pub fn entry(&self, at: Address) -> Address {
        self.approaches[at.index()].map_or(at, |approach| approach.entry)
    }

    /// The fewest tokens around a match of the rule at `entry`.
    pub fn around(&self, entry: Address) -> Length {
        self.approaches[entry.index()].map_or(Length::MAX, |approach| approach.length)
    }

    /// The fewest tokens from the start of its rule to `at`.
    pub fn before(&self, at: Address) -> Length {
        self.around(at) - self.around(self.entry(at))
    }

    /// The call by which the rule at `entry` has the fewest tokens around it.
    pub fn nearest_site(&self, entry: Address) -> Option<Address> {
        self.approaches[entry.index()]
            .map(|approach| approach.from)
            .filter(|_| entry != Address::START)
    }

    /// Appends the choices of a shortest way from the start of its rule to `at`.
    pub fn choices_before(&self, mut at: Address, choices: &mut Vec<Branch>) {
        let mut steps = Vec::new();
        while let Some(approach) =
            self.approaches[at.index()].filter(|approach| approach.entry != at)
        {
            steps.push(approach);
            at = approach.from;
        }
        for step in steps.iter().rev() {
            choices.extend(step.branch);
            if let Op::Call(call) = self.program.op(step.from) {
                self.choices_to_end(call.entry, choices);
            }
        }
    }

    /// Appends the choices of a shortest way from `at` to the end of its rule.
    pub fn choices_to_end(&self, at: Address, choices: &mut Vec<Branch>) {
        let mut waiting = vec![at];
        while let Some(at) = waiting.pop() {
            if let Op::Fork(fork) = self.program.op(at) {
                choices.push(fork.shortest);
            }
            waiting.extend(onward(self.program, at).into_iter().flatten());
        }
    }
}

fn branches(program: Program, fork: Address) -> impl Iterator<Item = (Branch, Address)> {
    (0..).map_while(move |index| match program.op(Address(fork.0 + 1 + u32::from(index))) {
        Op::Goto(target, _) => Some((Branch(index), target)),
        _ => None,
    })
}

/// What a shortest way from `at` goes on with, the later part first.
fn onward(program: Program, at: Address) -> [Option<Address>; 2] {
    match program.op(at) {
        Op::Return | Op::Halt | Op::Goto(..) | Op::Tie(_) | Op::Peek(_) => [None, None],
        Op::Jump(target) => [Some(target), None],
        Op::Fork(fork) => [Some(program.goto(at, fork.shortest).0), None],
        Op::Call(call) => [Some(at.next()), Some(call.entry)],
        _ => [Some(at.next()), None],
    }
}

fn lengths_to_end(program: Program) -> Vec<Length> {
    let mut lengths: Vec<Option<Length>> = vec![None; program.ops.len()];
    let mut waiting: Vec<Address> = (0..program.ops.len() as u32).map(Address).collect();
    while let Some(&at) = waiting.last() {
        let mut length: Option<Length> = Some(match program.op(at) {
            Op::Match(..) | Op::MatchName(..) => TOKEN,
            Op::AtEnd => AT_END,
            Op::Return => 1,
            _ => 0,
        });
        for part in onward(program, at).into_iter().flatten() {
            match lengths[part.index()] {
                Some(more) => length = length.map(|length| length.saturating_add(more)),
                None => {
                    length = None;
                    waiting.push(part);
                }
            }
        }
        if length.is_some() {
            lengths[at.index()] = length;
            waiting.pop();
        }
    }
    lengths.into_iter().flatten().collect()
}
