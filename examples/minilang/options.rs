//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

pub const USAGE: &str = "\
usage: minilang [--emit ast|tac] [-O] [FILE]

Runs FILE, or else a bundled sample, and prints the variables at the end.

  --emit ast  print the syntax tree instead
  --emit tac  print the three-address code instead
  -O          propagate constants and remove dead code in the three-address code";

#[derive(Debug, PartialEq)]
pub struct Options {
    pub file: Option<PathBuf>,
    pub goal: Goal,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    Run,
    RunOptimized,
    Ast,
    Tac,
    OptimizedTac,
}

impl Options {
    /// `None` if the user asks for help.
    pub fn parse(mut arguments: impl Iterator<Item = OsString>) -> Result<Option<Self>, String> {
        let (mut file, mut emit, mut optimize) = (None, None, false);
        while let Some(argument) = arguments.next() {
            match &*argument.to_string_lossy() {
                "-h" | "--help" => return Ok(None),
                "-O" => optimize = true,
                "--emit" => emit = Some(arguments.next().unwrap_or_default().display().to_string()),
                flag if flag.starts_with("--emit=") => emit = Some(flag["--emit=".len()..].into()),
                flag if flag.starts_with('-') => return Err(format!("unknown option `{flag}`")),
                _ if file.is_some() => return Err("there can be only one file".into()),
                _ => file = Some(PathBuf::from(&argument)),
            }
        }
        let goal = match (emit.as_deref(), optimize) {
            (None, false) => Goal::Run,
            (None, true) => Goal::RunOptimized,
            (Some("tac"), false) => Goal::Tac,
            (Some("tac"), true) => Goal::OptimizedTac,
            (Some("ast"), false) => Goal::Ast,
            (Some("ast"), true) => return Err("`-O` does not apply to `--emit ast`".into()),
            (Some(_), _) => return Err("`--emit` takes `ast` or `tac`".into()),
        };
        Ok(Some(Self { file, goal }))
    }
}
