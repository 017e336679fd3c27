//! `cargo derivant`: see, try and debug a grammar without compiling it.
//!
//! It reads the same attributes through the same frontend as the derives, and interprets the
//! automata that they would have turned into code.

mod args;
mod automata;
mod check;
mod classify;
mod console;
mod dot;
mod equiv;
mod finding;
mod fix;
mod generate;
mod input;
mod lex;
mod listing;
mod located;
mod lr;
mod parse;
mod project;
mod reading_ahead;
mod report;
mod scan;
mod subject;
mod tables;
mod text_grid;
mod transform;

use std::process::ExitCode;

use clap::Parser;

use args::{Cli, Command};
use console::Console;
use finding::Finding;

/// `syn` parses by recursion, and a source file may be generated or deeply nested.
const STACK_BYTES: usize = 256 << 20;

/// What a command found out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Answer {
    Yes,
    No,
}

/// Why a command could not do its job.
enum Failure {
    /// Mistakes in the grammar.
    Findings(Vec<Finding>),
    /// Wrong use, or a file that cannot be read.
    Unusable(Box<Finding>),
}

type Outcome<T = Answer> = Result<T, Failure>;

impl Answer {
    fn of(is_yes: bool) -> Self {
        if is_yes { Self::Yes } else { Self::No }
    }
}

impl Failure {
    fn unusable(message: impl Into<String>) -> Self {
        Finding::error(None, message).into()
    }
}

impl From<Finding> for Failure {
    fn from(finding: Finding) -> Self {
        Self::Unusable(Box::new(finding))
    }
}

impl From<Vec<Finding>> for Failure {
    fn from(findings: Vec<Finding>) -> Self {
        Self::Findings(findings)
    }
}

fn main() -> ExitCode {
    let mut arguments: Vec<_> = std::env::args_os().collect();
    // Cargo passes the subcommand's name on.
    if arguments.get(1).is_some_and(|first| first == "derivant") {
        arguments.remove(1);
    }
    let command = Cli::parse_from(arguments).command;
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    std::thread::scope(|scope| match thread.spawn_scoped(scope, || execute(&command)) {
        Ok(running) => running.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(_) => execute(&command),
    })
}

fn execute(command: &Command) -> ExitCode {
    let console = &mut Console::new();
    let (code, findings) = match run(command, console) {
        Ok(Answer::Yes) => (0, Vec::new()),
        Ok(Answer::No) => (1, Vec::new()),
        Err(Failure::Findings(findings)) => (1, findings),
        Err(Failure::Unusable(finding)) => (2, vec![*finding]),
    };
    if command.wants_json() && !findings.is_empty() {
        console.line(finding::to_json(&findings));
    } else {
        findings.iter().for_each(|finding| console.tell(finding));
    }
    ExitCode::from(if console.finish() { code } else { 2 })
}

fn run(command: &Command, console: &mut Console) -> Outcome {
    match command {
        Command::Check(args) => check::run(args, console),
        Command::Lex(args) => lex::run(args, console),
        Command::Parse(args) => parse::run(args, console),
        Command::Tables(args) => tables::run(args, console),
        Command::Classify(args) => classify::run(args, console),
        Command::Transform(args) => transform::run(args, console),
        Command::Dfa(args) => automata::run(args, console),
        Command::Equiv(args) => equiv::run(args, console),
        Command::Generate(args) => generate::run(args, console),
        Command::Report(args) => report::run(args, console),
    }
}
