//! Runs the built program as a user would.

mod agreement;
mod automata;
mod bottom_up;
mod cures;
mod grammars;
mod layout;
mod lexer_warnings;
mod lossless;
mod manners;
mod outside_judges;
mod projects;
mod specified;

use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples");

struct Folder(TempDir);

#[derive(Debug, PartialEq)]
struct Run {
    code: i32,
    out: String,
    err: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    /// A folder with the file `g.bnf`.
    fn bnf(text: &str) -> Self {
        Self::with(&[("g.bnf", text)])
    }

    fn path(&self) -> &Path {
        self.0.path()
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, bytes).unwrap();
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cargo-derivant"));
        command.args(arguments).current_dir(self.path()).stdin(Stdio::null());
        command
    }

    fn run(&self, arguments: &[&str]) -> Run {
        let output = self.command(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run {
            code: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    fn json(&self, arguments: &[&str]) -> Value {
        let run = self.run(&[&arguments[..1], &["--json"], &arguments[1..]].concat());
        let value: Value = serde_json::from_str(&run.out).unwrap_or_else(|_| panic!("{run:?}"));
        assert_eq!(value["ok"], run.code == 0);
        value
    }
}

impl Run {
    #[track_caller]
    fn gives(self, code: i32, phrases: &[&str]) -> Self {
        let has = |phrase: &&str| self.out.contains(phrase) || self.err.contains(phrase);
        assert!(
            self.code == code && phrases.iter().all(has),
            "{}\n{}{}",
            self.code,
            self.out,
            self.err
        );
        self
    }
}

fn each<'a>(list: &'a Value, key: &str) -> Vec<&'a Value> {
    list.as_array().unwrap().iter().map(|member| &member[key]).collect()
}
