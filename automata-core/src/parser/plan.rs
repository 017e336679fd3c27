//! A recursive-descent parser as data: what to match, where to branch, and what to keep.
//!
//! While several alternatives share their beginning, what is matched waits in values and stores.
//! Once one alternative is left it is opened, and they are bound to its slots.

pub use derivant_base::recogniser::{Role, Unit, UnitId};

use super::{AltId, Level, Precedence, Restriction, RuleTypeId, Slot};
use crate::grammar::{Terminal, TerminalSet};
use crate::index::index_type;

index_type!(ProcedureId);
index_type!(CornerId);
index_type!(
    /// A point where the next tokens choose among branches.
    ForkId
);
index_type!(
    /// What one symbol matched.
    ValueId
);
index_type!(StoreId);
index_type!(
/// One of [`Plan::keywords`].
KeywordsId);

#[derive(Debug, Default)]
pub struct Plan {
    /// The start symbol's comes first.
    pub procedures: Vec<Procedure>,
    pub corners: Vec<Corner>,
    /// The branches of each fork.
    pub forks: Vec<Vec<Branch>>,
    pub stores: Vec<Store>,
    pub units: Vec<Unit>,
    /// The sets of soft keywords that names are matched with.
    pub keywords: Vec<TerminalSet>,
}

/// Parses one rule.
#[derive(Debug)]
pub struct Procedure {
    pub rule: RuleTypeId,
    pub only: Only,
    pub restriction: Restriction,
    pub body: Body,
    /// Set if the rule has an error value.
    pub unit: Option<UnitId>,
}

#[derive(Debug)]
pub enum Body {
    Descent(Node),
    /// The corner's only goal is this rule.
    LeftRecursive(CornerId),
}

/// Which alternatives of a rule are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Only {
    Any,
    /// The operators with this precedence.
    Ranked(Option<Precedence>),
}

/// The left-corner parse of a left-recursive cycle: it parses a seed, then grows it one
/// left-recursive alternative at a time, until it stops at a goal.
#[derive(Debug)]
pub struct Corner {
    pub goals: Vec<RuleTypeId>,
    /// The first rule of the declared cycle. Levels are compared among the corners of one.
    pub family: RuleTypeId,
    /// The operators of that cycle which a restriction has left out here.
    pub lacks: Vec<(AltId, Option<Precedence>)>,
    /// Whether it is ever given a floor.
    pub is_operand: bool,
    /// The alternatives that begin outside the cycle.
    pub seeds: Node,
    /// One for each rule of the cycle.
    pub states: Vec<State>,
}

/// What can become of a `rule` that has just been built.
#[derive(Debug)]
pub struct State {
    pub rule: RuleTypeId,
    /// The built rule, as the growths know it.
    pub value: ValueId,
    /// Its branches are the growths and then, if `rule` is a goal, stopping.
    pub fork: ForkId,
    pub growths: Vec<Node>,
}

#[derive(Clone, Debug, Default)]
pub struct Branch {
    /// The alternatives that go this way.
    pub alternatives: Vec<AltId>,
    /// The precedence of a left-recursive operator. It is not taken below the floor.
    pub rank: Option<Precedence>,
    /// Whether it ends a left-corner parse.
    pub stops: bool,
}

#[derive(Debug)]
pub struct Node {
    pub steps: Vec<Step>,
    pub end: End,
}

#[derive(Debug)]
pub enum End {
    /// Build the alternative's value.
    Build(AltId),
    /// Go on after the enclosing step.
    Resume,
    Fork(ForkId, Vec<Node>),
    /// Run a corner with several goals, and go on by the goal that it stopped at.
    Corner {
        corner: CornerId,
        floor: Option<Level>,
        exits: Vec<Exit>,
    },
}

/// How to go on from one goal of a corner.
#[derive(Debug)]
pub struct Exit {
    pub value: ValueId,
    pub alternatives: Vec<AltId>,
    pub node: Node,
}

#[derive(Debug)]
pub enum Step {
    /// Match a symbol. `slots` are all that it may end up in.
    Take {
        taken: Taken,
        value: ValueId,
        slots: Vec<Slot>,
    },
    /// From here on, only this alternative is left.
    Open(AltId),
    /// `None` stands for a mark, which has no value.
    Bind(Option<ValueId>, Target),
    Declare(StoreId),
    /// Bind what each cell of the store has gathered.
    Drain(StoreId, Vec<Option<Target>>),
    Group(Node),
    Loop(Box<Loop>),
    /// An element of a list.
    Unit(UnitId, Vec<Step>),
}

/// Branch 0 of each fork goes on, and branch 1 leaves the loop.
#[derive(Debug)]
pub struct Loop {
    pub body: Node,
    pub after_body: ForkId,
    pub separator: Node,
    /// Set if a separator may come last.
    pub after_separator: Option<ForkId>,
}

#[derive(Clone, Copy, Debug)]
pub enum Taken {
    Token(Token, Role),
    Call(ProcedureId, Option<Level>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Slot(Slot),
    Cell(StoreId, usize),
}

/// Gathers what an optional or repeated part matched, while several alternatives share that part.
#[derive(Debug)]
pub struct Store {
    /// For each symbol that is kept, the slots that it may end up in.
    pub cells: Vec<Vec<Slot>>,
    pub repeats: bool,
}

/// A token, and the soft keywords that are taken as it. The end of input is one too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub terminal: Terminal,
    pub keywords: Option<KeywordsId>,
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
            .filter(|rank| rank.associativity == Some(super::Associativity::Neither))
            .map(|rank| rank.level)
    }
}
