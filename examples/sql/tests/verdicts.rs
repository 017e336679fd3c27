//! Whether a statement is valid, by us and by SQLite.

use derivant::{Grammar, Lexer};
use derivant_examples::Slip;
use fastrand::Rng;

use super::parses;
use super::samples::{INVALID, VALID};
use super::sqlite::{Verdict, verdicts};
use crate::ast::Script;
use crate::token::Token;

/// Statements from SQLite's own tests. A line with only a `;` ends each.
pub fn corpus() -> String {
    let path = std::env::var_os("DERIVANT_SQL").expect("DERIVANT_SQL is set");
    std::fs::read_to_string(path).unwrap()
}

pub fn statements(corpus: &str) -> Vec<&str> {
    corpus.split_terminator("\n;\n").collect()
}

fn tokens(text: &str) -> Vec<&str> {
    Token::lexer(text).spanned().map(|(_, span)| &text[span.range()]).collect()
}

#[test]
#[ignore = "needs python3"]
fn agrees_on_the_samples() {
    for (samples, expected) in [(VALID, Verdict::Valid), (INVALID, Verdict::Invalid)] {
        for (text, verdict) in samples.iter().zip(verdicts(samples)) {
            assert_eq!(verdict, expected, "{text}");
        }
    }
}

#[test]
#[ignore = "needs the file named by DERIVANT_SQL"]
fn parses_the_whole_corpus() {
    let corpus = corpus();
    let Script(parsed) = Script::parse(&corpus).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(parsed.len(), statements(&corpus).len());
    assert_eq!(parsed.len(), 5500);
}

/// Three copies of each statement: with a token deleted, one added and one replaced.
fn damaged(statements: &[&str], random: &mut Rng) -> Vec<String> {
    // The oracle takes one statement at a time.
    let mut spares: Vec<&str> = statements.iter().flat_map(|text| tokens(text)).collect();
    spares.retain(|&token| token != ";");
    let mut copies = Vec::new();
    for statement in statements {
        for (removed, added) in [(1, 0), (0, 1), (1, 1)] {
            let mut copy = tokens(statement);
            let at = random.usize(..=copy.len() - removed);
            let spare = spares[random.usize(..spares.len())];
            copy.splice(at..at + removed, std::iter::repeat_n(spare, added));
            if !copy.is_empty() {
                copies.push(copy.join(" "));
            }
        }
    }
    copies
}

fn agrees_on_damaged_copies_of(statements: &[&str]) {
    let copies = damaged(statements, &mut Rng::with_seed(340));
    let (mut valid, mut unknown, mut agreed) = (0, 0, 0);
    for (copy, verdict) in copies.iter().zip(verdicts(&copies)) {
        valid += usize::from(verdict == Verdict::Valid);
        if verdict == Verdict::Unknown {
            unknown += 1;
        } else if parses(copy) == (verdict == Verdict::Valid) {
            agreed += 1;
        } else {
            println!("{verdict:?} to SQLite alone: {copy}");
        }
    }
    let judged = copies.len() - unknown;
    let rate = 100.0 * agreed as f64 / judged as f64;
    println!("SQLite judges {judged} of {} copies, and finds {valid} valid", copies.len());
    println!("{agreed} get its verdict: {rate:.2}%");
    assert!(rate >= 98.0);
    assert!(unknown * 100 < copies.len());
}

#[test]
#[ignore = "needs python3, and the file named by DERIVANT_SQL"]
fn agrees_on_damaged_copies_of_the_corpus() {
    agrees_on_damaged_copies_of(&statements(&corpus()));
}

#[test]
#[ignore = "needs python3"]
fn agrees_on_damaged_copies_of_the_samples() {
    agrees_on_damaged_copies_of(&VALID.repeat(40));
}

#[test]
#[ignore = "needs the file named by DERIVANT_SQL"]
fn one_mistake_gives_one_error() {
    let corpus = corpus();
    let scripts: Vec<String> = statements(&corpus).chunks(5).map(|it| it.join(";\n")).collect();
    let spans = |text| Token::lexer(text).spanned().map(|(_, span)| span).collect();
    let texts: Vec<_> = scripts.iter().map(|text| (text.as_bytes(), spans(text))).collect();
    let errors = |copy: &[u8]| Script::parse_recovering(str::from_utf8(copy).unwrap()).1.len();
    for slip in Slip::ALL {
        assert!(slip.reported_once(500, &texts, errors) >= 95.0, "{slip:?}");
    }
}
