//! Runs the syntax tree.

use derivant::{ParseError, Spanned};

use super::syntax::{Assignment, Expr, Program, Stmt};
use super::types::Types;
use super::value::{Value, Variables, expect, truth, undefined};

type Result<T> = std::result::Result<T, ParseError>;

pub fn run<'s>(program: &Program<'s>, types: &Types) -> Result<Variables<'s>> {
    let mut interpreter = Interpreter { types, variables: Variables::new() };
    interpreter.block(&program.body)?;
    Ok(interpreter.variables)
}

struct Interpreter<'a, 's> {
    types: &'a Types<'a>,
    variables: Variables<'s>,
}

impl<'s> Interpreter<'_, 's> {
    fn block(&mut self, body: &[Stmt<'s>]) -> Result<()> {
        body.iter().try_for_each(|statement| self.execute(statement))
    }

    fn execute(&mut self, statement: &Stmt<'s>) -> Result<()> {
        match statement {
            Stmt::Assign(assignment) => self.assign(assignment),
            Stmt::If { test, then, .. } if self.holds(test)? => self.execute(then),
            Stmt::If { otherwise: Some(otherwise), .. } => self.execute(otherwise),
            Stmt::While { test, body } => self.repeat(test, body, None),
            Stmt::For { start, test, step, body } => {
                start.iter().try_for_each(|start| self.assign(start))?;
                self.repeat(test, body, step.as_deref())
            }
            Stmt::Block(body) => self.block(body),
            Stmt::If { .. } | Stmt::Broken => Ok(()),
        }
    }

    fn repeat(
        &mut self,
        test: &Spanned<Expr>,
        body: &Stmt<'s>,
        step: Option<&Assignment<'s>>,
    ) -> Result<()> {
        while self.holds(test)? {
            self.execute(body)?;
            step.iter().try_for_each(|step| self.assign(step))?;
        }
        Ok(())
    }

    fn assign(&mut self, Assignment { name, value, .. }: &Assignment<'s>) -> Result<()> {
        let result = self.evaluate(value)?;
        if let Some(declared) = self.types.of_variable(name) {
            expect(result, declared)?;
        }
        self.variables.insert(name, result.value);
        Ok(())
    }

    fn holds(&self, test: &Spanned<Expr>) -> Result<bool> {
        truth(self.evaluate(test)?)
    }

    /// The value comes with the place to blame if it has the wrong type.
    fn evaluate(&self, expression: &Spanned<Expr>) -> Result<Spanned<Value>> {
        let span = expression.span;
        let value = match &expression.value {
            Expr::Int(value) => Value::Int(*value),
            Expr::Bool(value) => Value::Bool(*value),
            Expr::Var(name) => *self.variables.get(name).ok_or_else(|| undefined(name, span))?,
            Expr::Group(inner) => return self.evaluate(inner),
            Expr::Unary(op, operand) => op.apply(self.evaluate(operand)?, span)?,
            Expr::Binary(left, op, right) => {
                op.apply(self.evaluate(left)?, self.evaluate(right)?, span)?
            }
            Expr::Logical(left, op, right) => {
                let left = self.holds(left)?;
                Value::Bool(if left == op.decided_by() { left } else { self.holds(right)? })
            }
        };
        Ok(Spanned::new(value, span))
    }
}
