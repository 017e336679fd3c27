//! Pulls every token of each file, and folds its kind and its end into a checksum.

use crate::harness::{Corpus, File, Language, Row, Section, race};

/// Declares a module with the three token sets, and a function that scans a file with one.
macro_rules! contestant {
    ($module:ident, $lexer:path) => {
        mod $module {
            use $lexer as _;

            include!("token_sets.rs");

            pub fn checksum(file: &super::File) -> u64 {
                match file.language {
                    super::Language::Json => json(&file.text),
                    super::Language::Lua => lua(&file.text),
                    super::Language::C => c(&file.text),
                }
            }

            checksum!(json, Json);
            checksum!(lua, Lua);
            checksum!(c, C);
        }
    };
}

macro_rules! checksum {
    ($function:ident, $tokens:ident) => {
        #[inline(never)]
        fn $function(text: &str) -> u64 {
            let mut scanner = $tokens::lexer(text);
            let mut sum = 0_u64;
            while let Some(token) = scanner.next() {
                let kind = token.map_or(255, |token| token as u64);
                sum = sum.rotate_left(5) ^ (kind + ((scanner.span().end as u64) << 8));
            }
            sum
        }
    };
}

macro_rules! token_set {
    ($name:ident, $(skip $skip:tt,)* ; $($variants:tt)*) => {
        #[derive(derivant::Lexer, Clone, Copy)]
        #[lexer($(skip = $skip),*)]
        enum $name { $($variants)* }
    };
}
contestant!(direct, derivant::Lexer);

macro_rules! token_set {
    ($name:ident, $(skip $skip:tt,)* ; $($variants:tt)*) => {
        #[derive(derivant::Lexer, Clone, Copy)]
        #[lexer(table, $(skip = $skip),*)]
        enum $name { $($variants)* }
    };
}
contestant!(table, derivant::Lexer);

macro_rules! token_set {
    ($name:ident, $(skip $skip:tt,)* ; $($variants:tt)*) => {
        #[derive(logos::Logos, Clone, Copy)]
        $(#[logos(skip($skip, allow_greedy = true))])*
        enum $name { $($variants)* }
    };
}
contestant!(peer, logos::Logos);

pub fn run(corpus: &Corpus) -> Vec<Section> {
    let row = |file: &File| Row {
        name: file.name.clone(),
        bytes: Some(file.text.len()),
        times: race(&[&|| direct::checksum(file), &|| peer::checksum(file), &|| {
            table::checksum(file)
        }]),
    };
    vec![Section {
        title: "Scanning".to_owned(),
        contestants: vec!["derivant", "logos", "derivant (table)"],
        rows: corpus.files.iter().map(row).collect(),
    }]
}
