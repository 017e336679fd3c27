//! `define(name = "regex")`, and the `(?&name)` that stands for it in other patterns.

use std::ops::Range;

use derivant_automata_core::regular::{Pattern, Syntax};
use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::arguments::Text;
use super::{Header, suggest};
use crate::Diagnostic;
use derivant_base::text::printable;

/// Definitions that use each other twice double in length at every level.
const LONGEST_EXPANSION: usize = 1 << 18;

pub struct Defines {
    entries: Vec<Entry>,
}

struct Entry {
    name: String,
    text: Text,
    expansion: Expansion,
}

enum Expansion {
    Pending,
    Ready(String),
    /// Its mistake has been reported.
    Broken,
}

/// A `(?&name)`.
struct Reference<'p> {
    name: &'p str,
    range: Range<usize>,
    in_class: bool,
}

impl Defines {
    /// Expands each definition once those that it uses are ready. What is left over is cyclic.
    pub fn check(written: &[(Ident, Text)], header: &Header, errors: &mut Vec<Diagnostic>) -> Self {
        let entry = |(name, text): &(Ident, Text)| Entry {
            name: name.unraw().to_string(),
            text: text.clone(),
            expansion: Expansion::Pending,
        };
        let mut defines = Self { entries: written.iter().map(entry).collect() };
        for index in 0..defines.entries.len() {
            defines.expand_with_dependencies(index, Syntax::new(header.encoding()), errors);
        }
        defines
    }

    /// Parses a pattern that may use definitions. `None` once a mistake has been reported.
    pub fn parse(
        &self,
        text: &Text,
        syntax: Syntax,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Pattern> {
        self.expand_and_parse(text, syntax, errors).map(|(_, pattern)| pattern)
    }

    fn expand_with_dependencies(
        &mut self,
        root: usize,
        syntax: Syntax,
        errors: &mut Vec<Diagnostic>,
    ) {
        let mut path = vec![root];
        while let Some(&index) = path.last() {
            if !matches!(self.entries[index].expansion, Expansion::Pending) {
                path.pop();
                continue;
            }
            self.entries[index].expansion = match self.first_pending_dependency(index) {
                Some(next) if path.contains(&next) => {
                    errors.push(self.cycle(&path, next));
                    Expansion::Broken
                }
                Some(next) => {
                    path.push(next);
                    continue;
                }
                None => (self.expand_and_parse(&self.entries[index].text, syntax, errors))
                    .map_or(Expansion::Broken, |(text, _)| Expansion::Ready(text)),
            };
        }
    }

    fn first_pending_dependency(&self, index: usize) -> Option<usize> {
        let regex = self.entries[index].text.to_regex();
        let mut used = references(&regex).into_iter().filter_map(|used| self.find(used.name));
        used.find(|&used| matches!(self.entries[used].expansion, Expansion::Pending))
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.entries.iter().position(|entry| entry.name == name)
    }

    fn cycle(&self, path: &[usize], first: usize) -> Diagnostic {
        let cycle = path.iter().skip_while(|&&index| index != first).chain([&first]);
        let names: Vec<_> = cycle.map(|&index| self.entries[index].name.as_str()).collect();
        let message =
            format!("`{}` is defined in terms of itself: {}", names[0], names.join(" → "));
        Diagnostic::new(self.entries[first].text.place, message)
            .help("a regex cannot nest: use `*` or `+` to repeat, and modes or a grammar to nest")
    }

    fn expand_and_parse(
        &self,
        text: &Text,
        syntax: Syntax,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<(String, Pattern)> {
        let regex = text.to_regex();
        let references = references(&regex);
        let bodies: Vec<_> = references.iter().map(|r| self.body(r, text, errors)).collect();
        let bodies: Vec<&str> = bodies.into_iter().collect::<Option<_>>()?;
        if bodies.iter().map(|body| body.len()).sum::<usize>() > LONGEST_EXPANSION {
            let message = format!("this pattern expands to more than {LONGEST_EXPANSION} bytes");
            errors.push(Diagnostic::new(text.place, message));
            return None;
        }
        let mut expanded = String::new();
        // For each byte of the expansion, the bytes that the user wrote for it.
        let mut origins: Vec<Range<usize>> = Vec::new();
        let mut copied = 0;
        for (Reference { range, .. }, body) in references.iter().zip(bodies) {
            expanded += &format!("{}(?:{body})", &regex[copied..range.start]);
            origins.extend((copied..range.start).map(|at| at..at + 1));
            origins.resize(expanded.len(), range.clone());
            copied = range.end;
        }
        expanded += &regex[copied..];
        origins.extend((copied..regex.len()).map(|at| at..at + 1));
        let parsed = Pattern::parse(&expanded, syntax).map_err(|error| {
            let start = origins.get(error.range.start).map_or(regex.len(), |origin| origin.start);
            let end = origins[error.range].last().map_or(start, |origin| origin.end);
            errors.push(syntax_error(text, start..end, &error.message));
        });
        Some((expanded, parsed.ok()?))
    }

    fn body(
        &self,
        used: &Reference<'_>,
        text: &Text,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<&str> {
        let error = |message| pointing(text, used.range.clone(), message);
        match self.find(used.name).map(|index| &self.entries[index].expansion) {
            Some(_) if used.in_class => errors.push(
                error(format!("`{}` cannot be used inside `[..]`", used.name))
                    .help(format!("write an alternative: `(?&{})|[..]`", used.name)),
            ),
            Some(Expansion::Ready(body)) => return Some(body),
            Some(_) => {}
            None if used.in_class => errors.push(
                error("a definition cannot be used inside `[..]`".to_owned())
                    .help("for these very characters, write `\\&`"),
            ),
            None => {
                let known: Vec<_> = self.entries.iter().map(|entry| entry.name.as_str()).collect();
                let error = error(format!("`{}` is not defined", used.name));
                errors.push(match crate::nearest(used.name, known.iter().copied()) {
                    Some(_) => suggest(error, used.name, &known, "definitions"),
                    None => error.help(format!("add `#[lexer(define({} = \"..\"))]`", used.name)),
                });
            }
        }
        None
    }
}

fn references(regex: &str) -> Vec<Reference<'_>> {
    let mut references = Vec::new();
    let (mut at, mut class_depth) = (0, 0_usize);
    while let Some(rest) = regex.as_bytes().get(at..).filter(|rest| !rest.is_empty()) {
        at += match rest {
            [b'\\', ..] => 2,
            // A `]` that comes first in a class is a member of it.
            [b'[', after @ ..] => {
                class_depth += 1;
                let negation = usize::from(after.starts_with(b"^"));
                1 + negation + usize::from(after[negation..].starts_with(b"]"))
            }
            [b']', ..] => {
                class_depth = class_depth.saturating_sub(1);
                1
            }
            [b'(', b'?', b'&', ..] => {
                let name = regex[at + 3..].split_once(')').map_or("", |(name, _)| name);
                if !name.is_empty() && name.chars().all(|c| c == '_' || c.is_alphanumeric()) {
                    let range = at..at + name.len() + "(?&)".len();
                    references.push(Reference { name, range, in_class: class_depth > 0 });
                }
                1
            }
            _ => 1,
        };
    }
    references
}

fn syntax_error(text: &Text, range: Range<usize>, message: &str) -> Diagnostic {
    let error = pointing(text, range, format!("invalid regex: {message}"));
    if message.starts_with("look-around") {
        error.help("to look ahead, use the options `followed_by` and `not_followed_by`")
    } else if message.contains("invalid UTF-8") {
        error.help("to scan input that is not UTF-8, add `#[lexer(bytes)]`")
    } else if message.starts_with("Unicode not allowed") {
        error.help("with `bytes`, put what is to match UTF-8 inside `(?u:..)`")
    } else {
        error
    }
}

/// Stable Rust cannot point inside a literal, so the message repeats the line with carets below.
fn pointing(text: &Text, range: Range<usize>, message: String) -> Diagnostic {
    let regex = text.to_regex();
    let line_start = regex[..range.start].rfind('\n').map_or(0, |at| at + 1);
    let line_end = regex[range.start..].find('\n').map_or(regex.len(), |at| range.start + at);
    let width = |range: Range<usize>| printable(&regex[range]).chars().count();
    let indent = " ".repeat(width(line_start..range.start));
    let carets = "^".repeat(width(range.start..range.end.min(line_end)).max(1));
    let line = printable(&regex[line_start..line_end]);
    Diagnostic::new(text.place, message).note(format!("{line}\n{indent}{carets}"))
}
