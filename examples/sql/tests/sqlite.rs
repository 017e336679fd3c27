//! SQLite as an oracle, through the `sqlite3` module of Python.

use std::io::Write;
use std::process::{Command, Stdio};

/// What SQLite says about a statement's syntax.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Verdict {
    Valid,
    Invalid,
    /// It stopped at a check of meaning, so it says nothing about the syntax from there on.
    Unknown,
}

/// The verdict on each statement. None of them is run.
pub fn verdicts(statements: &[impl AsRef<str>]) -> Vec<Verdict> {
    let verdict = |answer: String| match &answer[..] {
        "valid" => Verdict::Valid,
        "invalid" => Verdict::Invalid,
        "unknown" => Verdict::Unknown,
        _ => panic!("{answer} is not a verdict"),
    };
    ask("verdicts", statements).into_iter().map(verdict).collect()
}

/// For each expression: `invalid`, `failure` and a message, or `values` and what it is for each row
/// of a table with the columns `a`, `b` and `c`.
pub fn values(expressions: &[impl AsRef<str>]) -> Vec<String> {
    ask("values", expressions)
}

fn ask(question: &str, texts: &[impl AsRef<str>]) -> Vec<String> {
    let mut command = Command::new("python3");
    command.args(["-c", include_str!("sqlite.py"), question]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().expect("python3 is installed");
    // It reads everything before it answers, so neither pipe can block the other.
    let input: String = texts.iter().flat_map(|text| [text.as_ref(), "\0"]).collect();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    let answers: Vec<_> =
        str::from_utf8(&output.stdout).unwrap().lines().map(String::from).collect();
    assert_eq!(answers.len(), texts.len());
    answers
}
