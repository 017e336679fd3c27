//! A [`Plan`] flattened to BNF: a nonterminal for each procedure, fork and loop.
//!
//! Beside its symbols, each production has the operations that build the declared tree, keep
//! track of precedence and mark what recovery may give up.

use std::cell::OnceCell;
use std::cmp::Ordering;

use derivant_base::recogniser::{Claim, Kind};

use super::plan::{
    Body, Branch, Corner, End, Exit, ForkId, Loop, Node, Plan, Role, Step, Taken, Token, UnitId,
    ValueId,
};
use super::{AltId, Associativity, Grammar, Level, Lookahead, Precedence, RuleTypeId};
use crate::grammar::{Bnf, Nonterminal, ProductionId, Sets, Symbol, Terminal, TerminalSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Directive {
    Match(Token, Role),
    /// Go on within the same rule, under the same floor.
    Enter(Nonterminal),
    /// Start a node of the tree. It is that value of the plan, unless it is the start symbol.
    Call(Nonterminal, Option<Level>, Option<ValueId>),
    /// Start a node whose first child is the one just built.
    Reopen,
    /// Finish the node that was started last.
    Build(AltId),
    /// Only where claims are nested.
    Claim(Claim),
    /// From now on, an operator of this level is an error.
    Bar(Option<Level>),
    BeginUnit(UnitId),
    EndUnit,
}

/// What a nonterminal stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The start symbol and then the end of input.
    Root,
    /// A rule, or its operators of one precedence.
    Rule(RuleTypeId),
    /// A fork or a loop within a rule.
    Part(RuleTypeId),
    /// The left-corner parse of `goal`, once it has built a `built`.
    After { goal: RuleTypeId, built: RuleTypeId, is_operand: bool },
}

/// How many of a branch's alternatives have `prefer`. Of two readings, the lesser wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Favour {
    All,
    Some,
    None,
}

#[derive(Debug)]
pub struct FlatGrammar {
    /// It takes each soft keyword only as a keyword.
    pub bnf: Bnf,
    pub sets: Sets,
    /// As in the plan.
    pub keywords: Vec<TerminalSet>,
    favours: Vec<Favour>,
    preferred: Vec<AltId>,
    directives: Vec<Vec<Directive>>,
    branches: Vec<Branch>,
    rows: Vec<Row>,
    forks: Vec<Nonterminal>,
    shortest_branches: OnceCell<Vec<usize>>,
}

#[derive(Clone, Debug)]
struct Row {
    origin: Origin,
    lookahead: Lookahead,
    /// The first rule of the left-recursive cycle that this parses.
    cycle: Option<RuleTypeId>,
    /// The operators of that cycle which a restriction has left out here.
    lacks: Vec<(AltId, Option<Precedence>)>,
    is_fork: bool,
}

impl Row {
    fn new(origin: Origin) -> Self {
        Self {
            origin,
            lookahead: Lookahead::default(),
            cycle: None,
            lacks: Vec::new(),
            is_fork: false,
        }
    }
}

/// How the recogniser numbers a terminal.
pub fn kind(bnf: &Bnf, terminal: Terminal) -> Kind {
    match terminal.cmp(&bnf.end()) {
        Ordering::Less => Kind::of_variant(terminal.index() as u16),
        Ordering::Equal => Kind::END,
        Ordering::Greater => Kind::INVALID,
    }
}

impl FlatGrammar {
    pub fn new(grammar: &Grammar, plan: &Plan) -> Self {
        let bnf = Bnf::new(grammar.terminals);
        let alternatives =
            (0..grammar.rules.len()).flat_map(|it| grammar.alternatives_of(RuleTypeId::new(it)));
        let forks = vec![bnf.start(); plan.forks.len()];
        let flat = Self {
            sets: Sets::new(&bnf),
            bnf,
            directives: Vec::new(),
            branches: Vec::new(),
            rows: vec![Row::new(Origin::Root)],
            keywords: plan.keywords.clone(),
            favours: Vec::new(),
            preferred: alternatives.filter(|&id| grammar.alternative(id).is_preferred).collect(),
            forks,
            shortest_branches: OnceCell::new(),
        };
        let mut flattening = Flattening {
            grammar,
            plan,
            flat,
            owner: grammar.start,
            has_nested_claims: grammar.has_nested_claims(),
            calls_out: 0,
        };
        flattening.procedures();
        let mut flat = flattening.flat;
        flat.sets = Sets::new(&flat.bnf);
        flat
    }

    pub fn directives(&self, production: ProductionId) -> &[Directive] {
        &self.directives[production.index()]
    }

    pub fn branch(&self, production: ProductionId) -> &Branch {
        &self.branches[production.index()]
    }

    pub fn origin(&self, nonterminal: Nonterminal) -> Origin {
        self.rows[nonterminal.index()].origin
    }

    pub fn lookahead(&self, nonterminal: Nonterminal) -> Lookahead {
        self.rows[nonterminal.index()].lookahead
    }

    /// The nonterminal whose productions are the fork's branches, in order.
    pub fn fork(&self, fork: ForkId) -> Nonterminal {
        self.forks[fork.index()]
    }

    pub fn kind(&self, terminal: Terminal) -> Kind {
        kind(&self.bnf, terminal)
    }

    /// The index of a production that leads to its shortest match.
    pub(super) fn shortest_branch(&self, nonterminal: Nonterminal) -> usize {
        self.shortest_branches.get_or_init(|| self.find_shortest_branches())[nonterminal.index()]
    }

    fn find_shortest_branches(&self) -> Vec<usize> {
        // Tokens count for more than steps, and steps count so that no choice leads in a circle.
        let mut best = vec![(u64::MAX, 0); self.rows.len()];
        let mut improved = true;
        while std::mem::take(&mut improved) {
            for left in self.bnf.nonterminals().rev() {
                for (index, &id) in self.bnf.productions_of(left).iter().enumerate() {
                    let cost = |symbol: &Symbol| match *symbol {
                        // The end of input is seldom where a shortest match is wanted.
                        Symbol::Terminal(terminal) if terminal == self.bnf.end() => 1 << 22,
                        Symbol::Terminal(_) => 1 << 16,
                        Symbol::Nonterminal(inner) => best[inner.index()].0,
                    };
                    let total =
                        self.bnf.production(id).right.iter().map(cost).fold(1, u64::saturating_add);
                    if total < best[left.index()].0 {
                        (best[left.index()], improved) = ((total, index), true);
                    }
                }
            }
        }
        best.into_iter().map(|(_, index)| index).collect()
    }

    pub(crate) fn is_fork(&self, nonterminal: Nonterminal) -> bool {
        self.rows[nonterminal.index()].is_fork
    }

    pub(super) fn is_preferred(&self, id: AltId) -> bool {
        self.preferred.contains(&id)
    }

    pub(super) fn favour(&self, production: ProductionId) -> Favour {
        self.favours[production.index()]
    }

    /// Whether `growth`, of any corner of the same cycle, has an operator that `fork` lacks.
    pub(super) fn lacks(&self, fork: Nonterminal, growth: ProductionId) -> bool {
        let Branch { alternatives, rank, .. } = self.branch(growth);
        let lacks = &self.rows[fork.index()].lacks;
        !lacks.is_empty() && alternatives.iter().any(|&id| lacks.contains(&(id, *rank)))
    }

    pub(super) fn cycle(&self, nonterminal: Nonterminal) -> Option<RuleTypeId> {
        self.rows[nonterminal.index()].cycle
    }
}

impl Directive {
    pub fn symbol(self) -> Option<Symbol> {
        match self {
            Self::Match(token, _) => Some(token.terminal.into()),
            Self::Enter(nonterminal) | Self::Call(nonterminal, ..) => Some(nonterminal.into()),
            _ => None,
        }
    }
}

struct Flattening<'a> {
    grammar: &'a Grammar,
    plan: &'a Plan,
    flat: FlatGrammar,
    owner: RuleTypeId,
    has_nested_claims: bool,
    /// The exits of a corner run inside its call. This many have been entered since the node began.
    calls_out: u16,
}

/// What follows the building of a value.
#[derive(Clone, Copy)]
enum Then<'a> {
    Return,
    /// The corner's state for the built rule, after `bar` if an operator was taken.
    Grow {
        states: &'a [(RuleTypeId, Nonterminal)],
        bar: Option<Directive>,
    },
}

impl Flattening<'_> {
    /// Procedure `n` is nonterminal `n + 1`.
    fn procedures(&mut self) {
        let rows: Vec<_> = self
            .plan
            .procedures
            .iter()
            .map(|procedure| self.row(Origin::Rule(procedure.rule)))
            .collect();
        let mut whole = Vec::new();
        self.call(0, None, None, &mut whole);
        let end = Token { terminal: self.grammar.end(), keywords: None };
        whole.push(Directive::Match(end, Role::Essential));
        self.production(self.flat.bnf.start(), whole, Branch::default());
        for (procedure, row) in self.plan.procedures.iter().zip(rows) {
            self.owner = procedure.rule;
            match &procedure.body {
                Body::Descent(node) => self.define(row, node, Then::Return),
                Body::LeftRecursive(corner) => {
                    self.corner(row, &self.plan.corners[corner.index()], &[], Then::Return)
                }
            }
        }
    }

    fn row(&mut self, origin: Origin) -> Nonterminal {
        self.flat.rows.push(Row::new(origin));
        self.flat.bnf.add_nonterminal()
    }

    fn part(&mut self) -> Nonterminal {
        self.row(Origin::Part(self.owner))
    }

    fn production(&mut self, left: Nonterminal, directives: Vec<Directive>, branch: Branch) {
        self.allow_lookahead_of(
            left,
            branch.alternatives.iter().map(|alternative| alternative.rule),
        );
        self.flat
            .bnf
            .add_production(left, directives.iter().filter_map(|directive| directive.symbol()));
        self.flat.directives.push(directives);
        let own = if branch.stops { &[][..] } else { &branch.alternatives };
        self.flat.favours.push(self.favour(own));
        self.flat.branches.push(branch);
    }

    fn favour(&self, alternatives: &[AltId]) -> Favour {
        match alternatives.iter().filter(|&&id| self.flat.is_preferred(id)).count() {
            0 => Favour::None,
            count if count == alternatives.len() => Favour::All,
            _ => Favour::Some,
        }
    }

    fn allow_lookahead_of(&mut self, left: Nonterminal, rules: impl Iterator<Item = RuleTypeId>) {
        let allowed = &mut self.flat.rows[left.index()].lookahead;
        *allowed =
            rules.map(|rule| self.grammar.rule(rule).lookahead).fold(*allowed, Lookahead::max);
    }

    fn fork(&mut self, left: Nonterminal, fork: ForkId, branches: Vec<Vec<Directive>>) {
        self.flat.forks[fork.index()] = left;
        self.flat.rows[left.index()].is_fork = true;
        for (directives, branch) in branches.into_iter().zip(&self.plan.forks[fork.index()]) {
            self.production(left, directives, branch.clone());
        }
    }

    fn define(&mut self, left: Nonterminal, node: &Node, then: Then) {
        match &node.end {
            End::Fork(fork, nodes) if node.steps.is_empty() => {
                self.branch_out(left, *fork, nodes, then)
            }
            _ => {
                let directives = self.node(node, then);
                self.production(left, directives, Branch::default());
            }
        }
    }

    fn branch_out(&mut self, left: Nonterminal, fork: ForkId, nodes: &[Node], then: Then) {
        let branches = nodes.iter().map(|node| self.node(node, then)).collect();
        self.fork(left, fork, branches);
    }

    fn node(&mut self, node: &Node, then: Then) -> Vec<Directive> {
        let mut directives = Vec::new();
        self.steps(&node.steps, &mut directives);
        match &node.end {
            End::Resume => {}
            End::Build(alternative) => {
                if self.has_nested_claims {
                    for &(side, token) in &self.grammar.alternative(*alternative).claims {
                        directives.push(Directive::Claim(Claim {
                            side,
                            kind: self.flat.kind(token),
                            calls_out: self.calls_out,
                        }));
                    }
                }
                directives.push(Directive::Build(*alternative));
                if let Then::Grow { states, bar } = then {
                    let state = states.iter().find(|(rule, _)| *rule == alternative.rule);
                    directives.extend(
                        bar.into_iter().chain(state.map(|&(_, state)| Directive::Enter(state))),
                    );
                }
            }
            End::Fork(fork, nodes) => {
                let part = self.part();
                self.branch_out(part, *fork, nodes, then);
                directives.push(Directive::Enter(part));
            }
            End::Corner { corner, floor, exits } => {
                let part = self.part();
                self.corner(part, &self.plan.corners[corner.index()], exits, then);
                directives.push(Directive::Call(part, *floor, Some(exits[0].value)));
            }
        }
        directives
    }

    fn steps(&mut self, steps: &[Step], directives: &mut Vec<Directive>) {
        for step in steps {
            match step {
                Step::Take { taken: Taken::Token(token, role), .. } => {
                    directives.push(Directive::Match(*token, *role))
                }
                Step::Take { taken: Taken::Call(procedure, floor), value, .. } => {
                    self.call(procedure.index(), *floor, Some(*value), directives)
                }
                Step::Group(node) => directives.extend(self.node(node, Then::Return)),
                Step::Loop(repeat) => directives.push(Directive::Enter(self.repeat(repeat))),
                Step::Unit(unit, steps) => {
                    directives.push(Directive::BeginUnit(*unit));
                    self.steps(steps, directives);
                    directives.push(Directive::EndUnit);
                }
                Step::Open(_) | Step::Bind(..) | Step::Declare(_) | Step::Drain(..) => {}
            }
        }
    }

    fn call(
        &mut self,
        procedure: usize,
        floor: Option<Level>,
        value: Option<ValueId>,
        directives: &mut Vec<Directive>,
    ) {
        let call = Directive::Call(Nonterminal::new(procedure + 1), floor, value);
        match self.plan.procedures[procedure].unit {
            Some(unit) => directives.extend([Directive::BeginUnit(unit), call, Directive::EndUnit]),
            None => directives.push(call),
        }
    }

    fn repeat(&mut self, repeat: &Loop) -> Nonterminal {
        let (round, after_body) = (self.part(), self.part());
        let mut body = self.node(&repeat.body, Then::Return);
        body.push(Directive::Enter(after_body));
        self.production(round, body, Branch::default());
        let mut more = self.node(&repeat.separator, Then::Return);
        more.push(Directive::Enter(match repeat.after_separator {
            None => round,
            Some(fork) => {
                let after_separator = self.part();
                self.fork(after_separator, fork, vec![vec![Directive::Enter(round)], Vec::new()]);
                after_separator
            }
        }));
        self.fork(after_body, repeat.after_body, vec![more, Vec::new()]);
        round
    }

    fn corner(&mut self, start: Nonterminal, corner: &Corner, exits: &[Exit], then: Then) {
        let origin =
            |built| Origin::After { goal: corner.goals[0], built, is_operand: corner.is_operand };
        let states: Vec<_> =
            corner.states.iter().map(|state| (state.rule, self.row(origin(state.rule)))).collect();
        for row in states.iter().map(|&(_, row)| row).chain([start]) {
            self.flat.rows[row.index()].cycle = Some(corner.family);
            self.flat.rows[row.index()].lacks.clone_from(&corner.lacks);
            self.allow_lookahead_of(row, states.iter().map(|&(rule, _)| rule));
        }
        let outer_calls = std::mem::take(&mut self.calls_out);
        self.define(start, &corner.seeds, Then::Grow { states: &states, bar: None });
        for (state, &(_, row)) in corner.states.iter().zip(&states) {
            let mut branches = Vec::new();
            for (growth, branch) in state.growths.iter().zip(&self.plan.forks[state.fork.index()]) {
                let bar = (!growth.only_wraps()).then(|| Directive::Bar(branch.bars()));
                branches.push(
                    [
                        vec![Directive::Reopen],
                        self.node(growth, Then::Grow { states: &states, bar }),
                    ]
                    .concat(),
                );
            }
            let goal = corner.goals.iter().position(|&goal| goal == state.rule);
            let exit = goal.and_then(|goal| exits.get(goal));
            if goal.is_some() {
                self.calls_out = outer_calls + 1;
                branches.push(exit.map_or_else(Vec::new, |exit| self.node(&exit.node, then)));
                self.calls_out = 0;
            }
            self.fork(row, state.fork, branches);
            if let Some(exit) = exit {
                self.allow_lookahead_of(
                    row,
                    exit.alternatives.iter().map(|alternative| alternative.rule),
                );
                let stop = self.flat.branches.len() - 1;
                self.flat.favours[stop] = self.favour(&exit.alternatives);
                self.flat.branches[stop]
                    .alternatives
                    .splice(..0, exit.alternatives.iter().copied());
            }
        }
        self.calls_out = outer_calls;
    }
}

impl Node {
    /// Whether this growth of a corner matches nothing more.
    pub fn only_wraps(&self) -> bool {
        let is_silent = |step: &Step| matches!(step, Step::Open(_) | Step::Bind(..));
        matches!(self.end, End::Build(_)) && self.steps.iter().all(is_silent)
    }
}

impl Branch {
    /// The level that may not come again right after this operator.
    pub fn bars(&self) -> Option<Level> {
        self.rank
            .filter(|rank| rank.associativity == Some(Associativity::Neither))
            .map(|rank| rank.level)
    }
}
