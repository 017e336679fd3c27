//! The decisions of a grammar's forks, as data.

use std::rc::Rc;

use crate::grammar::{Clash, Nonterminal, ProductionId, Terminal, TerminalSet};
use crate::index::index_type;
use crate::parser::{AltId, Ambiguity};
use crate::sort::sort_by_key;

index_type!(SwitchId);

/// How a fork chooses. Branches are numbered as the productions of the fork's nonterminal.
#[derive(Clone, Copy, Debug)]
pub struct Decision {
    pub switch: SwitchId,
    /// The branch that stops or matches nothing. It is taken before an operator below the floor.
    pub otherwise: Option<usize>,
    /// Whether it looks past the first token in the runtime's tables, and may go on to read ahead.
    pub is_open: bool,
}

/// A look at one token.
#[derive(Clone, Debug)]
pub struct Switch {
    pub cases: Vec<(TerminalSet, Outcome)>,
    /// Where any other token may go. No sentence has such a token here, so the parse fails later.
    pub default: Option<usize>,
    /// The branches that it chooses among.
    pub rivals: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Branch(usize),
    /// Look at the token after it.
    Peek(SwitchId),
    /// Follow these branches at run time. Of two that lead to a tree, the first wins.
    ReadAhead(Vec<usize>),
    Conflict(Vec<usize>),
}

/// A token on which a fork cannot choose.
#[derive(Clone, Debug)]
pub struct Unsettled {
    pub fork: Nonterminal,
    pub clash: Clash,
    /// The token, and as many more that do not help as the fork may look at.
    pub tokens: Vec<Terminal>,
    /// Those that take the token come first.
    pub rivals: Vec<Rival>,
    /// Set where the fork reads ahead, and is a conflict only because of this input.
    pub ambiguity: Option<Rc<Ambiguity>>,
}

#[derive(Clone, Debug)]
pub struct Rival {
    pub production: ProductionId,
    /// Whether it leaves the token to whatever comes after.
    pub stops: bool,
    /// The alternatives that take part on its side, the most telling first.
    pub alternatives: Vec<AltId>,
}

/// Two branches that only reading ahead can tell apart, if anything can.
#[derive(Clone, Debug)]
pub struct OpenTie {
    pub branches: [ProductionId; 2],
    /// The conflict that it is on each of its tokens, if an input has two trees there.
    pub by_token: Vec<Unsettled>,
}

#[derive(Debug, Default)]
pub struct Decisions {
    pub(super) by_fork: Vec<Option<Decision>>,
    pub(super) switches: Vec<Switch>,
    pub(in crate::parser) unsettled: Vec<Unsettled>,
    pub(in crate::parser) open_ties: Vec<OpenTie>,
    pub(in crate::parser) greedy_used: Vec<(AltId, Terminal)>,
    /// Each `greedy` that would be used if its token could follow the start symbol.
    pub(in crate::parser) greedy_at_end: Vec<(AltId, Terminal)>,
    pub(in crate::parser) prefer_used: Vec<AltId>,
    /// How many dotted rules were visited.
    pub(in crate::parser) effort: usize,
}

impl Outcome {
    pub(super) fn read_ahead(&self, switches: &[Switch]) -> Vec<Vec<usize>> {
        let mut ties = Vec::new();
        let mut waiting = vec![self];
        while let Some(outcome) = waiting.pop() {
            match outcome {
                Self::ReadAhead(branches) if !ties.contains(branches) => {
                    ties.push(branches.clone())
                }
                Self::Peek(next) => {
                    waiting.extend(switches[next.index()].cases.iter().map(|(_, it)| it))
                }
                _ => {}
            }
        }
        ties
    }
}

impl Unsettled {
    pub(super) fn new(fork: Nonterminal, tokens: Vec<Terminal>, mut rivals: Vec<Rival>) -> Self {
        sort_by_key(&mut rivals, |rival| rival.stops);
        let clash = match (rivals[0].stops, rivals[1].stops) {
            (false, false) => Clash::FirstFirst,
            (false, true) => Clash::FirstFollow,
            (true, _) => Clash::BothEmpty,
        };
        Self { fork, clash, tokens, rivals, ambiguity: None }
    }
}

impl Decisions {
    /// `None` for a nonterminal that has one production and nothing to decide.
    pub fn get(&self, nonterminal: Nonterminal) -> Option<Decision> {
        self.by_fork[nonterminal.index()]
    }

    pub fn switch(&self, id: SwitchId) -> &Switch {
        &self.switches[id.index()]
    }

    /// The branches that `outcome` can lead to.
    pub fn rivals<'a>(&'a self, outcome: &'a Outcome) -> &'a [usize] {
        match outcome {
            Outcome::Branch(branch) => std::slice::from_ref(branch),
            Outcome::Peek(next) => &self.switch(*next).rivals,
            Outcome::ReadAhead(branches) | Outcome::Conflict(branches) => branches,
        }
    }

    /// The branches of `fork` that `token` leaves, if its row has that token.
    pub fn rivals_on(&self, fork: Nonterminal, token: Terminal) -> &[usize] {
        let mut cases = self.get(fork).into_iter().flat_map(|it| &self.switch(it.switch).cases);
        cases.find(|(tokens, _)| tokens.contains(token)).map_or(&[], |(_, it)| self.rivals(it))
    }

    /// Each set of branches among which `outcome` may come to read ahead.
    pub fn read_ahead(&self, outcome: &Outcome) -> Vec<Vec<usize>> {
        outcome.read_ahead(&self.switches)
    }

    /// Whether the fork may read ahead at run time.
    pub fn reads_ahead(&self, fork: Nonterminal) -> bool {
        self.get(fork).is_some_and(|decision| {
            decision.is_open && !self.read_ahead(&Outcome::Peek(decision.switch)).is_empty()
        })
    }

    /// Whether any decision [is open](Decision::is_open).
    pub fn has_open(&self) -> bool {
        self.by_fork.iter().flatten().any(|decision| decision.is_open)
    }

    /// The most tokens that any fork looks at, before it reads ahead.
    pub fn depth(&self) -> usize {
        let mut depths: Vec<usize> = Vec::new();
        for switch in &self.switches {
            let below = |(_, outcome): &(_, Outcome)| {
                if let Outcome::Peek(next) = outcome { depths[next.index()] } else { 0 }
            };
            depths.push(1 + switch.cases.iter().map(below).max().unwrap_or(0));
        }
        let decisions = self.by_fork.iter().flatten();
        decisions.map(|decision| depths[decision.switch.index()]).max().unwrap_or(1)
    }
}

/// Each two of `rivals`, in their order.
pub fn pairs<T>(rivals: &[T]) -> impl Iterator<Item = [&T; 2]> {
    let with_earlier = |(index, second)| rivals[..index].iter().map(move |first| [first, second]);
    rivals.iter().enumerate().flat_map(with_earlier)
}
