//! One rule under one restriction.

use crate::index::index_type;
use crate::parser::plan::{Only, Token};
use crate::parser::{AltId, Item, Level, Precedence, Restriction, RuleTypeId, Slot};

index_type!(
    /// The first ones are the rules themselves.
    ViewId
);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Token(Token),
    Call(Call),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Call {
    pub view: ViewId,
    /// Set for an operand: the loosest operator that it takes in.
    pub floor: Option<Level>,
}

pub struct View {
    pub rule: RuleTypeId,
    pub only: Only,
    pub restriction: Restriction,
    pub ways: Vec<Way>,
}

/// What is left of a form in a view.
pub struct Way {
    pub alternative: AltId,
    pub precedence: Option<Precedence>,
    pub items: Vec<Item<Symbol, Slot>>,
}

impl Symbol {
    pub fn view(self) -> Option<ViewId> {
        match self {
            Self::Call(call) => Some(call.view),
            Self::Token(_) => None,
        }
    }
}
