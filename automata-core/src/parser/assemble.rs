//! The flat grammar and its decisions as a [`Program`] for the recogniser.
//!
//! A row holds only what one token says. Where a generated parser looks further, the program has a
//! tie, and the recogniser follows each rival.

use std::collections::HashMap;

use derivant_base::recogniser::{Address, Branch, Call, Family, Fork, Level, Op, Program};

use super::plan::Unit;
use super::{Decision, Decisions, Directive, FlatGrammar, Outcome, Plan, RuleTypeId};
use crate::grammar::{Nonterminal, ProductionId};
use crate::sort::sort_by_key;

#[derive(Debug)]
pub struct Assembly {
    pub ops: Vec<[u8; 10]>,
    pub numbers: Vec<[u8; 2]>,
    /// Indexed by [`Nonterminal`].
    addresses: Vec<Address>,
    /// In the order of the rules that they call.
    sites: Vec<(Address, Site)>,
}

/// A call, and where it stands in the flat grammar.
#[derive(Clone, Copy, Debug)]
pub(super) struct Site {
    pub address: Address,
    pub production: ProductionId,
    /// How many of the production's symbols it and those before it are.
    pub passed: usize,
}

impl Assembly {
    pub fn new(plan: &Plan, flat: &FlatGrammar, decisions: &Decisions) -> Self {
        let mut assembler = Assembler {
            plan,
            flat,
            decisions,
            ops: Vec::new(),
            numbers: Vec::new(),
            known_numbers: HashMap::new(),
            addresses: vec![Address::START; flat.bnf.nonterminals().len()],
            families: Vec::new(),
            sites: Vec::new(),
            waiting: vec![(flat.bnf.start(), Op::Halt)],
            is_requested: vec![false; flat.bnf.nonterminals().len()],
            unresolved: Vec::new(),
        };
        while let Some((left, exit)) = assembler.waiting.pop() {
            assembler.nonterminal(left, exit);
        }
        assembler.finish()
    }

    pub fn program(&self) -> Program<'_> {
        Program { ops: &self.ops, numbers: &self.numbers }
    }

    /// Where its code begins. That of a fork is the fork's own address.
    pub fn address(&self, nonterminal: Nonterminal) -> Address {
        self.addresses[nonterminal.index()]
    }

    /// The calls of the rule at `entry`.
    pub(super) fn sites_of(&self, entry: Address) -> impl Iterator<Item = &Site> {
        let first = self.sites.partition_point(|&(callee, _)| callee < entry);
        self.sites[first..]
            .iter()
            .take_while(move |(callee, _)| *callee == entry)
            .map(|(_, site)| site)
    }
}

struct Assembler<'a> {
    plan: &'a Plan,
    flat: &'a FlatGrammar,
    decisions: &'a Decisions,
    ops: Vec<Op>,
    numbers: Vec<[u8; 2]>,
    known_numbers: HashMap<Vec<u16>, u32>,
    addresses: Vec<Address>,
    families: Vec<RuleTypeId>,
    sites: Vec<(Nonterminal, Site)>,
    /// Each with the operation that ends it. A part is entered from one place, so that is a jump.
    waiting: Vec<(Nonterminal, Op)>,
    is_requested: Vec<bool>,
    /// The jumps and calls whose targets were not known when they were added.
    unresolved: Vec<(Address, Nonterminal)>,
}

impl Assembler<'_> {
    fn here(&self) -> Address {
        Address(self.ops.len() as u32)
    }

    fn nonterminal(&mut self, left: Nonterminal, exit: Op) {
        let (fork, productions) = (self.here(), self.flat.bnf.productions_of(left));
        self.addresses[left.index()] = fork;
        let Some(decision) = self.decisions.get(left) else {
            return self.production(productions[0], exit);
        };
        self.fork(left, decision);
        for (index, &production) in productions.iter().enumerate() {
            let level = self.flat.branch(production).rank.map_or(Level::NONE, |rank| rank.level);
            self.ops[fork.index() + 1 + index] = Op::Goto(self.here(), level);
            self.production(production, exit);
        }
    }

    /// The fork, room for its branches, and its ties.
    fn fork(&mut self, left: Nonterminal, decision: Decision) {
        let branch_count = self.flat.bnf.productions_of(left).len();
        let (mut cells, mut ties) = (Vec::new(), Vec::new());
        for (tokens, outcome) in &self.decisions.switch(decision.switch).cases {
            let cell = match outcome {
                Outcome::Branch(branch) if Some(*branch) == decision.otherwise => continue,
                Outcome::Branch(branch) => *branch,
                _ => {
                    let rivals = self.decisions.rivals(outcome);
                    let list = [rivals.len()].into_iter().chain(rivals.iter().copied());
                    ties.push(Op::Tie(self.store(list.map(|number| number as u16).collect())));
                    branch_count + ties.len() - 1
                }
            };
            cells.extend(tokens.iter().map(|token| (self.flat.kind(token).0, cell as u16)));
        }
        let fork = Fork {
            row: self.store(row(&cells)),
            otherwise: decision.otherwise.map_or(Branch::NONE, |branch| Branch(branch as u16)),
            shortest: Branch(self.flat.shortest_branch(left) as u16),
            family: self.family(left),
        };
        self.ops.push(Op::Fork(fork));
        self.ops.extend(std::iter::repeat_n(Op::Halt, branch_count));
        self.ops.extend(ties);
    }

    fn store(&mut self, numbers: Vec<u16>) -> u32 {
        *self.known_numbers.entry(numbers).or_insert_with_key(|numbers| {
            let start = self.numbers.len() as u32;
            self.numbers.extend(numbers.iter().map(|number| number.to_le_bytes()));
            start
        })
    }

    fn family(&mut self, left: Nonterminal) -> Family {
        let Some(cycle) = self.flat.cycle(left) else { return Family::NONE };
        if !self.families.contains(&cycle) {
            self.families.push(cycle);
        }
        let index = self.families.iter().take_while(|&&known| known != cycle).count();
        Family((index % usize::from(Family::NONE.0)) as u8)
    }

    fn production(&mut self, production: ProductionId, exit: Op) {
        let mut directives = self.flat.directives(production).to_vec();
        directives
            .retain(|directive| !matches!(directive, Directive::Reopen | Directive::Build(_)));
        let (mut unit, mut passed) = (Unit::Element, 0);
        for (index, &directive) in directives.iter().enumerate() {
            passed += usize::from(directive.symbol().is_some());
            let op = match directive {
                Directive::Match(terminal, role) => Op::Match(self.flat.kind(terminal), role),
                Directive::Enter(part) if index + 1 == directives.len() => {
                    self.refer_to(part, exit);
                    return self.ops.push(Op::Jump(Address::START));
                }
                Directive::Enter(part) => {
                    self.refer_to(part, Op::Jump(self.here().next()));
                    Op::Jump(Address::START)
                }
                Directive::Call(callee, floor) => {
                    self.refer_to(callee, Op::Return);
                    self.sites.push((callee, Site { address: self.here(), production, passed }));
                    let operand_of =
                        if floor.is_some() { self.family(callee) } else { Family::NONE };
                    Op::Call(Call {
                        entry: Address::START,
                        floor: floor.unwrap_or(Level::LOOSEST),
                        operand_of,
                    })
                }
                Directive::Bar(level) => Op::Bar(level.unwrap_or(Level::NONE)),
                Directive::BeginUnit(id) => {
                    unit = self.plan.units[id.index()];
                    Op::Begin(id, unit)
                }
                Directive::EndUnit => Op::End(unit),
                Directive::Reopen | Directive::Build(_) => continue,
            };
            self.ops.push(op);
        }
        self.ops.push(exit);
    }

    /// Makes the next operation lead to `target`.
    fn refer_to(&mut self, target: Nonterminal, exit: Op) {
        self.unresolved.push((self.here(), target));
        if !std::mem::replace(&mut self.is_requested[target.index()], true) {
            self.waiting.push((target, exit));
        }
    }

    fn finish(mut self) -> Assembly {
        for &(at, target) in &self.unresolved {
            if let Op::Jump(address) | Op::Call(Call { entry: address, .. }) =
                &mut self.ops[at.index()]
            {
                *address = self.addresses[target.index()];
            }
        }
        let past_jumps = |mut at: Address| {
            while let Op::Jump(target) = self.ops[at.index()] {
                at = target;
            }
            at
        };
        let shortcut = |&op: &Op| match op {
            Op::Goto(target, level) => Op::Goto(past_jumps(target), level),
            Op::Jump(target) => Op::Jump(past_jumps(target)),
            _ => op,
        };
        let ops = self.ops.iter().map(shortcut).map(Op::encode).collect();
        let mut sites: Vec<_> = self
            .sites
            .iter()
            .map(|&(callee, site)| (self.addresses[callee.index()], site))
            .collect();
        sort_by_key(&mut sites, |&(entry, _)| entry);
        Assembly { ops, numbers: self.numbers, addresses: self.addresses, sites }
    }
}

/// The first kind, the number of cells, and the cells.
fn row(cells: &[(u16, u16)]) -> Vec<u16> {
    let kinds = || cells.iter().map(|&(kind, _)| kind);
    let (Some(first), Some(last)) = (kinds().min(), kinds().max()) else { return vec![0, 0] };
    let mut row = vec![first, last - first + 1];
    row.resize(2 + usize::from(row[1]), Branch::NONE.0);
    for &(kind, cell) in cells {
        row[2 + usize::from(kind - first)] = cell;
    }
    row
}
