//! Finds the parts of a regex that must be rewritten before it is parsed.
//!
//! Only the real parser knows what is a class, an escape or a `(?x)` comment. It does not know
//! `(?&name)`, so it is shown `(?:name)`, which leaves every offset as it is.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, GroupKind};

use super::text::Regex;

#[derive(Default)]
pub struct Outline {
    /// In order. Only a `ReferenceInClass` can lie inside another.
    pub parts: Vec<Part>,
    /// Whether a `(?x)` comment would swallow what is written after the regex.
    pub ends_in_comment: bool,
}

pub struct Part {
    pub range: Range<usize>,
    pub kind: PartKind,
}

pub enum PartKind {
    /// `(?&name)`
    Reference(String),
    ReferenceInClass(String),
    /// A byte of a byte string, or a class that has one.
    RawBytes,
    /// The `(?<name>` that opens a group.
    GroupName,
}

impl Outline {
    pub fn of(regex: &Regex) -> Result<Self, Box<ast::Error>> {
        let candidates = candidates(&regex.source);
        let mut disguised = regex.source.clone();
        for (range, _) in &candidates {
            disguised.replace_range(range.start..range.start + "(?&".len(), "(?:");
        }
        let parsed = ast::parse::Parser::new().parse_with_comments(&disguised)?;
        let comments: Vec<_> = parsed.comments.iter().map(|it| range_of(&it.span)).collect();
        let ends_in_comment = comments.last().is_some_and(|last| last.end == disguised.len());
        let mut finder = Finder { regex, candidates, comments, parts: Vec::new() };
        finder.visit(&parsed.ast);
        Ok(Self { parts: finder.parts, ends_in_comment })
    }
}

pub fn range_of(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// Whatever reads `(?&name)` and is not escaped, with its name.
fn candidates(source: &str) -> Vec<(Range<usize>, &str)> {
    let mut found = Vec::new();
    for (start, opening) in source.match_indices("(?&") {
        let backslashes = source[..start].bytes().rev().take_while(|&it| it == b'\\').count();
        let rest = &source[start + opening.len()..];
        let after = rest.trim_start_matches(|c: char| c == '_' || c.is_alphanumeric());
        let name = &rest[..rest.len() - after.len()];
        if backslashes % 2 == 0 && !name.is_empty() && after.starts_with(')') {
            found.push((start..start + name.len() + "(?&)".len(), name));
        }
    }
    found
}

struct Finder<'r> {
    regex: &'r Regex,
    candidates: Vec<(Range<usize>, &'r str)>,
    comments: Vec<Range<usize>>,
    parts: Vec<Part>,
}

impl Finder<'_> {
    /// The parser limits nesting, so this may recurse.
    fn visit(&mut self, ast: &Ast) {
        match ast {
            Ast::Concat(concat) => concat.asts.iter().for_each(|part| self.visit(part)),
            Ast::Alternation(either) => either.asts.iter().for_each(|part| self.visit(part)),
            Ast::Repetition(repetition) => self.visit(&repetition.ast),
            Ast::Group(group) => self.group(group),
            Ast::Literal(literal) => self.literal(literal.span.start.offset),
            Ast::ClassBracketed(class) => self.class(range_of(&class.span)),
            _ => {}
        }
    }

    fn group(&mut self, group: &ast::Group) {
        let range = range_of(&group.span);
        if let Ok(index) = self.candidates.binary_search_by_key(&range.start, |(it, _)| it.start) {
            let name = self.candidates[index].1.to_owned();
            self.parts.push(Part { range, kind: PartKind::Reference(name) });
            return;
        }
        if let GroupKind::CaptureName { name, .. } = &group.kind {
            let range = range.start..name.span.end.offset + ">".len();
            self.parts.push(Part { range, kind: PartKind::GroupName });
        }
        self.visit(&group.ast);
    }

    /// Under `(?x)` the parser's span for a `\xNN` takes in the comment after it.
    fn literal(&mut self, start: usize) {
        if self.regex.raw_bytes.binary_search(&start).is_ok() {
            let range = start..start + r"\xNN".len();
            self.parts.push(Part { range, kind: PartKind::RawBytes });
        }
    }

    fn class(&mut self, class: Range<usize>) {
        if self.has_raw_byte(&class) {
            self.parts.push(Part { range: class.clone(), kind: PartKind::RawBytes });
        }
        for (range, name) in &self.candidates {
            if class.contains(&range.start) && !self.is_in_comment(range.start) {
                let kind = PartKind::ReferenceInClass((*name).to_owned());
                self.parts.push(Part { range: range.clone(), kind });
            }
        }
    }

    fn has_raw_byte(&self, range: &Range<usize>) -> bool {
        let all = &self.regex.raw_bytes;
        let from_here = &all[all.partition_point(|&at| at < range.start)..];
        from_here.iter().take_while(|&&at| at < range.end).any(|&at| !self.is_in_comment(at))
    }

    fn is_in_comment(&self, offset: usize) -> bool {
        self.comments.iter().any(|comment| comment.contains(&offset))
    }
}
