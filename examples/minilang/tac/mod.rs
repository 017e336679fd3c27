//! Three-address code. Its operands keep their spans, so it fails exactly as the tree would.

mod dead_code;
mod lower;
mod machine;
mod propagate;

use std::fmt;

use derivant::{Span, Spanned};

pub use lower::lower;
pub use machine::run;

use super::syntax::{BinaryOp, Type, UnaryOp};
use super::value::Value;

/// Keeps the variables at the end, and keeps any run-time error.
pub fn optimize<'s>(code: &[Instruction<'s>]) -> Vec<Instruction<'s>> {
    dead_code::remove(&propagate::constants(code))
}

#[derive(Clone, Copy)]
pub enum Instruction<'s> {
    Set(Place<'s>, Operation<'s>),
    /// Fails unless the operand has this type.
    Expect(Operand<'s>, Type),
    /// Jumps if the operand, which must be a `bool`, has this value.
    JumpIf(Operand<'s>, bool, Label),
    Jump(Label),
    Label(Label),
}

#[derive(Clone, Copy)]
pub enum Operation<'s> {
    Copy(Operand<'s>),
    Unary(UnaryOp, Operand<'s>, Span),
    Binary(Operand<'s>, BinaryOp, Operand<'s>, Span),
}

pub type Operand<'s> = Spanned<Atom<'s>>;

#[derive(Clone, Copy, PartialEq)]
pub enum Atom<'s> {
    Constant(Value),
    Place(Place<'s>),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place<'s> {
    Variable(&'s str),
    Temporary(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Label(usize);

impl<'s> Instruction<'s> {
    fn operands(&mut self) -> impl Iterator<Item = &mut Operand<'s>> {
        let operands = match self {
            Self::Set(_, Operation::Binary(left, _, right, _)) => [Some(left), Some(right)],
            Self::Set(_, Operation::Copy(only) | Operation::Unary(_, only, _))
            | Self::Expect(only, _)
            | Self::JumpIf(only, ..) => [Some(only), None],
            Self::Jump(_) | Self::Label(_) => [None, None],
        };
        operands.into_iter().flatten()
    }
}

impl Operation<'_> {
    fn span(self) -> Span {
        match self {
            Self::Copy(operand) => operand.span,
            Self::Unary(.., span) | Self::Binary(.., span) => span,
        }
    }
}

impl fmt::Display for Instruction<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Set(place, operation) => write!(f, "    {place} = {operation}"),
            Self::Expect(operand, ty) => write!(f, "    expect {}: {ty}", operand.value),
            Self::JumpIf(test, true, label) => write!(f, "    if {} goto {label}", test.value),
            Self::JumpIf(test, false, label) => write!(f, "    unless {} goto {label}", test.value),
            Self::Jump(label) => write!(f, "    goto {label}"),
            Self::Label(label) => write!(f, "{label}:"),
        }
    }
}

impl fmt::Display for Operation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Copy(operand) => operand.value.fmt(f),
            Self::Unary(op, operand, _) => write!(f, "{op} {}", operand.value),
            Self::Binary(left, op, right, _) => write!(f, "{} {op} {}", left.value, right.value),
        }
    }
}

impl fmt::Display for Atom<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Constant(value) => value.fmt(f),
            Self::Place(place) => place.fmt(f),
        }
    }
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Variable(name) => f.write_str(name),
            // No variable can have this name.
            Self::Temporary(number) => write!(f, "%t{number}"),
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "L{}", self.0)
    }
}
