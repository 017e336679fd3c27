//! A [`Plan`] flattened to BNF: a nonterminal for each procedure, fork and loop.
//!
//! Beside its symbols, each production has the operations that build the declared tree, keep
//! track of precedence and mark what recovery may give up.

mod build;

use std::cell::OnceCell;
use std::cmp::Ordering;

use derivant_base::recogniser::{Claim, Kind};

use super::plan::{Branch, ForkId, Role, Token, UnitId, ValueId};
use super::{AltId, Level, Lookahead, Precedence, RuleTypeId};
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
