//! The ACTION table, and its conflicts. GOTO is the automaton's.

use std::collections::BTreeMap;

use super::{Augmented, Automaton, Item, Method, StateId, TooLarge};
use crate::grammar::{ProductionId, Symbol, Terminal, TerminalSet};
use crate::parser::{Associativity, Precedence};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    Shift(StateId),
    Reduce(ProductionId),
    Accept,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Settlement {
    Precedence,
    Greedy,
}

/// A cell that several actions want.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    pub state: StateId,
    pub token: Terminal,
    /// A shift comes first.
    pub rivals: Vec<Action>,
    /// Those that the grammar's options leave. `nonassoc` leaves none.
    pub left: Vec<Action>,
    /// Set if that is one at most.
    pub settled_by: Option<Settlement>,
}

pub struct Table<'a> {
    pub grammar: &'a Augmented,
    pub automaton: Automaton,
    /// For each state, its complete items with the tokens on which they reduce.
    reductions: Vec<Vec<(ProductionId, TerminalSet)>>,
    conflicts: BTreeMap<(StateId, Terminal), Conflict>,
}

impl<'a> Table<'a> {
    pub fn new(grammar: &'a Augmented, method: Method) -> Result<Self, TooLarge> {
        Ok(Self::of(grammar, Automaton::new(grammar, method)?, method))
    }

    /// The `automaton` of LALR does for the two weaker methods too.
    pub fn of(grammar: &'a Augmented, automaton: Automaton, method: Method) -> Self {
        let bnf = &grammar.bnf;
        let every: TerminalSet = bnf.terminals_and_end().collect();
        let reductions = automaton.states.iter().map(|state| {
            let complete = state.items.items(bnf).filter(|(item, _)| item.rest(bnf).is_empty());
            let reduction = |(item, lookaheads): (Item, &TerminalSet)| {
                let follow = grammar.sets.follow(bnf.production(item.production).left);
                let tokens = match method {
                    Method::Lr0 if item.production != Augmented::ACCEPT => &every,
                    Method::Lr0 | Method::Slr => follow,
                    Method::Lalr | Method::Lr1 => lookaheads,
                };
                (item.production, tokens.clone())
            };
            complete.map(reduction).collect()
        });
        let mut table = Self {
            grammar,
            reductions: reductions.collect(),
            automaton,
            conflicts: BTreeMap::new(),
        };
        for state in table.automaton.ids() {
            for token in table.contested(state).iter() {
                table.conflicts.insert((state, token), table.settle(state, token));
            }
        }
        table
    }

    /// Settled ones too, by state and token.
    pub fn conflicts(&self) -> impl Iterator<Item = &Conflict> {
        self.conflicts.values()
    }

    pub fn unsettled(&self) -> impl Iterator<Item = &Conflict> {
        self.conflicts().filter(|conflict| conflict.settled_by.is_none())
    }

    pub fn conflict(&self, state: StateId, token: Terminal) -> Option<&Conflict> {
        self.conflicts.get(&(state, token))
    }

    /// `None` for an error. Of an unsettled conflict's, it is the first.
    pub fn action(&self, state: StateId, token: Terminal) -> Option<Action> {
        match self.conflict(state, token) {
            Some(conflict) => conflict.left.first().copied(),
            None => self.wanted(state, token).next(),
        }
    }

    /// The tokens whose cell some action wants.
    pub fn tokens(&self, state: StateId) -> TerminalSet {
        let mut tokens = self.shifted(state);
        self.reductions[state.index()].iter().for_each(|(_, more)| _ = tokens.insert_all(more));
        tokens
    }

    fn wanted(&self, state: StateId, token: Terminal) -> impl Iterator<Item = Action> {
        let reductions =
            self.reductions[state.index()].iter().filter(move |(_, on)| on.contains(token));
        let reduce = |&(id, _): &(_, _)| {
            if id == Augmented::ACCEPT { Action::Accept } else { Action::Reduce(id) }
        };
        self.automaton
            .state(state)
            .goto(token.into())
            .map(Action::Shift)
            .into_iter()
            .chain(reductions.map(reduce))
    }

    fn shifted(&self, state: StateId) -> TerminalSet {
        let token = |&(symbol, _): &(_, _)| {
            if let Symbol::Terminal(token) = symbol { Some(token) } else { None }
        };
        self.automaton.state(state).transitions.iter().map_while(token).collect()
    }

    fn contested(&self, state: StateId) -> TerminalSet {
        let (mut taken, mut contested) = (self.shifted(state), TerminalSet::new());
        for (_, tokens) in &self.reductions[state.index()] {
            contested.insert_all(&taken.intersection(tokens));
            taken.insert_all(tokens);
        }
        contested
    }

    fn settle(&self, state: StateId, token: Terminal) -> Conflict {
        let rivals: Vec<_> = self.wanted(state, token).collect();
        let (mut left, mut by) = (rivals.clone(), Settlement::Precedence);
        for &rival in &rivals {
            if let (Action::Shift(_), Action::Reduce(production)) = (rivals[0], rival)
                && let Some((shifts, reduces)) = self.by_precedence(state, token, production)
            {
                left.retain(|&it| (shifts || it != rivals[0]) && (reduces || it != rival));
            }
        }
        let is_greedy = |&action: &Action| self.is_greedy(state, token, action, &rivals);
        if left.len() > 1 && left.iter().any(is_greedy) {
            (left, by) =
                (Vec::from_iter(left.iter().copied().filter(is_greedy)), Settlement::Greedy);
            left.truncate(if matches!(left[0], Action::Shift(_)) { 1 } else { usize::MAX });
        }
        Conflict { state, token, settled_by: (left.len() < 2).then_some(by), rivals, left }
    }

    /// The items of the kernel that go on with `token`.
    fn takers(&self, state: StateId, token: Terminal) -> impl Iterator<Item = Item> {
        let (bnf, kernel) = (&self.grammar.bnf, &self.automaton.state(state).items.kernel);
        let takes = move |item: &Item| self.grammar.sets.first_of(item.rest(bnf)).contains(token);
        kernel.iter().map(|&(item, _)| item).filter(takes)
    }

    /// Whether to shift, and whether to reduce. As in yacc, the production's precedence is compared with
    /// the token's. That is the precedence of the operator which the token begins here.
    fn by_precedence(
        &self,
        state: StateId,
        token: Terminal,
        production: ProductionId,
    ) -> Option<(bool, bool)> {
        let own = self.grammar.traits(production).precedence?;
        let verdict = |next: Precedence| {
            let is_barred =
                next.level == own.level && own.associativity == Some(Associativity::Neither);
            let shifts = next.level >= own.operand_floor();
            (shifts, !shifts && !is_barred)
        };
        let operators = self.takers(state, token).filter(|item| item.dot == 1);
        let mut verdicts = operators
            .filter_map(|item| self.grammar.traits(item.production).precedence)
            .map(verdict);
        verdicts.next().filter(|&first| verdicts.all(|other| other == first))
    }

    /// Whether `greedy` asks for this action. A reduction goes on if a rule with it begins with what is
    /// reduced to, and then takes the token.
    fn is_greedy(
        &self,
        state: StateId,
        token: Terminal,
        action: Action,
        rivals: &[Action],
    ) -> bool {
        let Augmented { bnf, sets, .. } = self.grammar;
        let asks =
            |production: ProductionId| self.grammar.traits(production).greedy.contains(&token);
        match action {
            Action::Shift(_) => {
                rivals
                    .iter()
                    .any(|&it| matches!(it, Action::Reduce(production) if asks(production)))
                    || self.takers(state, token).any(|item| asks(item.production))
            }
            Action::Reduce(reduced) => {
                let goes_on = |id: ProductionId| {
                    let right = bnf.production(id).right.split_first();
                    right.is_some_and(|(&first, rest)| {
                        first == bnf.production(reduced).left.into()
                            && sets.first_of(rest).contains(token)
                    })
                };
                self.grammar.greedy_productions(token).any(goes_on)
            }
            Action::Accept => false,
        }
    }
}
