//! Checks the syntax of a file of SQLite's SQL, and shows every mistake:
//! `cargo run --example sql -- FILE`.

mod ast;
#[cfg(test)]
mod tests;
mod token;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use ast::Script;
use derivant::Grammar;
use derivant_examples::{finish, read_text, render_all};

fn main() -> ExitCode {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: sql FILE");
        return ExitCode::from(2);
    };
    finish(check(path))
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
