//! One rule under one restriction.

use crate::index::index_type;
use crate::parser::plan::{Only, Token};
use crate::parser::{AltId, Item, Level, Precedence, Restriction, RuleTypeId, Slot};

index_type!(
    /// The first ones are the rules themselves.
    InstanceId
);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Token(Token),
    Call(Call),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Call {
    pub instance: InstanceId,
    /// Set for an operand: the loosest operator that it takes in.
    pub floor: Option<Level>,
}

pub struct Instance {
    pub rule: RuleTypeId,
    pub only: Only,
    pub restriction: Restriction,
    pub ways: Vec<Way>,
}

/// What is left of a form in an instance.
pub struct Way {
    pub alternative: AltId,
    pub precedence: Option<Precedence>,
    pub items: Vec<Item<Symbol, Slot>>,
}

impl Symbol {
    pub fn instance(self) -> Option<InstanceId> {
        match self {
            Self::Call(call) => Some(call.instance),
            Self::Token(_) => None,
        }
    }
}
