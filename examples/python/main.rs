//! Checks the syntax of a Python 3.12 file, and shows every mistake:
//! `cargo run --example python -- FILE`.

mod ast;
mod encoding;
#[cfg(test)]
mod tests;
mod token;

use std::path::Path;
use std::process::ExitCode;

use ast::Module;
use derivant::Grammar;
use derivant_examples::{check_one_file, read_bytes, render, render_all};

fn main() -> ExitCode {
    check_one_file("python", check)
}

fn check(path: &Path) -> Result<String, String> {
    let bytes = read_bytes(path)?;
    let source =
        encoding::decode(&bytes).map_err(|error| render(&error, path.display(), &bytes))?;
    match Module::parse_recovering(&source) {
        (Some(Module { body }), errors) if errors.is_empty() => {
            Ok(format!("valid Python 3.12; statements at the top level: {}\n", body.len()))
        }
        (_, errors) => Err(render_all(&errors, path.display(), source.as_bytes())),
    }
}
