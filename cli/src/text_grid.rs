//! Text in aligned columns.

use clap::builder::styling::Style;
use unicode_width::UnicodeWidthStr;

use crate::console::{Console, HEADING, PLAIN};

/// A grid that is wider is hard to read, and is better shown as a list.
const WIDEST_GRID: usize = 120;
/// A wider cell pushes its own row out, and not all the others.
const WIDEST_COLUMN: usize = 60;
const GAP: usize = 2;
/// So many rows are aligned with each other before a long table goes out.
const BATCH: usize = 4096;

pub struct Cell {
    text: String,
    style: Style,
}

impl Cell {
    pub fn styled(style: Style, text: impl Into<String>) -> Self {
        Self { text: text.into(), style }
    }
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self::styled(PLAIN, text)
    }
}

#[derive(Default)]
pub struct TextGrid {
    rows: Vec<Vec<Cell>>,
    widths: Vec<usize>,
}

impl TextGrid {
    pub fn new<T: Into<String>>(headings: impl IntoIterator<Item = T>) -> Self {
        let mut table = Self::default();
        table.row(headings.into_iter().map(|heading| Cell::styled(HEADING, heading)));
        table
    }

    pub fn row<T: Into<Cell>>(&mut self, cells: impl IntoIterator<Item = T>) {
        let cells: Vec<Cell> = cells.into_iter().map(Into::into).collect();
        self.widths.resize(self.widths.len().max(cells.len()), 0);
        for (width, cell) in self.widths.iter_mut().zip(&cells) {
            *width = cell.text.width().min(WIDEST_COLUMN).max(*width);
        }
        self.rows.push(cells);
    }

    /// Adds a row to a table that may be too long to keep.
    pub fn stream<T: Into<Cell>>(
        &mut self,
        cells: impl IntoIterator<Item = T>,
        console: &mut Console,
    ) {
        self.row(cells);
        if self.rows.len() >= BATCH {
            self.print(console);
        }
    }

    pub fn fits(&self) -> bool {
        self.widths.iter().map(|width| width + GAP).sum::<usize>() <= WIDEST_GRID
    }

    /// Writes the rows that have not been written yet.
    pub fn print(&mut self, console: &mut Console) {
        for row in self.rows.drain(..) {
            let (mut line, mut padding) = (String::new(), 0);
            for (cell, width) in row.iter().zip(&self.widths) {
                if !cell.text.is_empty() {
                    line += &" ".repeat(std::mem::take(&mut padding));
                    line += &console.paint(cell.style, &cell.text);
                }
                padding += width.saturating_sub(cell.text.width()) + GAP;
            }
            console.line(line);
        }
    }
}
