//! Parses SQLite's SQL into a tree, and drops it; and prints such trees.
//!
//! The peer is sqlite3-parser, which runs SQLite's own LALR(1) grammar and builds in an arena. The
//! trees differ in shape, so only the numbers of statements are compared. A line that is just `;`
//! ends a statement.

#[path = "../examples/sql/ast/mod.rs"]
mod ast;
#[path = "../examples/sql/token.rs"]
mod token;

use std::hint::black_box;

use derivant::Grammar;
use sqlite3_parser::lexer::sql::Parser;
use sqlite3_parser::{Bump, FallibleIterator};
use sqlparser::dialect::SQLiteDialect;

use crate::harness::{Corpus, Row, Section, from_variable, generate, race};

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

/// Each statement that sqlparser takes, from trees that are there already. Its `Display` does not
/// read the text back.
pub fn printing(_: &Corpus) -> Vec<Section> {
    let (name, text) = input();
    let both = |piece| {
        let theirs = sqlparser::parser::Parser::parse_sql(&SQLiteDialect {}, piece).ok()?;
        Some((piece.len(), ast::Script::parse(piece).expect("the file is SQL"), theirs))
    };
    let trees: Vec<_> = text.split_inclusive("\n;\n").filter_map(both).collect();
    let ours = || trees.iter().filter(|(_, script, _)| black_box(script.print()).is_ok()).count();
    let theirs = || {
        let statements = trees.iter().flat_map(|(.., statements)| statements);
        statements.for_each(|statement| drop(black_box(statement.to_string())));
        trees.len()
    };
    let bytes = Some(trees.iter().map(|(bytes, ..)| bytes).sum());
    vec![Section {
        title: "Printing SQL".to_owned(),
        contestants: vec!["derivant", "sqlparser"],
        rows: vec![Row { name, bytes, times: race(&[&ours, &theirs]) }],
    }]
}

/// The name and text of the file in `DERIVANT_SQL`, or of a generated one.
fn input() -> (String, String) {
    match from_variable("DERIVANT_SQL", |path| std::fs::read_to_string(path)) {
        Some((path, text)) => {
            (path.file_name().unwrap_or_default().to_string_lossy().into_owned(), text)
        }
        None => ("generated.sql".to_owned(), generate::sql()),
    }
}
