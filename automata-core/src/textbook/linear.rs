//! Right-linear grammars and finite automata, which are two spellings of one thing.

use super::nonterminal;
use crate::grammar::{Bnf, Nonterminal, ProductionId, Symbol, Terminal};
use crate::index::index_type;
use crate::regular::{self, Nfa};

/// Tokens are read as the characters from here on, where no surrogate is in the way.
const FIRST_SYMBOL: regular::Symbol = 0x1_0000;

index_type!(FiniteState);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// `None` for ε.
    pub token: Option<Terminal>,
    pub target: FiniteState,
}

/// A nondeterministic automaton over tokens. It starts in its first state.
#[derive(Clone, Debug, Default)]
pub struct Finite {
    pub terminals: usize,
    /// Both are indexed by [`FiniteState`].
    pub edges: Vec<Vec<Edge>>,
    pub accepting: Vec<bool>,
}

impl Finite {
    /// State `n` is nonterminal `n`, and others follow. Fails with a production that is not right-linear.
    pub fn from_bnf(bnf: &Bnf) -> Result<Self, ProductionId> {
        let mut finite = Self { terminals: bnf.terminals().len(), ..Self::default() };
        bnf.nonterminals().for_each(|_| _ = finite.add_state(false));
        let mut end = None;
        for (index, production) in bnf.productions().iter().enumerate() {
            let from = FiniteState::new(production.left.index());
            let (symbols, target) = match production.right.split_last() {
                None => {
                    finite.accepting[from.index()] = true;
                    continue;
                }
                Some((&Symbol::Nonterminal(last), most)) => (most, FiniteState::new(last.index())),
                Some(_) => {
                    (&production.right[..], *end.get_or_insert_with(|| finite.add_state(true)))
                }
            };
            if symbols.iter().any(|symbol| nonterminal(symbol).is_some()) {
                return Err(ProductionId::new(index));
            }
            finite.add_path(from, symbols, target);
        }
        Ok(finite)
    }

    fn add_state(&mut self, is_accepting: bool) -> FiniteState {
        self.edges.push(Vec::new());
        self.accepting.push(is_accepting);
        FiniteState::new(self.edges.len() - 1)
    }

    fn add_path(&mut self, mut from: FiniteState, tokens: &[Symbol], last: FiniteState) {
        for index in 0..tokens.len().max(1) {
            let target = if index + 1 < tokens.len() { self.add_state(false) } else { last };
            let token =
                if let Some(&Symbol::Terminal(it)) = tokens.get(index) { Some(it) } else { None };
            self.edges[from.index()].push(Edge { token, target });
            from = target;
        }
    }

    /// Nonterminal `n` is state `n`.
    pub fn to_bnf(&self) -> Bnf {
        let mut bnf = Bnf::new(self.terminals);
        (1..self.edges.len()).for_each(|_| _ = bnf.add_nonterminal());
        for (left, edges) in bnf.nonterminals().zip(&self.edges) {
            for edge in edges {
                let next = Nonterminal::new(edge.target.index()).into();
                bnf.add_production(left, edge.token.map(Symbol::from).into_iter().chain([next]));
            }
            if self.accepting[left.index()] {
                bnf.add_production(left, []);
            }
        }
        bnf
    }

    /// The character that stands for `token` in [`to_nfa`](Self::to_nfa).
    pub fn symbol(token: Terminal) -> regular::Symbol {
        FIRST_SYMBOL + token.index() as regular::Symbol
    }

    /// The same automaton for the subset construction. Its first states are this one's.
    pub fn to_nfa(&self) -> Nfa {
        let edge = |edge: &Edge| {
            (edge.token.map(Self::symbol), regular::NfaStateId::new(edge.target.index()))
        };
        let edges: Vec<Vec<_>> =
            self.edges.iter().map(|it| it.iter().map(edge).collect()).collect();
        Nfa::from_edges(&edges, &self.accepting)
    }
}
