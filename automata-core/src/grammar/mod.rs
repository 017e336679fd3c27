//! Context-free grammars as the textbook has them: nullable, FIRST, FOLLOW and the LL(1) table.
//!
//! ```
//! use derivant_automata_core::grammar::{Bnf, Ll1Table, Sets, Symbol, Terminal};
//!
//! // S → ( S ) S | ε
//! let (open, close) = (Terminal::new(0), Terminal::new(1));
//! let mut bnf = Bnf::new(2);
//! let s = bnf.start();
//! let nested = bnf.add_production(s, [Symbol::from(open), s.into(), close.into(), s.into()]);
//! let empty = bnf.add_production(s, []);
//!
//! let table = Ll1Table::new(&bnf, &Sets::new(&bnf));
//! assert!(table.conflicts().is_empty());
//! assert_eq!(table.cell(s, open), [nested]);
//! assert_eq!(table.cell(s, bnf.end()), [empty]);
//! ```

mod bnf;
mod sets;
mod table;
mod terminal_set;

pub use bnf::{Bnf, Nonterminal, Production, ProductionId, Symbol, Terminal};
pub use sets::Sets;
pub use table::{Clash, Ll1Conflict, Ll1Table};
pub use terminal_set::TerminalSet;
