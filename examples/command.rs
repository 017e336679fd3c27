//! The command line of an example that takes one file.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use crate::finish;

/// Shows what `check` makes of the only argument, or else how to call the `program`.
pub fn check_one_file(program: &str, check: fn(&Path) -> Result<String, String>) -> ExitCode {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let [path] = &arguments[..] else {
        eprintln!("usage: {program} FILE");
        return ExitCode::from(2);
    };
    finish(check(path))
}
