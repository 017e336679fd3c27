//! The flat grammar and its decisions as a [`Program`] for the recogniser.
//!
//! A fork's row holds only what one token says. Where that leaves a tie, the recogniser follows each
//! rival. A generated parser looks further by its own code, or at an open decision by the tie's peeks.

use std::collections::HashMap;

use derivant_base::recogniser::{
    Address, Branch, Call, Cell, Family, Fork, Keywords, Level, Node, Op, Peek, Program, Tie,
};

use super::graph::postorder;
use super::plan::{KeywordsId, Token, Unit, ValueId};
use super::{Decision, Decisions, Directive, FlatGrammar, Outcome, Plan, RuleTypeId, SwitchId};
use crate::grammar::{Nonterminal, ProductionId, Symbol};
use crate::sort::sort_by_key;

#[derive(Debug)]
pub struct Assembly {
    pub ops: Vec<[u8; 10]>,
    pub numbers: Vec<[u8; 2]>,
    /// Indexed by [`Nonterminal`].
    addresses: Vec<Address>,
    /// In the order of the rules that they call.
    sites: Vec<(Address, Site)>,
    /// Indexed by [`KeywordsId`].
    keywords: Vec<Keywords>,
    /// The calls that may be open when a decision reads ahead. The start symbol's has no value.
    contexts: HashMap<Option<ValueId>, Address>,
}

/// Whether a program says where each node of the declared tree begins and ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Nodes {
    Unmarked,
    Marked,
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
    pub(super) fn new(
        plan: &Plan,
        flat: &FlatGrammar,
        decisions: &Decisions,
        nodes: Nodes,
    ) -> Self {
        let mut assembler = Assembler {
            nodes,
            has_bars: plan.forks.iter().flatten().any(|branch| branch.bars().is_some()),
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
            keywords: Vec::new(),
            leads_to_reading: leads_to_reading(flat, decisions),
            contexts: HashMap::new(),
        };
        assembler.keyword_sets();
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

    pub fn keywords(&self, id: KeywordsId) -> Keywords {
        self.keywords[id.index()]
    }

    /// The address of the call that makes `value`, or the start symbol, if a parser must note it.
    pub fn context(&self, value: Option<ValueId>) -> Option<Address> {
        self.contexts.get(&value).copied()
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
    nodes: Nodes,
    /// Without a `nonassoc`, there is no bar to lift either.
    has_bars: bool,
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
    keywords: Vec<Keywords>,
    leads_to_reading: Vec<bool>,
    contexts: HashMap<Option<ValueId>, Address>,
}

/// The operations after a fork, as they are gathered.
struct Cells {
    ops: Vec<Op>,
    peeks: Vec<(SwitchId, Cell)>,
}

impl Cells {
    fn add(&mut self, op: Op) -> Cell {
        self.ops.push(op);
        Cell(self.ops.len() as u16 - 1)
    }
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

    fn keyword_sets(&mut self) {
        for keywords in &self.flat.keywords {
            let mut words = vec![0];
            for kind in keywords.iter().map(|token| usize::from(self.flat.kind(token).0)) {
                words.resize(words.len().max(2 + kind / 16), 0);
                words[1 + kind / 16] |= 1 << (kind % 16);
            }
            words[0] = words.len() as u16 - 1;
            let start = self.store(words);
            self.keywords.push(Keywords(start));
        }
    }

    /// The fork, room for its branches, and its ties.
    fn fork(&mut self, left: Nonterminal, decision: Decision) {
        let branch_count = self.flat.bnf.productions_of(left).len();
        let mut cells = Cells { ops: vec![Op::Halt; branch_count], peeks: Vec::new() };
        let mut entries = Vec::new();
        for (tokens, outcome) in &self.decisions.switch(decision.switch).cases {
            let cell = match *outcome {
                Outcome::Branch(branch) if Some(branch) == decision.otherwise => continue,
                Outcome::Branch(branch) => Cell(branch as u16),
                _ => self.tie(outcome, decision, &mut cells),
            };
            entries.extend(tokens.iter().map(|token| (self.flat.kind(token).0, cell)));
        }
        let fork = Fork {
            row: self.store(row(&entries)),
            otherwise: decision.otherwise.map_or(Branch::NONE, |branch| Branch(branch as u16)),
            shortest: Branch(self.flat.shortest_branch(left) as u16),
            family: self.family(left),
        };
        self.ops.push(Op::Fork(fork));
        self.ops.extend(cells.ops);
    }

    fn tie(&mut self, outcome: &Outcome, decision: Decision, cells: &mut Cells) -> Cell {
        let rivals = self.decisions.rivals(outcome);
        let list = [rivals.len()].into_iter().chain(rivals.iter().copied());
        let rivals = self.store(list.map(|number| number as u16).collect());
        let cell = cells.add(Op::Halt);
        let peek = match *outcome {
            Outcome::Peek(switch) if decision.is_open => self.peek(switch, cell, cells),
            _ => Cell::NONE,
        };
        cells.ops[usize::from(cell.0)] = Op::Tie(Tie { rivals, peek });
        cell
    }

    /// Any `tie` will do to say that the parser must read ahead.
    fn peek(&mut self, id: SwitchId, tie: Cell, cells: &mut Cells) -> Cell {
        if let Some(&(_, cell)) = cells.peeks.iter().find(|(known, _)| *known == id) {
            return cell;
        }
        let switch = self.decisions.switch(id);
        let mut entries = Vec::new();
        for (tokens, outcome) in &switch.cases {
            let cell = match *outcome {
                Outcome::Branch(branch) if Some(branch) == switch.default => continue,
                Outcome::Branch(branch) => Cell(branch as u16),
                Outcome::Peek(next) => self.peek(next, tie, cells),
                Outcome::ReadAhead(_) | Outcome::Conflict(_) => tie,
            };
            entries.extend(tokens.iter().map(|token| (self.flat.kind(token).0, cell)));
        }
        let otherwise = switch.default.map_or(Cell::NONE, |branch| Cell(branch as u16));
        let cell = cells.add(Op::Peek(Peek { row: self.store(row(&entries)), otherwise }));
        cells.peeks.push((id, cell));
        cell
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
        if self.nodes == Nodes::Unmarked {
            directives.retain(|it| !matches!(it, Directive::Reopen | Directive::Build(_)));
        }
        if !self.has_bars {
            directives.retain(|directive| !matches!(directive, Directive::Bar(_)));
        }
        let (mut unit, mut passed) = (Unit::Element, 0);
        for (index, &directive) in directives.iter().enumerate() {
            passed += usize::from(directive.symbol().is_some());
            let op = match directive {
                Directive::Match(Token { terminal, keywords: Some(id) }, role) => {
                    Op::MatchName(self.flat.kind(terminal), role, self.keywords[id.index()])
                }
                Directive::Match(token, _)
                    if token.terminal == self.flat.bnf.end() && exit != Op::Halt =>
                {
                    Op::AtEnd
                }
                Directive::Match(token, role) => Op::Match(self.flat.kind(token.terminal), role),
                Directive::Enter(part) if index + 1 == directives.len() => {
                    self.refer_to(part, exit);
                    return self.ops.push(Op::Jump(Address::START));
                }
                Directive::Enter(part) => {
                    self.refer_to(part, Op::Jump(self.here().next()));
                    Op::Jump(Address::START)
                }
                Directive::Call(callee, floor, value) => {
                    if self.leads_to_reading[callee.index()] {
                        self.contexts.insert(value, self.here());
                    }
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
                Directive::Claim(claim) => Op::Claim(claim),
                Directive::Reopen => Op::Reopen,
                Directive::Build(id) => {
                    Op::Build(Node { rule: id.rule.index() as u32, index: id.index as u16 })
                }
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
        Assembly {
            ops,
            numbers: self.numbers,
            addresses: self.addresses,
            sites,
            keywords: self.keywords,
            contexts: self.contexts,
        }
    }
}

/// For each nonterminal, whether a decision in it or under it reads ahead.
fn leads_to_reading(flat: &FlatGrammar, decisions: &Decisions) -> Vec<bool> {
    let mut leads = vec![false; flat.bnf.nonterminals().len()];
    if !decisions.has_open() {
        return leads;
    }
    let mut users = vec![Vec::new(); leads.len()];
    for production in flat.bnf.productions() {
        for symbol in &production.right {
            if let Symbol::Nonterminal(used) = symbol {
                users[used.index()].push(production.left);
            }
        }
    }
    for fork in flat.bnf.nonterminals().filter(|&fork| decisions.reads_ahead(fork)) {
        postorder(&users, fork, &mut leads);
    }
    leads
}

/// The first kind, the number of cells, and the cells.
fn row(cells: &[(u16, Cell)]) -> Vec<u16> {
    let kinds = || cells.iter().map(|&(kind, _)| kind);
    let (Some(first), Some(last)) = (kinds().min(), kinds().max()) else { return vec![0, 0] };
    let mut row = vec![first, last - first + 1];
    row.resize(2 + usize::from(row[1]), Cell::NONE.0);
    for &(kind, cell) in cells {
        row[2 + usize::from(kind - first)] = cell.0;
    }
    row
}
