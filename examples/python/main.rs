//! Checks the syntax of a Python 3.12 file, and shows every mistake:
//! `cargo run --example python -- FILE`.

mod ast;
mod encoding;
#[cfg(test)]
mod tests;
mod token;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use ast::Module;
use derivant::Grammar;
use derivant_examples::{finish, read_bytes, render, render_all};

fn main() -> ExitCode {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: python FILE");
        return ExitCode::from(2);
    };
    finish(check(path))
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
