//! Values, and what the operators do to them. The interpreter, the optimiser and the machine for
//! three-address code all compute here.

use std::collections::BTreeMap;
use std::fmt;

use derivant::{ParseError, Span, Spanned};

use super::syntax::{BinaryOp, LogicalOp, Type, UnaryOp};
use super::types::mismatch;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Int(i64),
    Bool(bool),
}

pub type Variables<'s> = BTreeMap<&'s str, Value>;

impl Value {
    pub fn ty(self) -> Type {
        match self {
            Self::Int(_) => Type::Int,
            Self::Bool(_) => Type::Bool,
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(value) => value.fmt(f),
            Self::Bool(value) => value.fmt(f),
        }
    }
}

pub fn undefined(name: impl fmt::Display, span: Span) -> ParseError {
    ParseError::new(span, format_args!("undefined variable `{name}`"))
}

fn overflow(span: Span) -> ParseError {
    ParseError::new(span, "integer overflow: the result does not fit in 64 bits")
}

pub fn expect(operand: Spanned<Value>, ty: Type) -> Result<(), ParseError> {
    if operand.ty() == ty { Ok(()) } else { Err(mismatch(operand.span, ty, operand.ty())) }
}

pub fn truth(operand: Spanned<Value>) -> Result<bool, ParseError> {
    expect(operand, Type::Bool).map(|()| operand.value == Value::Bool(true))
}

fn integer(operand: Spanned<Value>) -> Result<i64, ParseError> {
    match operand.value {
        Value::Int(value) => Ok(value),
        Value::Bool(_) => Err(mismatch(operand.span, Type::Int, Type::Bool)),
    }
}

impl LogicalOp {
    /// The value of the left operand that is also the result.
    pub fn decided_by(self) -> bool {
        self == Self::Or
    }
}

impl UnaryOp {
    /// `span` is that of the whole operation.
    pub fn apply(self, operand: Spanned<Value>, span: Span) -> Result<Value, ParseError> {
        Ok(match self {
            Self::Negate => {
                Value::Int(integer(operand)?.checked_neg().ok_or_else(|| overflow(span))?)
            }
            Self::Not => Value::Bool(!truth(operand)?),
        })
    }
}

impl BinaryOp {
    /// `span` is that of the whole operation.
    pub fn apply(
        self,
        left: Spanned<Value>,
        right: Spanned<Value>,
        span: Span,
    ) -> Result<Value, ParseError> {
        let equal = || expect(right, left.ty()).map(|()| left.value == right.value);
        let order = || Ok::<_, ParseError>(integer(left)?.cmp(&integer(right)?));
        let compute = |operation: fn(i64, i64) -> Option<i64>| {
            operation(integer(left)?, integer(right)?).ok_or_else(|| overflow(span))
        };
        Ok(match self {
            Self::Equal => Value::Bool(equal()?),
            Self::NotEqual => Value::Bool(!equal()?),
            Self::Less => Value::Bool(order()?.is_lt()),
            Self::Greater => Value::Bool(order()?.is_gt()),
            Self::LessOrEqual => Value::Bool(order()?.is_le()),
            Self::GreaterOrEqual => Value::Bool(order()?.is_ge()),
            Self::Add => Value::Int(compute(i64::checked_add)?),
            Self::Subtract => Value::Int(compute(i64::checked_sub)?),
            Self::Multiply => Value::Int(compute(i64::checked_mul)?),
            Self::Divide if (left.ty(), right.value) == (Type::Int, Value::Int(0)) => {
                return Err(ParseError::new(span, "division by zero"));
            }
            Self::Divide => Value::Int(compute(divide_down)?),
        })
    }
}

fn divide_down(dividend: i64, divisor: i64) -> Option<i64> {
    let toward_zero = dividend.checked_div(divisor)?;
    let was_rounded_up = dividend % divisor != 0 && (dividend < 0) != (divisor < 0);
    Some(toward_zero - i64::from(was_rounded_up))
}
