//! Runs three-address code.

use std::collections::BTreeMap;

use derivant::{ParseError, Spanned};

use super::{Atom, Instruction, Label, Operand, Operation, Place};
use crate::value::{Value, Variables, expect, truth, undefined};

pub fn run<'s>(code: &[Instruction<'s>]) -> Result<Variables<'s>, ParseError> {
    let addresses = addresses(code);
    let (mut memory, mut next) = (Memory::default(), 0);
    while let Some(&instruction) = code.get(next) {
        next = memory.execute(instruction)?.map_or(next + 1, |target| addresses[&target]);
    }
    let variables = memory.0.into_iter().filter_map(|(place, value)| match place {
        Place::Variable(name) => Some((name, value)),
        Place::Temporary(_) => None,
    });
    Ok(variables.collect())
}

fn addresses(code: &[Instruction]) -> BTreeMap<Label, usize> {
    let labels = code.iter().enumerate().filter_map(|(address, instruction)| match instruction {
        Instruction::Label(label) => Some((*label, address)),
        _ => None,
    });
    labels.collect()
}

/// The value of an operation, unless it needs a place or fails.
pub fn fold(operation: Operation) -> Option<Value> {
    Memory::default().evaluate(operation).ok()
}

#[derive(Default)]
struct Memory<'s>(BTreeMap<Place<'s>, Value>);

impl<'s> Memory<'s> {
    /// Returns where to jump to, if anywhere.
    fn execute(&mut self, instruction: Instruction<'s>) -> Result<Option<Label>, ParseError> {
        match instruction {
            Instruction::Set(place, operation) => {
                self.0.insert(place, self.evaluate(operation)?);
            }
            Instruction::Expect(operand, ty) => expect(self.read(operand)?, ty)?,
            Instruction::JumpIf(test, when, target) => {
                return Ok((truth(self.read(test)?)? == when).then_some(target));
            }
            Instruction::Jump(target) => return Ok(Some(target)),
            Instruction::Label(_) => {}
        }
        Ok(None)
    }

    fn evaluate(&self, operation: Operation<'s>) -> Result<Value, ParseError> {
        match operation {
            Operation::Copy(operand) => Ok(self.read(operand)?.value),
            Operation::Unary(op, operand, span) => op.apply(self.read(operand)?, span),
            Operation::Binary(left, op, right, span) => {
                op.apply(self.read(left)?, self.read(right)?, span)
            }
        }
    }

    fn read(&self, Spanned { value, span }: Operand<'s>) -> Result<Spanned<Value>, ParseError> {
        let value = match value {
            Atom::Constant(value) => value,
            Atom::Place(place) => *self.0.get(&place).ok_or_else(|| undefined(place, span))?,
        };
        Ok(Spanned::new(value, span))
    }
}
