//! Python's standard library, whole and damaged, by us and by CPython.

use derivant::{Grammar, Lexer, Span, Spanned};
use derivant_examples::Slip;
use fastrand::Rng;

use super::cpython::{File, library, verdicts};
use super::errors;
use crate::ast::Module;
use crate::ast::stmt::{Block, Simple, Stmt};
use crate::token::Token;

const COPIES: usize = 1500;
/// Only files up to this long are damaged, since each copy is parsed whole.
const SHORT: usize = 8000;

/// Where the statements of a file lie, as `ast` counts them.
struct Places<'s> {
    text: &'s str,
    spans: Vec<Span>,
}

impl Places<'_> {
    fn of(text: &str, file: &File) -> String {
        let module = Module::parse(text)
            .unwrap_or_else(|error| panic!("{}", error.render(file.path.display(), text)));
        let mut places = Places { text, spans: Vec::new() };
        module.body.iter().for_each(|statement| places.statement(statement));
        let first_line = if text.starts_with('\u{feff}') { '\u{feff}'.len_utf8() } else { 0 };
        let later_lines = text.match_indices('\n').map(|(at, _)| at + 1);
        let lines: Vec<usize> = [first_line].into_iter().chain(later_lines).collect();
        let place = |offset| {
            let line = lines.partition_point(|&start| start <= offset);
            format!("{line}:{}", offset - lines[line - 1])
        };
        let ranges = places.spans.iter().map(|it| format!("{}-{}", place(it.start), place(it.end)));
        ranges.collect::<Vec<_>>().join(" ")
    }

    fn statement(&mut self, statement: &Spanned<Stmt>) {
        let mut span = statement.span;
        let blocks: Vec<&Block> = match &statement.value {
            Stmt::Simple(line) => return self.line(line),
            Stmt::If { branches, orelse } => {
                branches.iter().map(|branch| &branch.body).chain(orelse).collect()
            }
            Stmt::While { body, orelse, .. } | Stmt::For { body, orelse, .. } => {
                [body].into_iter().chain(orelse).collect()
            }
            Stmt::Try { body, handlers, orelse, finally } => {
                let handlers = handlers.iter().map(|handler| &handler.body);
                [body].into_iter().chain(handlers).chain(orelse).chain(finally).collect()
            }
            Stmt::With { body, .. } => vec![body],
            Stmt::Def { decorators, body, .. } | Stmt::Class { decorators, body, .. } => {
                // `ast` starts these after their decorators.
                if let Some(last) = decorators.last() {
                    span.start = self.first_word_after(last.span.end);
                }
                vec![body]
            }
            Stmt::Match { cases, .. } => cases.iter().map(|case| &case.body).collect(),
            Stmt::Broken(_) => unreachable!("the parse has succeeded"),
        };
        self.spans.push(span);
        for block in blocks {
            match block {
                Block::Indented(body) => body.iter().for_each(|inner| self.statement(inner)),
                Block::Inline(line) => self.line(line),
            }
        }
    }

    fn line(&mut self, line: &[Spanned<Simple>]) {
        self.spans.extend(line.iter().map(|statement| statement.span));
    }

    fn first_word_after(&self, offset: usize) -> usize {
        let mut tokens = Token::lexer(&self.text[offset..]).spanned();
        let word =
            tokens.find(|(it, _)| matches!(it, Ok(Token::Def | Token::Class | Token::Async)));
        offset + word.unwrap().1.start
    }
}

#[test]
#[ignore = "needs python3"]
fn every_file_parses_however_it_is_saved_and_has_its_statements_where_ast_has_them() {
    let files = library(usize::MAX);
    for file in &files {
        let plain = file.text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let from_windows =
            format!("\u{feff}{}", plain.trim_end_matches('\n').replace('\n', "\r\n"));
        for text in [&file.text, &from_windows] {
            let ours = Places::of(text, file);
            let mut pairs = ours.split(' ').zip(file.statements.split(' '));
            let difference = pairs.find(|(ours, theirs)| ours != theirs);
            assert!(ours == file.statements, "{}: {difference:?}", file.path.display());
        }
    }
    let count: usize = files.iter().map(|file| file.statements.split_whitespace().count()).sum();
    println!("{} files parse, and their {count} statements agree", files.len());
}

fn short_files() -> Vec<String> {
    let texts = library(SHORT).into_iter().map(|file| file.text);
    texts.filter(|text| tokens(text).len() > 50).collect()
}

/// Those that have text, so not the layout's.
fn tokens(text: &str) -> Vec<Span> {
    let spans = Token::lexer(text).spanned().map(|(_, span)| span);
    spans.filter(|&span| !text[span].trim().is_empty()).collect()
}

/// One copy in five loses a step of indentation, and the others a token.
fn damaged(text: &str, random: &mut Rng) -> String {
    let tokens = tokens(text);
    let is_indented = |token: &&Span| {
        let before = &text[..token.start];
        before.ends_with("    ") && before.trim_end_matches(' ').ends_with('\n')
    };
    let indented: Vec<_> = tokens.iter().filter(is_indented).collect();
    match random.choice(indented).filter(|_| random.u8(..5) == 0) {
        Some(first) => [&text[..first.start - 4], &text[first.start..]].concat(),
        None => String::from_utf8(Slip::Deleted.copy(text.as_bytes(), &tokens, random)).unwrap(),
    }
}

#[test]
#[ignore = "needs python3"]
fn agrees_on_damaged_copies_and_reports_each_once() {
    let (files, mut random) = (short_files(), Rng::with_seed(312));
    let copies: Vec<_> =
        (0..COPIES).map(|_| damaged(random.choice(&files).unwrap(), &mut random)).collect();
    let (mut agreed, mut refused, mut once) = (0, 0, 0);
    for (copy, is_valid) in copies.iter().zip(verdicts(&copies)) {
        let errors = errors(copy);
        agreed += usize::from(errors.is_empty() == is_valid);
        refused += usize::from(!errors.is_empty());
        once += usize::from(errors.len() == 1);
    }
    println!("{agreed} of {COPIES} copies get CPython's verdict");
    println!("{refused} are refused, {once} of them with exactly one error");
    assert!(agreed * 100 >= COPIES * 99);
    assert!(once * 100 >= refused * 95);
}

#[test]
#[ignore = "needs python3"]
fn one_mistake_gives_one_error() {
    let files = short_files();
    let texts: Vec<_> = files.iter().map(|text| (text.as_bytes(), tokens(text))).collect();
    let count = |copy: &[u8]| errors(str::from_utf8(copy).unwrap()).len();
    for slip in Slip::ALL {
        assert!(slip.reported_once(500, &texts, count) >= 95.0, "{slip:?}");
    }
}
