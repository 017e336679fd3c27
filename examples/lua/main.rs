//! Checks the syntax of a Lua 5.4 file, and shows every mistake: `cargo run --example lua -- FILE`.
//! With `--print` before the file, it prints the tree.

mod strings;
mod syntax;
#[cfg(test)]
mod tests;
mod token;

use std::path::Path;
use std::process::ExitCode;

use derivant::Grammar;
use derivant_examples::{Wanted, check_one_file, printed, read_bytes, render_all};
use syntax::Chunk;

fn main() -> ExitCode {
    check_one_file("lua", check)
}

fn check(path: &Path, wanted: Wanted) -> Result<String, String> {
    let source = read_bytes(path)?;
    match Chunk::parse_recovering(&source) {
        (Some(chunk), errors) if errors.is_empty() && wanted == Wanted::Text => {
            printed(chunk.print_lines())
        }
        (Some(Chunk(block)), errors) if errors.is_empty() => {
            let count = block.statements.len() + usize::from(block.result.is_some());
            Ok(format!("valid Lua 5.4; statements at the top level: {count}\n"))
        }
        (_, errors) => Err(render_all(&errors, path.display(), &source)),
    }
}
