//! Flattens a plan.

use std::cell::OnceCell;

use derivant_base::recogniser::Claim;

use super::{Directive, Favour, FlatGrammar, Origin, Row};
use crate::grammar::{Bnf, Nonterminal, Sets};
use crate::parser::plan::{
    Body, Branch, Corner, End, Exit, ForkId, Loop, Node, Plan, Role, Step, Taken, Token, ValueId,
};
use crate::parser::{AltId, Grammar, Level, Lookahead, RuleTypeId};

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
