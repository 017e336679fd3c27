//! Checks the syntax of a Python 3.12 file, and shows every mistake:
//! `cargo run --example python -- FILE`.
//! With `--print` before the file, it prints the tree.

mod ast;
mod encoding;
#[cfg(test)]
mod tests;
mod token;

use std::path::Path;
use std::process::ExitCode;

use ast::Module;
use derivant::Grammar;
use derivant_examples::{Wanted, check_one_file, printed, read_bytes, render, render_all};

fn main() -> ExitCode {
    check_one_file("python", check)
}

fn check(path: &Path, wanted: Wanted) -> Result<String, String> {
    let bytes = read_bytes(path)?;
    let source =
        encoding::decode(&bytes).map_err(|error| render(&error, path.display(), &bytes))?;
    match Module::parse_recovering(&source) {
        (Some(module), errors) if errors.is_empty() && wanted == Wanted::Text => {
            printed(module.print_lines())
        }
        (Some(Module { body }), errors) if errors.is_empty() => {
            Ok(format!("valid Python 3.12; statements at the top level: {}\n", body.len()))
        }
        (_, errors) => Err(render_all(&errors, path.display(), source.as_bytes())),
    }
}
