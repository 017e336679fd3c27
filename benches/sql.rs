//! Parses SQLite's SQL into a tree, and drops it.
//!
//! The peer is sqlite3-parser, which runs SQLite's own LALR(1) grammar and builds in an arena. The
//! trees differ in shape, so only the numbers of statements are compared. A line that is just `;`
//! ends a statement.

#[path = "../examples/sql/ast/mod.rs"]
mod ast;
#[path = "../examples/sql/token.rs"]
mod token;

use std::hint::black_box;
use std::path::Path;

use derivant::Grammar;
use sqlite3_parser::lexer::sql::Parser;
use sqlite3_parser::{Bump, FallibleIterator};

use crate::harness::{Corpus, Row, Section, generate, race};

pub fn run(_: &Corpus) -> Vec<Section> {
    let (name, text) = input();
    vec![Section {
        title: "Parsing SQL".to_owned(),
        contestants: vec!["derivant", "sqlite3-parser"],
        rows: vec![
            row(
                format!("{name}, a statement at a time"),
                &text.split_inclusive("\n;\n").collect::<Vec<_>>(),
            ),
            row(format!("{name}, as one tree"), &[&text]),
        ],
    }]
}

/// Each piece's tree is dropped before the next is parsed.
fn row(name: String, pieces: &[&str]) -> Row {
    let ours = || {
        let count =
            |piece: &&str| black_box(ast::Script::parse(piece).expect("the file is SQL")).0.len();
        pieces.iter().map(count).sum::<usize>()
    };
    let theirs = || {
        let mut arena = Bump::new();
        let count = |piece: &&str| {
            arena.reset();
            let statements = Parser::new(&arena, piece.as_bytes()).collect::<Vec<_>>();
            black_box(statements.expect("sqlite3-parser takes the file")).len()
        };
        pieces.iter().map(count).sum::<usize>()
    };
    Row {
        name,
        bytes: Some(pieces.iter().map(|piece| piece.len()).sum()),
        times: race(&[&ours, &theirs]),
    }
}

/// The name and text of the file in `DERIVANT_SQL`, or of a generated one.
fn input() -> (String, String) {
    let Some(path) = std::env::var_os("DERIVANT_SQL").filter(|path| !path.is_empty()) else {
        return ("generated.sql".to_owned(), generate::sql());
    };
    let path = Path::new(&path);
    let text = std::fs::read_to_string(path).unwrap_or_else(|error| {
        eprintln!("DERIVANT_SQL is {}: {error}", path.display());
        std::process::exit(2)
    });
    (path.file_name().unwrap_or_default().to_string_lossy().into_owned(), text)
}
