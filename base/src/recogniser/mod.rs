//! The one table-driven recogniser.
//!
//! The generator assembles each grammar into a [`Program`]. Compiled parsers run it to find errors,
//! to recover and to read ahead; the generator runs it to explain conflicts, and the command line to
//! parse. It sees only the kinds of tokens, and builds nothing.
//!
//! [`Readings`] follows every way through the input at once, so it needs no lookahead and stops at
//! the first token that no valid input goes on with. [`ReadAhead`] runs that from a fork until one
//! way is left, unless a [`Skim`] can tell sooner. A [`Walker`] goes a single way.

mod budget;
mod history;
mod kind;
mod precedence;
mod program;
mod read_ahead;
mod readings;
mod skim;
mod stacks;
mod threads;
mod walker;

pub use budget::{Budget, Halt};
pub use kind::Kind;
pub use precedence::{OperatorState, Rival};
pub use program::{
    Address, Branch, Call, Cell, Claim, Family, Fork, Glance, Keywords, Level, Node, Op, Peek,
    Program, Role, Side, Tie, Unit, UnitId,
};
pub use read_ahead::{ReadAhead, Situation};
pub use readings::Readings;
pub use skim::{Skim, SkimStep};
pub use walker::{CallStack, Event, Need, Walker, follow, follow_inlined};
