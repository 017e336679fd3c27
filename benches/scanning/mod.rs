//! Pulls every token of each file, and folds its kind and its end into a checksum.

use std::hint::black_box;

use crate::harness::{Corpus, File, Language, Row, Section, race};

/// Declares a module with the three token sets, and a function that scans a file with one.
macro_rules! contestant {
    ($module:ident, $lexer:path) => {
        mod $module {
            use $lexer as _;

            include!("token_sets.rs");

            pub fn checksum<const JUMPS: bool>(language: super::Language, text: &str) -> u64 {
                match language {
                    super::Language::Json => json::<JUMPS>(text),
                    super::Language::Lua => lua::<JUMPS>(text),
                    super::Language::C => c::<JUMPS>(text),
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
        fn $function<const JUMPS: bool>(text: &str) -> u64 {
            let mut scanner = $tokens::lexer(text);
            let mut sum = 0_u64;
            while let Some(token) = scanner.next() {
                let kind = token.map_or(255, |token| token as u64);
                sum = sum.rotate_left(5) ^ (kind + ((scanner.span().end as u64) << 8));
                if JUMPS {
                    sum = super::jump(kind, sum);
                }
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

/// Runs other code for each kind, as a parser written by hand does.
#[inline(always)]
fn jump(kind: u64, sum: u64) -> u64 {
    fn step<const BY: u32>(sum: u64) -> u64 {
        sum.rotate_left(BY)
    }
    macro_rules! steps {
        ($($by:literal)*) => { [$(step::<$by> as fn(u64) -> u64),*] };
    }
    static STEPS: [fn(u64) -> u64; 32] = steps!(
        1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32
    );
    STEPS[kind as usize % STEPS.len()](sum)
}

pub fn run(corpus: &Corpus) -> Vec<Section> {
    let rows = |scanners: &[Scan]| corpus.files.iter().map(|file| row(file, scanners)).collect();
    vec![
        Section {
            title: "Scanning".to_owned(),
            contestants: vec!["derivant", "logos", "derivant (table)"],
            rows: rows(&[
                direct::checksum::<false>,
                peer::checksum::<false>,
                table::checksum::<false>,
            ]),
        },
        Section {
            title: "Scanning, with a jump on each token's kind".to_owned(),
            contestants: vec!["derivant", "logos"],
            rows: rows(&[direct::checksum::<true>, peer::checksum::<true>]),
        },
    ]
}

type Scan = fn(Language, &str) -> u64;

fn row(file: &File, scanners: &[Scan]) -> Row {
    let runs: Vec<_> =
        scanners.iter().map(|scan| move || scan(file.language, &file.text)).collect();
    let runs: Vec<&dyn Fn() -> u64> = runs.iter().map(|run| run as _).collect();
    Row { name: file.name.clone(), bytes: Some(file.text.len()), times: race(&runs) }
}

/// Each line of a Lua file as an input of its own, but for those whose errors the two cut differently.
pub fn line_by_line(corpus: &Corpus) -> Vec<Row> {
    let row = |file: &File| {
        let agree = |line: &&str| {
            direct::checksum::<false>(file.language, line)
                == peer::checksum::<false>(file.language, line)
        };
        let lines: &Vec<&str> = &file.text.lines().filter(agree).collect();
        let each = |scan: Scan| {
            move || lines.iter().fold(0, |sum, line| sum ^ scan(file.language, black_box(line)))
        };
        Row {
            name: format!("{}, line by line", file.name),
            bytes: Some(lines.iter().map(|line| line.len()).sum()),
            times: race(&[&each(direct::checksum::<false>), &each(peer::checksum::<false>)]),
        }
    };
    corpus.files.iter().filter(|file| file.language == Language::Lua).map(row).collect()
}
