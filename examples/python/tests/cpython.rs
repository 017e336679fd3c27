//! CPython as an oracle.

use std::path::PathBuf;

use crate::encoding::decode;

/// A file of the standard library that `ast.parse` accepts.
pub struct File {
    pub path: PathBuf,
    pub text: String,
    /// `line:column-line:column` for each statement, in order. Columns count bytes from zero.
    pub statements: String,
}

/// Those of up to `largest` bytes.
pub fn library(largest: usize) -> Vec<File> {
    let file = |answer: &String| {
        let (path, statements) = answer.split_once('\t').unwrap();
        let bytes = std::fs::read(path).unwrap();
        let text = decode(&bytes).unwrap_or_else(|error| panic!("{path}: {error}")).into_owned();
        File { path: path.into(), text, statements: statements.into() }
    };
    let files: Vec<_> = ask("library", &largest.to_string()).iter().map(file).collect();
    assert!(files.len() > 200, "the standard library has only {} files", files.len());
    files
}

/// Whether `ast.parse` accepts each.
pub fn verdicts(sources: &[impl AsRef<str>]) -> Vec<bool> {
    let input: String = sources.iter().flat_map(|text| [text.as_ref(), "\0"]).collect();
    let answers = ask("verdicts", &input);
    assert_eq!(answers.len(), sources.len());
    answers.iter().map(|answer| answer == "valid").collect()
}

/// Whether `ast.dump` is the same for the two of each pair.
pub fn are_same(pairs: &[[&str; 2]]) -> Vec<bool> {
    let input: String = pairs.as_flattened().iter().flat_map(|text| [text, "\0"]).collect();
    let answers = ask("same", &input);
    assert_eq!(answers.len(), pairs.len());
    answers.iter().map(|answer| answer == "True").collect()
}

/// The 12 of 3.12.
pub fn minor_version() -> u32 {
    ask("version", "")[0].parse().unwrap()
}

fn ask(question: &str, input: &str) -> Vec<String> {
    derivant_examples::ask_python(include_str!("cpython.py"), question, input)
}
