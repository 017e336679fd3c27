//! The type check.
//!
//! A variable that has a `let` anywhere has that type everywhere. Any other may hold anything, so
//! its uses are left to be checked at run time.

use std::collections::BTreeMap;

use derivant::{ParseError, Span, Spanned};

use super::syntax::{Assignment, BinaryOp, Expr, Program, Stmt, Type, UnaryOp};

/// The types of the variables that have a `let`.
#[derive(Default)]
pub struct Types<'s>(BTreeMap<&'s str, Type>);

impl Types<'_> {
    pub fn of_variable(&self, name: &str) -> Option<Type> {
        self.0.get(name).copied()
    }

    /// `None` if only running the program can tell.
    pub fn of(&self, expression: &Expr) -> Option<Type> {
        match expression {
            Expr::Int(_) => Some(Type::Int),
            Expr::Bool(_) | Expr::Logical(..) => Some(Type::Bool),
            Expr::Var(name) => self.of_variable(name),
            Expr::Group(inner) => self.of(inner),
            Expr::Unary(op, _) => Some(op.ty()),
            Expr::Binary(_, op, _) => Some(op.result_type()),
        }
    }
}

impl UnaryOp {
    /// Of both its operand and its result.
    pub fn ty(self) -> Type {
        match self {
            Self::Negate => Type::Int,
            Self::Not => Type::Bool,
        }
    }
}

impl BinaryOp {
    /// `None` if either type will do, so long as both operands have the same.
    pub fn operand_type(self) -> Option<Type> {
        (!matches!(self, Self::Equal | Self::NotEqual)).then_some(Type::Int)
    }

    pub fn result_type(self) -> Type {
        match self {
            Self::Add | Self::Subtract | Self::Multiply | Self::Divide => Type::Int,
            _ => Type::Bool,
        }
    }
}

pub fn mismatch(span: Span, expected: Type, found: Type) -> ParseError {
    ParseError::new(span, format_args!("expected `{expected}`, found `{found}`"))
}

pub fn check<'s>(program: &Program<'s>) -> Result<Types<'s>, Vec<ParseError>> {
    let mut parts = Parts::default();
    program.body.iter().for_each(|statement| parts.gather(statement));

    let mut checker = Checker::default();
    parts.assignments.iter().for_each(|assignment| checker.declare(assignment));
    for Assignment { name, declared, value } in parts.assignments {
        let expected = declared.map(Spanned::into_inner).or(checker.types.of_variable(name));
        checker.expect(value, expected);
    }
    parts.tests.iter().for_each(|test| checker.expect(test, Some(Type::Bool)));

    checker.errors.sort_by_key(ParseError::span);
    if checker.errors.is_empty() { Ok(checker.types) } else { Err(checker.errors) }
}

/// All that has a type, since the flow of control makes no difference to it.
#[derive(Default)]
struct Parts<'a, 's> {
    assignments: Vec<&'a Assignment<'s>>,
    tests: Vec<&'a Spanned<Expr<'s>>>,
}

impl<'a, 's> Parts<'a, 's> {
    fn gather(&mut self, statement: &'a Stmt<'s>) {
        match statement {
            Stmt::Assign(assignment) => self.assignments.push(assignment),
            Stmt::If { test, then, otherwise } => {
                self.tests.push(test);
                self.gather(then);
                otherwise.iter().for_each(|otherwise| self.gather(otherwise));
            }
            Stmt::While { test, body } => {
                self.tests.push(test);
                self.gather(body);
            }
            Stmt::For { start, test, step, body } => {
                self.assignments.extend(start.as_deref().into_iter().chain(step.as_deref()));
                self.tests.push(test);
                self.gather(body);
            }
            Stmt::Block(body) => body.iter().for_each(|statement| self.gather(statement)),
            Stmt::Broken => {}
        }
    }
}

#[derive(Default)]
struct Checker<'s> {
    types: Types<'s>,
    errors: Vec<ParseError>,
}

impl<'s> Checker<'s> {
    fn declare(&mut self, &Assignment { name, declared, .. }: &Assignment<'s>) {
        let Some(declared) = declared else { return };
        let first = *self.types.0.entry(name).or_insert(declared.value);
        if first != declared.value {
            let message = format_args!("`{name}` is already declared as `{first}`");
            self.errors.push(ParseError::new(declared.span, message));
        }
    }

    fn expect(&mut self, expression: &Spanned<Expr>, expected: Option<Type>) {
        if let (Some(expected), Some(found)) = (expected, self.types.of(expression))
            && expected != found
        {
            self.errors.push(mismatch(expression.span, expected, found));
        }
        match &expression.value {
            Expr::Int(_) | Expr::Bool(_) | Expr::Var(_) => {}
            Expr::Group(inner) => self.expect(inner, None),
            Expr::Unary(op, operand) => self.expect(operand, Some(op.ty())),
            Expr::Binary(left, op, right) => {
                self.expect(left, op.operand_type());
                self.expect(right, op.operand_type().or_else(|| self.types.of(left)));
            }
            Expr::Logical(left, _, right) => {
                self.expect(left, Some(Type::Bool));
                self.expect(right, Some(Type::Bool));
            }
        }
    }
}
