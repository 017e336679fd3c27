//! Checks the syntax of a file of SQLite's SQL, and shows every mistake:
//! `cargo run --example sql -- FILE`.

mod ast;
#[cfg(test)]
mod tests;
mod token;

use std::path::Path;
use std::process::ExitCode;

use ast::Script;
use derivant::Grammar;
use derivant_examples::{check_one_file, read_text, render_all};

fn main() -> ExitCode {
    check_one_file("sql", check)
}

fn check(path: &Path) -> Result<String, String> {
    let source = read_text(path)?;
    match Script::parse_recovering(&source) {
        (Some(Script(statements)), errors) if errors.is_empty() => {
            Ok(format!("valid SQL; statements: {}\n", statements.len()))
        }
        (_, errors) => Err(render_all(&errors, path.display(), source.as_bytes())),
    }
}
