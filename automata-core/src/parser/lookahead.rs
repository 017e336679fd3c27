//! Follows the grammar a token at a time from a fork, for strong LL(k).
//!
//! FOLLOW sets of strings would be enormous at k = 4. Instead, only the tokens that rival branches
//! have in common are followed. A [`Place`] that runs off the end of the fork's own production goes
//! on at every use of its nonterminal, which is what makes the analysis "strong".

use std::collections::{HashMap, HashSet};

use super::{Automaton, Op, RuleId};
use crate::grammar::{Nonterminal, ProductionId, Symbol, Terminal, TerminalSet};
use crate::sort::sorted_set;

/// A position in a production, and the positions to return to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place {
    production: ProductionId,
    dot: usize,
    /// An index into [`Explorer::callers`].
    caller: Option<usize>,
}

/// In order, each once.
pub type Places = Vec<Place>;

impl Place {
    pub fn start(production: ProductionId) -> Self {
        Self { production, dot: 0, caller: None }
    }
}

pub struct Explorer<'a> {
    automaton: &'a Automaton,
    /// For each nonterminal, the place after each use, and whether it is an operand there.
    uses: Vec<Vec<(Place, bool)>>,
    first: Vec<TerminalSet>,
    nullable: Vec<bool>,
    callers: Vec<Place>,
    caller_numbers: HashMap<Place, usize>,
    /// How many places have been visited, so that a hopeless search can be given up.
    pub effort: usize,
}

impl<'a> Explorer<'a> {
    pub fn new(automaton: &'a Automaton) -> Self {
        let Automaton { bnf, sets, .. } = automaton;
        let mut uses = vec![Vec::new(); bnf.nonterminals().len()];
        for production in (0..bnf.productions().len()).map(ProductionId::new) {
            let symbols = automaton.ops(production).iter().filter(|op| op.symbol().is_some());
            for (dot, op) in symbols.enumerate() {
                if let Some(Symbol::Nonterminal(used)) = op.symbol() {
                    let after = Place { production, dot: dot + 1, caller: None };
                    uses[used.index()].push((after, matches!(op, Op::Call(_, Some(_)))));
                }
            }
        }
        Self {
            automaton,
            uses,
            first: bnf
                .productions()
                .iter()
                .map(|production| sets.first_of(&production.right))
                .collect(),
            nullable: bnf
                .productions()
                .iter()
                .map(|production| sets.all_nullable(&production.right))
                .collect(),
            callers: Vec::new(),
            caller_numbers: HashMap::new(),
            effort: 0,
        }
    }

    pub fn first(&self, production: ProductionId) -> &TerminalSet {
        &self.first[production.index()]
    }

    pub fn is_nullable(&self, production: ProductionId) -> bool {
        self.nullable[production.index()]
    }

    fn rest(&self, place: Place) -> &'a [Symbol] {
        &self.automaton.bnf.production(place.production).right[place.dot..]
    }

    fn left(&self, place: Place) -> Nonterminal {
        self.automaton.bnf.production(place.production).left
    }

    /// The tokens that can come next at any of `places`.
    pub fn next_tokens(&self, places: &Places) -> TerminalSet {
        let sets = &self.automaton.sets;
        let mut tokens = TerminalSet::new();
        for mut place in places.iter().copied() {
            loop {
                tokens.insert_all(&sets.first_of(self.rest(place)));
                match place.caller {
                    _ if !sets.all_nullable(self.rest(place)) => break,
                    Some(caller) => place = self.callers[caller],
                    None => {
                        tokens.insert_all(sets.follow(self.left(place)));
                        break;
                    }
                }
            }
        }
        tokens
    }

    /// Where `places` can be after `token`.
    ///
    /// With `settled`, ways are left out that end an operand of that cycle only to take `token` as
    /// one of its ranked operators: precedence decides between those and taking it at once.
    pub fn step(&mut self, places: &Places, token: Terminal, settled: Option<RuleId>) -> Places {
        let automaton = self.automaton;
        let mut after = Places::new();
        let mut seen = HashSet::new();
        let mut waiting: Vec<(Place, bool)> = places.iter().map(|&place| (place, false)).collect();
        while let Some((place, past_operand)) = waiting.pop() {
            if !seen.insert((place, past_operand)) {
                continue;
            }
            self.effort += 1;
            let next = Place { dot: place.dot + 1, ..place };
            match (self.rest(place).first(), place.caller) {
                (Some(&Symbol::Terminal(terminal)), _) => {
                    after.extend((terminal == token).then(|| self.unwound(next)))
                }
                (Some(&Symbol::Nonterminal(inner)), _) => {
                    let caller = Some(self.caller_number(next));
                    let yields = past_operand && automaton.cycle(inner) == settled;
                    for &production in automaton.bnf.productions_of(inner) {
                        let fits =
                            self.first(production).contains(token) || self.is_nullable(production);
                        if fits && !(yields && automaton.branch(production).rank.is_some()) {
                            waiting.push((Place { production, dot: 0, caller }, past_operand));
                        }
                    }
                }
                (None, Some(caller)) => waiting.push((self.callers[caller], past_operand)),
                (None, None) if automaton.sets.follow(self.left(place)).contains(token) => {
                    let is_settled =
                        settled.is_some() && automaton.cycle(self.left(place)) == settled;
                    let uses = self.uses[self.left(place).index()].iter();
                    waiting.extend(uses.map(|&(after, is_operand)| {
                        (after, past_operand || is_operand && is_settled)
                    }));
                }
                (None, None) => {}
            }
        }
        sorted_set(after)
    }

    /// Returns from finished productions, so that places which will behave alike are equal.
    fn unwound(&self, mut place: Place) -> Place {
        while let (true, Some(caller)) = (self.rest(place).is_empty(), place.caller) {
            place = self.callers[caller];
        }
        place
    }

    fn caller_number(&mut self, caller: Place) -> usize {
        let caller = self.unwound(caller);
        *self.caller_numbers.entry(caller).or_insert_with(|| {
            self.callers.push(caller);
            self.callers.len() - 1
        })
    }
}
