//! Parses a JSON file and prints a summary of its tree: `cargo run --example json -- FILE`.
//! With `--print` before the file, it prints the tree.

mod syntax;
#[cfg(test)]
mod tests;

use std::fmt;
use std::path::Path;
use std::process::ExitCode;

use derivant::Grammar;
use derivant_examples::{Wanted, check_one_file, printed, read_text, render};
use syntax::Value;

fn main() -> ExitCode {
    check_one_file("json", check)
}

fn check(path: &Path, wanted: Wanted) -> Result<String, String> {
    match wanted {
        Wanted::Summary => summarize(path).map(|summary| format!("{summary}\n")),
        Wanted::Text => printed(parse(path, &read_text(path)?)?.print()),
    }
}

fn parse<'s>(path: &Path, text: &'s str) -> Result<Value<'s>, String> {
    Value::parse(text).map_err(|error| render(&error, path.display(), text))
}

fn summarize(path: &Path) -> Result<Summary, String> {
    let mut summary = Summary::default();
    summary.add(&parse(path, &read_text(path)?)?, 1);
    Ok(summary)
}

#[derive(Debug, Default, PartialEq)]
struct Summary {
    objects: usize,
    arrays: usize,
    strings: usize,
    numbers: usize,
    booleans: usize,
    nulls: usize,
    depth: usize,
}

impl Summary {
    /// The parser bounds the tree's height, so this recursion is safe.
    fn add(&mut self, value: &Value, depth: usize) {
        self.depth = self.depth.max(depth);
        match value {
            Value::Null => self.nulls += 1,
            Value::Bool(_) => self.booleans += 1,
            Value::Number(_) => self.numbers += 1,
            Value::Text(_) => self.strings += 1,
            Value::Array(elements) => {
                self.arrays += 1;
                elements.iter().for_each(|element| self.add(element, depth + 1));
            }
            Value::Object(members) => {
                self.objects += 1;
                members.iter().for_each(|member| self.add(&member.value, depth + 1));
            }
        }
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { objects, arrays, strings, numbers, booleans, nulls, depth } = self;
        writeln!(
            f,
            "objects: {objects}\narrays: {arrays}\nstrings: {strings}\nnumbers: {numbers}"
        )?;
        write!(f, "booleans: {booleans}\nnulls: {nulls}\ndepth: {depth}")
    }
}
