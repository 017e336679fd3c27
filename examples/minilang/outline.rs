//! Shows the syntax tree, a node a line, with children indented under their parent.

use derivant::Spanned;

use super::syntax::{Assignment, Expr, Program, Stmt};

pub fn outline(program: &Program) -> String {
    let mut outline = Outline::default();
    outline.node("Program", |outline| outline.statements(&program.body));
    outline.text
}

#[derive(Default)]
struct Outline {
    text: String,
    indent: usize,
}

impl Outline {
    fn leaf(&mut self, label: &str) {
        self.text += &format!("{}{label}\n", "  ".repeat(self.indent));
    }

    fn node(&mut self, label: &str, children: impl FnOnce(&mut Self)) {
        self.leaf(label);
        self.indent += 1;
        children(self);
        self.indent -= 1;
    }

    fn statements(&mut self, body: &[Stmt]) {
        for statement in body {
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &Stmt) {
        match statement {
            Stmt::Assign(assignment) => self.assignment(assignment),
            Stmt::If { test, then, otherwise } => self.node("If", |this| {
                this.expression(test);
                this.statement(then);
                if let Some(otherwise) = otherwise {
                    this.node("Else", |this| this.statement(otherwise));
                }
            }),
            Stmt::While { test, body } => self.node("While", |this| {
                this.expression(test);
                this.statement(body);
            }),
            Stmt::For { start, test, step, body } => self.node("For", |this| {
                start.iter().for_each(|start| this.assignment(start));
                this.expression(test);
                step.iter().for_each(|step| this.assignment(step));
                this.statement(body);
            }),
            Stmt::Block(body) => self.node("Block", |this| this.statements(body)),
            Stmt::Broken => self.leaf("Broken"),
        }
    }

    fn assignment(&mut self, Assignment { name, declared, value }: &Assignment) {
        match declared {
            Some(declared) => self.operator(&format!("Let {name}: {}", declared.value), &[value]),
            None => self.operator(&format!("Assign {name}"), &[value]),
        }
    }

    fn expression(&mut self, expression: &Expr) {
        match expression {
            Expr::Int(value) => self.leaf(&format!("Int {value}")),
            Expr::Bool(value) => self.leaf(&format!("Bool {value}")),
            Expr::Var(name) => self.leaf(&format!("Var {name}")),
            Expr::Group(inner) => self.expression(inner),
            Expr::Unary(op, operand) => self.operator(&format!("{op:?}"), &[operand]),
            Expr::Binary(left, op, right) => self.operator(&format!("{op:?}"), &[left, right]),
            Expr::Logical(left, op, right) => self.operator(&format!("{op:?}"), &[left, right]),
        }
    }

    fn operator(&mut self, label: &str, operands: &[&Spanned<Expr>]) {
        self.node(label, |this| operands.iter().for_each(|operand| this.expression(operand)));
    }
}
