//! The command line of an example that takes one file.

use std::path::Path;
use std::process::ExitCode;

use crate::finish;

/// What to show of a file without mistakes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Summary,
    /// Its tree, printed.
    Text,
}

/// Shows what `check` makes of the file, or else how to call the `program`.
pub fn check_one_file(
    program: &str,
    check: fn(&Path, Wanted) -> Result<String, String>,
) -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    match &arguments[..] {
        [flag, path] if flag == "--print" => finish(check(Path::new(path), Wanted::Text)),
        [path] if path != "--print" => finish(check(Path::new(path), Wanted::Summary)),
        _ => {
            eprintln!("usage: {program} [--print] FILE");
            ExitCode::from(2)
        }
    }
}
