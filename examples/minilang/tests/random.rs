//! The interpreter, the code and the optimised code agree on random programs.

use derivant::{Grammar, ParseError};
use fastrand::Rng;

use crate::syntax::{Program, Type};
use crate::value::Variables;
use crate::{interpret, tac, types};

/// What all three give. `None` if the program fails the type check.
pub fn agreed_outcome<'s>(program: &Program<'s>) -> Option<Result<Variables<'s>, ParseError>> {
    let types = types::check(program).ok()?;
    let (expected, code) = (interpret::run(program, &types), tac::lower(program, &types));
    assert_eq!(tac::run(&code), expected, "the code for {program:?}");
    assert_eq!(tac::run(&tac::optimize(&code)), expected, "the optimised code for {program:?}");
    Some(expected)
}

#[test]
fn all_three_give_the_same_values_and_the_same_errors() {
    let mut outcomes = Vec::new();
    for seed in 0..2000 {
        let text = Generator(Rng::with_seed(seed)).program();
        outcomes.push(match agreed_outcome(&Program::parse(&text).unwrap()) {
            Some(Ok(_)) => "values".to_owned(),
            Some(Err(error)) => error.message().to_owned(),
            None => panic!("{text} fails the type check"),
        });
    }
    for kind in ["values", "division", "integer overflow", "undefined", "expected"] {
        let count = outcomes.iter().filter(|outcome| outcome.starts_with(kind)).count();
        assert!(count >= 50, "only {count} programs end with {kind}");
    }
}

/// `a` and `p` have a `let`. `b` and `q` have none, and `any` may be of either type, or not set.
struct Generator(Rng);

impl Generator {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.0.usize(..choices.len())]
    }

    fn program(&mut self) -> String {
        let any = self.pick(&["", "any = 1;", "any = true;"]);
        format!("let a: int = 3; b = 2; let p: bool = true; q = false; {any} {}", self.block(3))
    }

    fn block(&mut self, depth: u32) -> String {
        let statements: String = (0..self.0.u32(..5)).map(|_| self.statement(depth)).collect();
        format!("{{ {statements}}} ")
    }

    /// Each loop has a counter of its own, so it ends.
    fn statement(&mut self, depth: u32) -> String {
        let (test, n) = (self.expression(Type::Bool, 2), format!("n{depth}"));
        match self.0.u32(..if depth == 0 { 4 } else { 8 }) {
            0..4 => {
                let (ty, names) =
                    self.pick(&[(Type::Int, ["a", "b", "any"]), (Type::Bool, ["p", "q", "any"])]);
                format!("{} = {}; ", self.pick(&names), self.expression(ty, 2))
            }
            4 => format!("if ({test}) {}", self.block(depth - 1)),
            5 => format!("if ({test}) {} else {}", self.block(depth - 1), self.block(depth - 1)),
            6 => format!("for ({n} = 0; {n} < 3; {n} = {n} + 1) {}", self.block(depth - 1)),
            _ => {
                let body = self.block(depth - 1);
                format!("{n} = 4; while ({n} > 0 && {test}) {{ {body} {n} = {n} - 1; }} ")
            }
        }
    }

    fn expression(&mut self, ty: Type, depth: u32) -> String {
        if depth == 0 || self.0.u32(..3) == 0 {
            return self.atom(ty).to_owned();
        }
        let (operands, operators): (Type, &[&str]) = match (ty, self.0.u32(..5)) {
            (Type::Int, 0) => return format!("-{}", self.expression(ty, depth - 1)),
            (Type::Bool, 0) => return format!("!{}", self.expression(ty, depth - 1)),
            (Type::Int, _) => (Type::Int, &["+", "-", "*", "/"]),
            (Type::Bool, 1 | 2) => (Type::Int, &["<", ">", "<=", ">=", "==", "!="]),
            (Type::Bool, _) => (Type::Bool, &["&&", "||", "==", "!="]),
        };
        let [left, right] = [(); 2].map(|()| self.expression(operands, depth - 1));
        format!("({left} {} {right})", self.pick(operators))
    }

    fn atom(&mut self, ty: Type) -> &'static str {
        match (ty, self.0.u32(..25)) {
            (_, 0) => "any",
            (Type::Int, 1) => "9223372036854775807",
            (Type::Int, _) => self.pick(&["a", "b", "a", "b", "0", "1", "2", "7"]),
            (Type::Bool, _) => self.pick(&["p", "q", "true", "false"]),
        }
    }
}
