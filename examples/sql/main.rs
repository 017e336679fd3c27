//! Checks the syntax of a file of SQLite's SQL, and shows every mistake:
//! `cargo run --example sql -- FILE`.
//! With `--print` before the file, it prints the tree.

mod ast;
#[cfg(test)]
mod tests;
mod token;

use std::path::Path;
use std::process::ExitCode;

use ast::Script;
use derivant::{Grammar, PrintError};
use derivant_examples::{Wanted, check_one_file, printed, read_text, render_all};

fn main() -> ExitCode {
    check_one_file("sql", check)
}

fn check(path: &Path, wanted: Wanted) -> Result<String, String> {
    let source = read_text(path)?;
    match Script::parse_recovering(&source) {
        (Some(script), errors) if errors.is_empty() && wanted == Wanted::Text => {
            printed(one_to_a_line(script))
        }
        (Some(Script(statements)), errors) if errors.is_empty() => {
            Ok(format!("valid SQL; statements: {}\n", statements.len()))
        }
        (_, errors) => Err(render_all(&errors, path.display(), source.as_bytes())),
    }
}

/// `print_lines` would also give a line to each word of a type, and to each constraint.
fn one_to_a_line(Script(statements): Script) -> Result<String, PrintError> {
    statements.into_iter().map(|statement| Ok(Script(vec![statement]).print()? + ";\n")).collect()
}
