//! Turns the syntax tree into three-address code.

use derivant::Spanned;

use super::{Atom, Instruction, Label, Operand, Operation, Place};
use crate::syntax::{Assignment, Expr, LogicalOp, Program, Stmt, Type};
use crate::types::Types;
use crate::value::Value;

pub fn lower<'s>(program: &Program<'s>, types: &Types) -> Vec<Instruction<'s>> {
    let mut lowering = Lowering { types, code: Vec::new(), temporaries: 0, labels: 0 };
    program.body.iter().for_each(|statement| lowering.statement(statement));
    lowering.code
}

struct Lowering<'a, 's> {
    types: &'a Types<'a>,
    code: Vec<Instruction<'s>>,
    temporaries: usize,
    labels: usize,
}

impl<'s> Lowering<'_, 's> {
    fn statement(&mut self, statement: &Stmt<'s>) {
        // No temporary outlives its expression, and few of them keep the optimiser's sets small.
        self.temporaries = 0;
        match statement {
            Stmt::Assign(assignment) => self.assignment(assignment),
            Stmt::If { test, then, otherwise } => self.branch(test, then, otherwise.as_deref()),
            Stmt::While { test, body } => self.repeat(test, body, None),
            Stmt::For { start, test, step, body } => {
                start.iter().for_each(|start| self.assignment(start));
                self.repeat(test, body, step.as_deref());
            }
            Stmt::Block(body) => body.iter().for_each(|statement| self.statement(statement)),
            Stmt::Broken => {}
        }
    }

    fn assignment(&mut self, Assignment { name, value, .. }: &Assignment<'s>) {
        let operation = self.checked(value, self.types.of_variable(name));
        self.code.push(Instruction::Set(Place::Variable(name), operation));
    }

    fn branch(&mut self, test: &Spanned<Expr<'s>>, then: &Stmt<'s>, otherwise: Option<&Stmt<'s>>) {
        let skipped = self.jump_unless(test);
        self.statement(then);
        let Some(otherwise) = otherwise else { return self.code.push(Instruction::Label(skipped)) };
        let end = self.label();
        self.code.extend([Instruction::Jump(end), Instruction::Label(skipped)]);
        self.statement(otherwise);
        self.code.push(Instruction::Label(end));
    }

    fn repeat(&mut self, test: &Spanned<Expr<'s>>, body: &Stmt<'s>, step: Option<&Assignment<'s>>) {
        let top = self.label();
        self.code.push(Instruction::Label(top));
        let end = self.jump_unless(test);
        self.statement(body);
        step.iter().for_each(|step| self.assignment(step));
        self.code.extend([Instruction::Jump(top), Instruction::Label(end)]);
    }

    /// Returns the target, for the caller to place.
    fn jump_unless(&mut self, test: &Spanned<Expr<'s>>) -> Label {
        let (test, target) = (self.operand(test), self.label());
        self.code.push(Instruction::JumpIf(test, false, target));
        target
    }

    /// Leaves the last step to the caller, who knows where the result is wanted.
    fn operation(&mut self, expression: &Spanned<Expr<'s>>) -> Operation<'s> {
        let span = expression.span;
        let atom = match &expression.value {
            Expr::Int(value) => Atom::Constant(Value::Int(*value)),
            Expr::Bool(value) => Atom::Constant(Value::Bool(*value)),
            Expr::Var(name) => Atom::Place(Place::Variable(name)),
            Expr::Logical(left, op, right) => Atom::Place(self.logical(left, *op, right)),
            Expr::Group(inner) => return self.operation(inner),
            Expr::Unary(op, operand) => return Operation::Unary(*op, self.operand(operand), span),
            Expr::Binary(left, op, right) => {
                let left = self.left_operand(left, right);
                return Operation::Binary(left, *op, self.operand(right), span);
            }
        };
        Operation::Copy(Spanned::new(atom, span))
    }

    /// An operation whose type, if the type check could not tell, is checked at run time.
    fn checked(&mut self, expression: &Spanned<Expr<'s>>, ty: Option<Type>) -> Operation<'s> {
        let Some(ty) = ty.filter(|_| self.types.of(expression).is_none()) else {
            return self.operation(expression);
        };
        let operand = self.operand(expression);
        self.code.push(Instruction::Expect(operand, ty));
        Operation::Copy(operand)
    }

    fn logical(
        &mut self,
        left: &Spanned<Expr<'s>>,
        op: LogicalOp,
        right: &Spanned<Expr<'s>>,
    ) -> Place<'s> {
        let left = self.operation(left);
        let (result, test) = self.store(left);
        let end = self.label();
        self.code.push(Instruction::JumpIf(test, op.decided_by(), end));
        let right = self.checked(right, Some(Type::Bool));
        self.code.extend([Instruction::Set(result, right), Instruction::Label(end)]);
        result
    }

    fn operand(&mut self, expression: &Spanned<Expr<'s>>) -> Operand<'s> {
        match self.operation(expression) {
            Operation::Copy(operand) => operand,
            operation => self.store(operation).1,
        }
    }

    /// A variable is read before the code of the `right` operand, in case both fail.
    fn left_operand(&mut self, left: &Spanned<Expr<'s>>, right: &Expr) -> Operand<'s> {
        let left = self.operand(left);
        let has_code = !matches!(right, Expr::Int(_) | Expr::Bool(_) | Expr::Var(_));
        match left.value {
            Atom::Place(Place::Variable(_)) if has_code => self.store(Operation::Copy(left)).1,
            _ => left,
        }
    }

    /// A new temporary that holds the result, and the operand that reads it.
    fn store(&mut self, operation: Operation<'s>) -> (Place<'s>, Operand<'s>) {
        self.temporaries += 1;
        let place = Place::Temporary(self.temporaries);
        self.code.push(Instruction::Set(place, operation));
        (place, Spanned::new(Atom::Place(place), operation.span()))
    }

    fn label(&mut self) -> Label {
        self.labels += 1;
        Label(self.labels)
    }
}
