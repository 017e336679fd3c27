//! Bottom-up parsing, as in Aho, Lam, Sethi and Ullman, sections 4.6 to 4.8.

mod augmented;
mod automaton;
mod items;
mod parse;
mod shortest;
mod table;
mod two_trees;

pub use augmented::{Augmented, Role};
pub use automaton::{Automaton, MOST_ITEMS, MOST_STATES, Method, State, StateId, TooLarge};
pub use items::{Item, ItemSet};
pub use parse::Step;
pub use shortest::Approaches;
pub use table::{Action, Conflict, Settlement, Table};
pub use two_trees::two_derivations;
