//! A grammar's own pushdown automaton, for backtracking over.

use super::Pushdown;
use crate::grammar::{Bnf, Nonterminal, ProductionId, Sets, Symbol, Terminal, TerminalSet};
use crate::parser::Action;

/// The automaton that tries each production in written order, without looking ahead.
///
/// Left recursion is cut off as Frost and Hafiz do it: a rule need not be nested in itself, at one
/// position, more often than there are tokens left.
pub struct AsWritten<'a> {
    bnf: &'a Bnf,
    sets: Sets,
    /// All the stacks that the search can go back to, as lists with shared tails.
    cells: Vec<Cell>,
    /// For each token, how many tokens are left wherever it comes in the input, in rising order.
    places: Option<Vec<Vec<usize>>>,
}

#[derive(Clone, Copy)]
struct Cell {
    symbol: Symbol,
    below: Option<usize>,
    /// The cell whose expansion pushed this one.
    parent: Option<usize>,
    /// It and the cells below it cannot match fewer of the input's last tokens than this.
    needs: usize,
    /// Set when it is expanded: the tokens left, and how often it stood in itself there.
    tokens_left: usize,
    nesting: usize,
}

#[derive(Clone, Copy)]
pub struct Cells {
    top: Option<usize>,
    in_use: usize,
}

impl<'a> AsWritten<'a> {
    pub fn new(bnf: &'a Bnf) -> Self {
        Self { bnf, sets: Sets::new(bnf), cells: Vec::new(), places: None }
    }

    /// Also cuts left recursion off once the stack's tokens no longer all come in the rest of
    /// `tokens`. That is far quicker and accepts the same, but may place an error too early.
    pub fn hurrying(bnf: &'a Bnf, tokens: &[Terminal]) -> Self {
        let mut places = vec![Vec::new(); bnf.end().index() + 1];
        for (token, left) in tokens.iter().rev().zip(1..) {
            places.get_mut(token.index()).into_iter().for_each(|places| places.push(left));
        }
        Self { places: Some(places), ..Self::new(bnf) }
    }

    fn needs(&self, symbol: Symbol, below: Option<usize>) -> usize {
        let Some(places) = &self.places else { return 0 };
        let below = below.map_or(0, |cell| self.cells[cell].needs);
        match symbol {
            Symbol::Nonterminal(inner) => below.saturating_add((!self.sets.nullable(inner)).into()),
            Symbol::Terminal(token) => {
                let places = &places[token.index()];
                *places.get(places.partition_point(|&left| left <= below)).unwrap_or(&usize::MAX)
            }
        }
    }

    fn push(&mut self, stack: &mut Cells, symbols: &[Symbol], parent: Option<usize>) {
        self.cells.truncate(stack.in_use);
        for &symbol in symbols.iter().rev() {
            let (below, needs) = (stack.top, self.needs(symbol, stack.top));
            self.cells.push(Cell { symbol, below, parent, needs, tokens_left: 0, nesting: 0 });
            *stack = Cells { top: Some(self.cells.len() - 1), in_use: self.cells.len() };
        }
    }

    fn nesting(&self, cell: usize, tokens_left: usize) -> usize {
        let parent = |cell: &Cell| cell.parent.map(|parent| &self.cells[parent]);
        std::iter::successors(parent(&self.cells[cell]), |cell| parent(cell))
            .take_while(|ancestor| ancestor.tokens_left == tokens_left)
            .find(|ancestor| ancestor.symbol == self.cells[cell].symbol)
            .map_or(0, |ancestor| ancestor.nesting + 1)
    }
}

impl Pushdown for AsWritten<'_> {
    type Stack = Cells;

    fn initial(&mut self) -> Cells {
        let mut stack = Cells { top: None, in_use: 0 };
        self.push(&mut stack, &[self.bnf.start().into(), self.bnf.end().into()], None);
        stack
    }

    fn peek(&self, stack: &mut Cells) -> Option<Symbol> {
        stack.top.map(|top| self.cells[top].symbol)
    }

    fn options(&self, stack: &Cells, top: Nonterminal, rest: &[Terminal]) -> Vec<ProductionId> {
        let is_hopeful = stack.top.is_some_and(|cell| match self.nesting(cell, rest.len()) {
            0 => true,
            nesting => nesting.max(self.cells[cell].needs) <= rest.len(),
        });
        if is_hopeful { self.bnf.productions_of(top).to_vec() } else { Vec::new() }
    }

    fn perform(&mut self, stack: &mut Cells, action: Action, rest: &[Terminal]) {
        let Some(top) = stack.top else { return };
        stack.top = self.cells[top].below;
        if let Action::Expand(production) = action {
            self.cells[top].nesting = self.nesting(top, rest.len());
            self.cells[top].tokens_left = rest.len();
            self.push(stack, &self.bnf.production(production).right, Some(top));
        }
    }

    fn next_tokens(&self, stack: &Cells) -> TerminalSet {
        let mut tokens = TerminalSet::new();
        for cell in std::iter::successors(stack.top, |&cell| self.cells[cell].below) {
            let symbol = [self.cells[cell].symbol];
            tokens.insert_all(&self.sets.first_of(&symbol));
            if !self.sets.all_nullable(&symbol) {
                break;
            }
        }
        tokens
    }
}
