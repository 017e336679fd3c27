//! Parses Python files into trees, and drops them.
//!
//! The trees differ in shape from ruff's, so all that is compared is that each file parses.

#[allow(dead_code, reason = "nothing here prints")]
#[path = "../examples/python/ast/mod.rs"]
mod ast;
#[path = "../examples/python/token.rs"]
mod token;
include!(concat!(env!("OUT_DIR"), "/python_in_arena.rs"));

use std::hint::black_box;
use std::path::Path;

use derivant::{Arena, Grammar};

use crate::harness::{Corpus, Row, Section, from_variable, generate, race};

pub fn run(_: &Corpus) -> Vec<Section> {
    let (name, files) = input();
    let count = |parse: &mut dyn FnMut(&str) -> bool| files.iter().filter(|it| parse(it)).count();
    let on_heap = || count(&mut |text| black_box(ast::Module::parse(text)).is_ok());
    let in_arena =
        || count(&mut |text| black_box(in_arena::Module::parse_in(text, &Arena::new())).is_ok());
    let ruff = || count(&mut |text| black_box(ruff_python_parser::parse_module(text)).is_ok());
    assert_eq!(on_heap(), files.len(), "the files are Python");
    let times = race(&[&on_heap, &in_arena, &ruff]);
    let row = |how: &str, ours: usize| Row {
        name: format!("{name}, {how}"),
        bytes: Some(files.iter().map(String::len).sum()),
        times: vec![times[ours], times[2]],
    };
    vec![Section {
        title: "Parsing Python".to_owned(),
        contestants: vec!["derivant", "ruff_python_parser"],
        rows: vec![row("on the heap", 0), row("in an arena", 1)],
    }]
}

/// The `.py` files directly in `DERIVANT_PYTHON_LIBRARY`, or a generated one.
fn input() -> (String, Vec<String>) {
    match from_variable("DERIVANT_PYTHON_LIBRARY", read) {
        Some((_, files)) => (format!("{} files", files.len()), files),
        None => ("generated.py".to_owned(), vec![generate::python()]),
    }
}

fn read(folder: &Path) -> std::io::Result<Vec<String>> {
    let mut files = Vec::new();
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "py") {
            files.push(std::fs::read_to_string(path)?);
        }
    }
    if files.is_empty() { Err(std::io::Error::other("no .py file")) } else { Ok(files) }
}
