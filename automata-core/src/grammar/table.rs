//! The LL(1) table.

use super::{Bnf, Nonterminal, ProductionId, Sets, Terminal};

/// Which production to use, for a nonterminal and the next token.
#[derive(Clone, Debug)]
pub struct Ll1Table {
    /// Row by row.
    cells: Vec<Vec<ProductionId>>,
    columns: usize,
    conflicts: Vec<Ll1Conflict>,
}

/// A cell with more than one production.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ll1Conflict {
    /// The cell's row.
    pub nonterminal: Nonterminal,
    /// The cell's column.
    pub terminal: Terminal,
    /// The rivals, two or more.
    pub productions: Vec<ProductionId>,
    /// Why they share the cell.
    pub clash: Clash,
}

/// Why one token does not tell two productions apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clash {
    /// Both can begin with it.
    FirstFirst,
    /// One can begin with it; the other can be empty, and it can follow.
    FirstFollow,
    /// Both can be empty, and it can follow.
    BothEmpty,
}

impl Ll1Table {
    /// Fills the table from the grammar's `sets`.
    pub fn new(bnf: &Bnf, sets: &Sets) -> Self {
        let columns = bnf.end().index() + 1;
        let cells = vec![Vec::new(); bnf.nonterminals().len() * columns];
        let mut table = Self { cells, columns, conflicts: Vec::new() };
        for (index, production) in bnf.productions().iter().enumerate() {
            let mut predicted = sets.first_of(&production.right);
            if sets.all_nullable(&production.right) {
                predicted.insert_all(sets.follow(production.left));
            }
            for terminal in predicted.iter() {
                table.cells[production.left.index() * columns + terminal.index()]
                    .push(ProductionId::new(index));
            }
        }
        let conflict = |(nonterminal, terminal, productions): (_, _, &[ProductionId])| {
            let begins =
                |id: &&ProductionId| sets.first_of(&bnf.production(**id).right).contains(terminal);
            let clash = match productions.iter().filter(begins).count() {
                0 => Clash::BothEmpty,
                1 => Clash::FirstFollow,
                _ => Clash::FirstFirst,
            };
            Ll1Conflict { nonterminal, terminal, productions: productions.to_vec(), clash }
        };
        table.conflicts = table.entries().filter(|entry| entry.2.len() > 1).map(conflict).collect();
        table
    }

    /// The productions in a cell: none for a syntax error, several for a conflict.
    pub fn cell(&self, nonterminal: Nonterminal, terminal: Terminal) -> &[ProductionId] {
        let row = self.cells.chunks(self.columns).nth(nonterminal.index());
        row.and_then(|row| row.get(terminal.index())).map_or(&[], Vec::as_slice)
    }

    /// The cells that are not empty, row by row.
    pub fn entries(&self) -> impl Iterator<Item = (Nonterminal, Terminal, &[ProductionId])> {
        let filled = self.cells.iter().enumerate().filter(|(_, cell)| !cell.is_empty());
        filled.map(|(index, cell)| {
            (Nonterminal::new(index / self.columns), Terminal::new(index % self.columns), &cell[..])
        })
    }

    /// Every conflict, row by row. The grammar is LL(1) if there is none.
    pub fn conflicts(&self) -> &[Ll1Conflict] {
        &self.conflicts
    }
}
