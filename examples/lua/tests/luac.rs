//! Comparisons with `luac5.4 -p`, the reference compiler's own check.

use std::io::Write;
use std::process::{Command, Stdio};

use derivant::{Grammar, ParseError};

use super::corpus::{corpus, token_spans, without};
use super::samples::{INVALID, VALID};
use crate::syntax::Chunk;

const COPIES_PER_FILE: usize = 20;

/// Parts of luac's messages about labels, `break`, `...` and `const`, which no grammar checks.
const CHECKS_OF_MEANING: &[&str] = &[
    "no visible label",
    "already defined",
    "jumps into the scope",
    "break outside a loop",
    "outside a vararg function",
    "attempt to assign to const",
];

#[derive(Debug, PartialEq)]
enum Verdict {
    Valid,
    /// The line on which the offending token ends.
    Mistake {
        line: usize,
    },
    /// It stopped at a check of meaning, so it says nothing about the syntax from there on.
    Meaningless,
}

fn luac(source: &[u8]) -> Verdict {
    let mut command = Command::new("luac5.4");
    command.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().expect("luac5.4 is installed");
    // It stops reading at the first mistake.
    let _ = child.stdin.take().unwrap().write_all(source);
    let output = child.wait_with_output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    if output.status.success() {
        Verdict::Valid
    } else if CHECKS_OF_MEANING.iter().any(|check| message.contains(check)) {
        Verdict::Meaningless
    } else {
        let line = message.split(':').nth(2).and_then(|line| line.parse().ok());
        Verdict::Mistake { line: line.unwrap_or_else(|| panic!("no line in {message}")) }
    }
}

fn our_verdict(source: &[u8], errors: &[ParseError]) -> Verdict {
    errors.first().map_or(Verdict::Valid, |error| Verdict::Mistake {
        line: 1 + source[..error.span().end].iter().filter(|&&byte| byte == b'\n').count(),
    })
}

#[test]
#[ignore = "needs luac5.4"]
fn agrees_on_the_samples() {
    for source in VALID {
        assert_eq!(luac(source), Verdict::Valid, "{}", source.escape_ascii());
    }
    for (source, ..) in INVALID {
        assert!(matches!(luac(source), Verdict::Mistake { .. }), "{}", source.escape_ascii());
    }
}

#[test]
#[ignore = "needs luac5.4, and the corpus named by DERIVANT_CORPUS"]
fn agrees_on_the_corpus() {
    let corpus = corpus();
    for (path, source) in &corpus {
        let errors = Chunk::parse_recovering(source).1;
        assert_eq!(our_verdict(source, &errors), luac(source), "{}: {errors:?}", path.display());
    }
    println!("{} files agree", corpus.len());
}

#[test]
#[ignore = "needs luac5.4, and the corpus named by DERIVANT_CORPUS"]
fn agrees_on_copies_with_a_token_deleted_and_reports_it_once() {
    let mut random = fastrand::Rng::with_seed(54);
    let (mut copies, mut meaningless, mut refused, mut once) = (0, 0, 0, 0);
    for (path, source) in corpus() {
        for token in random.choose_multiple(token_spans(&source), COPIES_PER_FILE) {
            let copy = without(&source, token);
            let errors = Chunk::parse_recovering(&copy).1;
            let context = format!("{} without bytes {token}", path.display());
            assert_eq!(errors.first(), Chunk::parse(&copy).err().as_ref(), "{context}");
            match luac(&copy) {
                Verdict::Meaningless => meaningless += 1,
                verdict => assert_eq!(our_verdict(&copy, &errors), verdict, "{context}"),
            }
            copies += 1;
            refused += usize::from(!errors.is_empty());
            once += usize::from(errors.len() == 1);
        }
    }
    let rate = 100.0 * once as f64 / refused as f64;
    println!("{copies} copies agree, but for {meaningless} that fail luac's checks of meaning");
    println!("{refused} are refused, {once} of them with exactly one error: {rate:.2}%");
    assert!(rate >= 90.0);
}

/// A parser that gave up at its first error would pass the test above.
#[test]
#[ignore = "needs the corpus named by DERIVANT_CORPUS"]
fn a_second_mistake_a_few_lines_on_is_reported_too() {
    let mut random = fastrand::Rng::with_seed(54);
    let (mut copies, mut both) = (0, 0);
    for (_, source) in corpus() {
        let tokens = token_spans(&source);
        let error_without = |token| Chunk::parse(&without(&source, token)).err();
        for first in random.choose_multiple(0..tokens.len(), COPIES_PER_FILE) {
            let (first, Some(&second)) = (tokens[first], tokens.get(first + random.usize(10..50)))
            else {
                continue;
            };
            let (Some(early), Some(late)) = (error_without(first), error_without(second)) else {
                continue;
            };
            // A missing `end` shows only far away, where nobody could tell the two apart.
            if early.span().end < second.start {
                let errors = Chunk::parse_recovering(&without(&without(&source, first), second)).1;
                copies += 1;
                let is_exact = errors.iter().map(ParseError::span).eq([early.span(), late.span()]);
                both += usize::from(is_exact);
            }
        }
    }
    let rate = 100.0 * both as f64 / f64::from(copies);
    println!("of {copies} copies with two mistakes, {both} give just their two errors: {rate:.1}%");
    assert!(rate >= 90.0);
}
