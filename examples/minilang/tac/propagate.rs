//! Conditional constant propagation.
//!
//! It sweeps forward until what is known at each label stops changing. Besides constants it tracks
//! types and which places are set, because only an instruction that cannot fail may be removed.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use derivant::Spanned;

use super::machine::fold;
use super::{Atom, Instruction, Label, Operand, Operation, Place};
use crate::syntax::{Type, UnaryOp};
use crate::value::Value;

pub struct Analysed<'s> {
    pub instruction: Instruction<'s>,
    pub may_fail: bool,
}

/// The code that can be reached, with constants in place of what is known to hold them.
pub fn constants<'s>(code: &[Instruction<'s>]) -> Vec<Analysed<'s>> {
    let mut analysis = Analysis::default();
    loop {
        analysis.has_changed = false;
        let rewritten = analysis.sweep(code);
        if !analysis.has_changed {
            return rewritten;
        }
    }
}

#[derive(Default)]
struct Analysis<'s> {
    /// A label that no path has reached yet is absent.
    at_label: BTreeMap<Label, Facts<'s>>,
    has_changed: bool,
}

impl<'s> Analysis<'s> {
    fn sweep(&mut self, code: &[Instruction<'s>]) -> Vec<Analysed<'s>> {
        let (mut current, mut rewritten) = (Some(Facts::default()), Vec::new());
        for &instruction in code {
            if let Instruction::Label(label) = instruction {
                current.iter().for_each(|facts| self.arrive(label, facts));
                current = self.at_label.get(&label).cloned();
            }
            let Some(facts) = &mut current else { continue };
            let Some(instruction) = facts.simplify(instruction) else { continue };
            rewritten.push(Analysed { instruction, may_fail: !facts.is_safe(instruction) });
            match instruction {
                Instruction::Set(place, operation) => facts.set(place, operation),
                Instruction::JumpIf(.., target) => self.arrive(target, facts),
                Instruction::Jump(target) => {
                    self.arrive(target, facts);
                    current = None;
                }
                Instruction::Expect(..) | Instruction::Label(_) => {}
            }
        }
        rewritten
    }

    fn arrive(&mut self, label: Label, facts: &Facts<'s>) {
        match self.at_label.entry(label) {
            Entry::Vacant(entry) => {
                entry.insert(facts.clone());
            }
            Entry::Occupied(mut entry) => {
                let common = entry.get().shared_with(facts);
                self.has_changed |= entry.insert(common) != *entry.get();
            }
        }
    }
}

/// What is sure about a place that has been set, from the most to the least.
#[derive(Clone, Copy, PartialEq)]
enum Fact {
    Constant(Value),
    Typed(Type),
    Set,
}

impl Fact {
    fn ty(self) -> Option<Type> {
        match self {
            Self::Constant(value) => Some(value.ty()),
            Self::Typed(ty) => Some(ty),
            Self::Set => None,
        }
    }

    fn shared_with(self, other: Self) -> Self {
        match self.ty() {
            _ if self == other => self,
            Some(ty) if other.ty() == Some(ty) => Self::Typed(ty),
            _ => Self::Set,
        }
    }
}

/// A place that may not have been set is absent.
#[derive(Clone, Default, PartialEq)]
struct Facts<'s>(BTreeMap<Place<'s>, Fact>);

impl<'s> Facts<'s> {
    fn shared_with(&self, other: &Self) -> Self {
        let shared = |(place, fact): (&Place<'s>, &Fact)| {
            Some((*place, fact.shared_with(*other.0.get(place)?)))
        };
        Self(self.0.iter().filter_map(shared).collect())
    }

    fn about(&self, operand: Operand<'s>) -> Option<Fact> {
        match operand.value {
            Atom::Constant(value) => Some(Fact::Constant(value)),
            Atom::Place(place) => self.0.get(&place).copied(),
        }
    }

    fn type_of(&self, operand: Operand<'s>) -> Option<Type> {
        self.about(operand)?.ty()
    }

    fn set(&mut self, place: Place<'s>, operation: Operation<'s>) {
        let fact = match operation {
            Operation::Copy(operand) => self.about(operand).unwrap_or(Fact::Set),
            Operation::Unary(op, ..) => Fact::Typed(op.ty()),
            Operation::Binary(_, op, ..) => Fact::Typed(op.result_type()),
        };
        self.0.insert(place, fact);
    }

    /// `None` if the instruction is sure to do nothing.
    fn simplify(&self, mut instruction: Instruction<'s>) -> Option<Instruction<'s>> {
        for operand in instruction.operands() {
            if let Some(Fact::Constant(value)) = self.about(*operand) {
                operand.value = Atom::Constant(value);
            }
        }
        match instruction {
            Instruction::Set(place, operation) => {
                let constant = |value| Spanned::new(Atom::Constant(value), operation.span());
                let folded = fold(operation).map(constant).map_or(operation, Operation::Copy);
                Some(Instruction::Set(place, folded))
            }
            Instruction::Expect(operand, ty) if self.type_of(operand) == Some(ty) => None,
            Instruction::JumpIf(test, when, target) => match test.value {
                Atom::Constant(Value::Bool(test)) => {
                    (test == when).then_some(Instruction::Jump(target))
                }
                _ => Some(instruction),
            },
            _ => Some(instruction),
        }
    }

    /// Arithmetic that was not folded may overflow, so it is never safe.
    fn is_safe(&self, instruction: Instruction<'s>) -> bool {
        match instruction {
            Instruction::Set(_, Operation::Copy(operand)) => self.about(operand).is_some(),
            Instruction::Set(_, Operation::Unary(UnaryOp::Negate, ..)) => false,
            Instruction::Set(_, Operation::Unary(UnaryOp::Not, operand, _))
            | Instruction::JumpIf(operand, ..) => self.type_of(operand) == Some(Type::Bool),
            Instruction::Set(_, Operation::Binary(left, op, right, _)) => {
                let wanted = op.operand_type().or(self.type_of(left));
                op.result_type() == Type::Bool
                    && wanted.is_some()
                    && (self.type_of(left), self.type_of(right)) == (wanted, wanted)
            }
            Instruction::Expect(operand, ty) => self.type_of(operand) == Some(ty),
            Instruction::Jump(_) | Instruction::Label(_) => true,
        }
    }
}
