//! A grammar as numbered productions over numbered symbols. Names are the caller's business.

use crate::index::index_type;

index_type!(
    /// A kind of token.
    Terminal
);
index_type!(
    /// The left side of productions.
    Nonterminal
);
index_type!(
    /// A production of a [`Bnf`], in the order they were added.
    ProductionId
);

/// An element of a production's right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// Matches one token.
    Terminal(Terminal),
    /// Matches whatever one of its productions does.
    Nonterminal(Nonterminal),
}

impl From<Terminal> for Symbol {
    fn from(terminal: Terminal) -> Self {
        Self::Terminal(terminal)
    }
}

impl From<Nonterminal> for Symbol {
    fn from(nonterminal: Nonterminal) -> Self {
        Self::Nonterminal(nonterminal)
    }
}

/// `left → right`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Production {
    /// What it defines.
    pub left: Nonterminal,
    /// Empty for ε.
    pub right: Vec<Symbol>,
}

/// A context-free grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bnf {
    terminals: usize,
    productions: Vec<Production>,
    by_left: Vec<Vec<ProductionId>>,
}

impl Bnf {
    /// A grammar over the terminals `0..terminals`, with a start symbol and no productions yet.
    pub fn new(terminals: usize) -> Self {
        Self { terminals, productions: Vec::new(), by_left: vec![Vec::new()] }
    }

    /// The start symbol, which is the first nonterminal.
    pub fn start(&self) -> Nonterminal {
        Nonterminal::new(0)
    }

    /// The end of input, numbered after the last real terminal.
    pub fn end(&self) -> Terminal {
        Terminal::new(self.terminals)
    }

    /// Adds a nonterminal with no productions yet.
    pub fn add_nonterminal(&mut self) -> Nonterminal {
        self.by_left.push(Vec::new());
        Nonterminal::new(self.by_left.len() - 1)
    }

    /// Adds `left → right`.
    ///
    /// # Panics
    /// If a symbol is not of this grammar.
    pub fn add_production(
        &mut self,
        left: Nonterminal,
        right: impl IntoIterator<Item = Symbol>,
    ) -> ProductionId {
        let right: Vec<Symbol> = right.into_iter().collect();
        let known = |symbol: &Symbol| match *symbol {
            Symbol::Terminal(terminal) => terminal <= self.end(),
            Symbol::Nonterminal(nonterminal) => nonterminal.index() < self.by_left.len(),
        };
        assert!(right.iter().all(known), "a symbol of {right:?} is not of this grammar");
        let id = ProductionId::new(self.productions.len());
        self.by_left[left.index()].push(id);
        self.productions.push(Production { left, right });
        id
    }

    /// The real terminals, without the end of input.
    pub fn terminals(&self) -> impl ExactSizeIterator<Item = Terminal> + use<> {
        (0..self.terminals).map(Terminal::new)
    }

    /// Every nonterminal, the start symbol first.
    pub fn nonterminals(
        &self,
    ) -> impl ExactSizeIterator<Item = Nonterminal> + DoubleEndedIterator + use<> {
        (0..self.by_left.len()).map(Nonterminal::new)
    }

    /// Every production, indexed by [`ProductionId::index`].
    pub fn productions(&self) -> &[Production] {
        &self.productions
    }

    /// One production.
    pub fn production(&self, id: ProductionId) -> &Production {
        &self.productions[id.index()]
    }

    /// The productions of `left`, in the order they were added.
    pub fn productions_of(&self, left: Nonterminal) -> &[ProductionId] {
        &self.by_left[left.index()]
    }
}

impl Bnf {
    #[doc(hidden)]
    pub fn terminals_and_end(&self) -> impl Iterator<Item = Terminal> + use<> {
        (0..=self.end().index()).map(Terminal::new)
    }
}
