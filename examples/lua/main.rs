//! Checks the syntax of a Lua 5.4 file, and shows every mistake: `cargo run --example lua -- FILE`.

mod strings;
mod syntax;
#[cfg(test)]
mod tests;
mod token;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use derivant::Grammar;
use derivant_examples::{finish, read_bytes, render_all};
use syntax::Chunk;

fn main() -> ExitCode {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: lua FILE");
        return ExitCode::from(2);
    };
    finish(check(path))
}

fn check(path: &Path) -> Result<String, String> {
    let source = read_bytes(path)?;
    match Chunk::parse_recovering(&source) {
        (Some(Chunk(block)), errors) if errors.is_empty() => {
            let count = block.statements.len() + usize::from(block.result.is_some());
            Ok(format!("valid Lua 5.4; statements at the top level: {count}\n"))
        }
        (_, errors) => Err(render_all(&errors, path.display(), &source)),
    }
}
