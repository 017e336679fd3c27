mod random;

use derivant::{Grammar, ParseErrorKind};

use crate::options::{Goal, Options};
use crate::syntax::Program;
use crate::{SAMPLE, process};

/// The output with its lines joined, or else each error as `text: message`.
fn outcome(text: &str, goal: Goal) -> String {
    let lines: Vec<String> = match process(text, goal) {
        Ok(output) => output.lines().map(|line| line.trim().to_owned()).collect(),
        Err(errors) => errors
            .iter()
            .map(|error| format!("{}: {}", &text[error.span().range()], error.message()))
            .collect(),
    };
    lines.join("; ")
}

fn assert_runs(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        for goal in [Goal::Run, Goal::RunOptimized] {
            assert_eq!(outcome(text, goal), *expected, "{goal:?}: {text}");
        }
    }
}

#[test]
fn programs_leave_their_variables() {
    assert_runs(&[
        (
            "x = 0; y = 1; while (x < 5) { y = y * 2; x = x + 1; } if (y >= 16) x = y; else x = -1;",
            "x = 32; y = 32",
        ),
        ("x=1; if (x==1) x=2; else x=3;", "x = 2"),
        ("x=0; while (x<3) { x=x+1; }", "x = 3"),
        ("x=1; y=2; z = (x+3)*y - 5;", "x = 1; y = 2; z = 3"),
        ("x=1; y=2; x = !(y==2) || (x<y);", "x = true; y = 2"),
        ("x = 10 - 3 - 2; y = -7 / 2;", "x = 5; y = -4"),
        ("a = 7 / -2; b = -7 / -2; c = -8 / 2; d = 7 / 2;", "a = -4; b = 3; c = -4; d = 3"),
        ("a = 1 < 2 == true; b = 2 > 2 != (2 <= 2);", "a = true; b = true"),
        ("a = true || false && unset; b = false && 1 / 0 == 0;", "a = true; b = false"),
        ("if (true) if (false) x = 1; else x = 2;", "x = 2"),
        ("s = 0; for (let i: int = 1; i <= 4; i = i + 1) s = s + i;", "i = 5; s = 10"),
        ("größe = 2; for (; größe > 0;) größe = größe - 1;", "größe = 0"),
        ("", ""),
        (SAMPLE, "count = 25; divisor = 3; largest = 97; limit = 100; n = 100; prime = false"),
    ]);
}

#[test]
fn all_syntax_errors_come_in_one_run() {
    assert_runs(&[(
        "x = 1 +; y = 2;\nif x > 1) { y = 3 }\nlet z: text = 4;\nw = 9223372036854775808;",
        ";: expected an expression, found `;`; x: expected `(`, found `x`; \
         }: expected an operator or `;`, found `}`; text: expected `int` or `bool`, found `text`; \
         9223372036854775808: invalid token: number too large to fit in target type",
    )]);
}

#[test]
fn all_type_errors_come_before_the_program_runs() {
    assert_runs(&[
        ("x = 1 / 0; let y: int = 1 < 2;", "1 < 2: expected `int`, found `bool`"),
        ("if (false) x = true; let x: int = 1;", "true: expected `int`, found `bool`"),
        ("let x: int = 1; let x: bool = true;", "bool: `x` is already declared as `int`"),
        (
            "let n: int = 0; while (n) n = -(!n);",
            "n: expected `bool`, found `int`; (!n): expected `int`, found `bool`; \
             n: expected `bool`, found `int`",
        ),
    ]);
}

#[test]
fn run_time_errors_point_at_their_cause_even_in_dead_code() {
    const OVERFLOW: &str = "integer overflow: the result does not fit in 64 bits";
    const LEAST: &str = "m = -9223372036854775807 - 1;";
    assert_runs(&[
        ("z = 0; x = 1 + 2 / z; x = 0;", "2 / z: division by zero"),
        ("x = y + 1 / 0; x = 0;", "y: undefined variable `y`"),
        ("if (false) y = 1; x = y; x = 0;", "y: undefined variable `y`"),
        ("y = true; let x: int = y; x = 0;", "y: expected `int`, found `bool`"),
        ("y = 1; if (y) {}", "y: expected `bool`, found `int`"),
        ("y = 1; x = true && y; x = 0;", "y: expected `bool`, found `int`"),
        ("x = 2; while (true) x = x * x;", &format!("x * x: {OVERFLOW}")),
        (&format!("{LEAST} m = -m;"), &format!("-m: {OVERFLOW}")),
        (&format!("{LEAST} m = m / -1;"), &format!("m / -1: {OVERFLOW}")),
    ]);
}

#[test]
fn emits_the_tree() {
    assert_eq!(
        process("let x: int = -(1 + y);", Goal::Ast).unwrap(),
        "Program\n  Let x: int\n    Negate\n      Add\n        Int 1\n        Var y\n"
    );
}

#[test]
fn emits_code_and_optimises_it() {
    let text = "n = 0; n = 2 * 3 + 1; if (n > 9) n = 0; for (i = 0; i < n; i = i + 1) {}";
    assert_eq!(
        outcome(text, Goal::Tac),
        "n = 0; %t1 = 2 * 3; n = %t1 + 1; %t1 = n > 9; unless %t1 goto L1; n = 0; L1:; \
         i = 0; L2:; %t1 = i < n; unless %t1 goto L3; i = i + 1; goto L2; L3:"
    );
    assert_eq!(
        outcome(text, Goal::OptimizedTac),
        "n = 7; i = 0; L2:; %t1 = i < 7; unless %t1 goto L3; i = i + 1; goto L2; L3:"
    );
}

/// The last of `texts` within `max_depth`. A debug build may reach `max_stack` first, but a release
/// build does not, so that limit is lifted.
fn highest(texts: &[String]) -> Program<'_> {
    let parse = |text| Program::parser(text).max_stack(32 << 20).parse();
    let search = move || {
        let limit = texts.iter().collect::<Vec<_>>().partition_point(|&text| parse(text).is_ok());
        assert_eq!(parse(&texts[limit]).unwrap_err().kind(), ParseErrorKind::TooDeep);
        parse(&texts[limit - 1]).unwrap()
    };
    let thread = std::thread::Builder::new().stack_size(64 << 20);
    std::thread::scope(|scope| thread.spawn_scoped(scope, search).unwrap().join().unwrap())
}

/// A test's thread has 2 MiB of stack.
#[test]
fn every_stage_copes_with_the_highest_tree_that_parses() {
    for (before, opening, middle, closing, after) in [
        ("x = ", "(", "1", ")", ";"),
        ("x = ", "-", "1", "", ";"),
        ("x = ", "", "1", " + 1", ";"),
        ("x = ", "", "true", " && true", ";"),
        ("x = ", "0 + (", "1", ")", ";"),
        ("", "{", "x = 1;", "}", ""),
        ("", "if (false) {} else ", "x = 1;", "", ""),
        ("x = 0;", "for (; x < 1;) ", "x = 1;", "", ""),
    ] {
        let nested = |depth: usize| {
            [before, &opening.repeat(depth), middle, &closing.repeat(depth), after].concat()
        };
        let texts: Vec<String> = (0..1100).map(nested).collect();
        let program = highest(&texts);
        assert!(crate::outline::outline(&program).contains("Assign x"));
        assert!(random::agreed_outcome(&program).unwrap().is_ok(), "{opening}{closing}");
    }
}

#[test]
fn options_are_honoured_or_refused() {
    let parse = |line: &str| Options::parse(line.split_whitespace().map(Into::into));
    let options = Options { file: Some("a.mini".into()), goal: Goal::OptimizedTac };
    assert_eq!(parse("a.mini --emit tac -O"), Ok(Some(options)));
    assert_eq!(parse("--emit=ast"), Ok(Some(Options { file: None, goal: Goal::Ast })));
    assert_eq!(parse("--help"), Ok(None));
    for line in ["--emit", "--emit asm", "--emit ast -O", "-x", "a b"] {
        assert!(parse(line).is_err(), "{line}");
    }
}
