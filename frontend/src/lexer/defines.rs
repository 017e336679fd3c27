//! `define(name = "regex")`, and the `(?&name)` that stands for it in other patterns.
//!
//! A definition is a pattern of its own. It is put in a form that is read the same way wherever it
//! stands, and only then copied into its users.

use std::borrow::Cow;
use std::ops::Range;

use derivant_automata_core::regular::{Encoding, Pattern, Syntax};
use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::Header;
use super::outline::{Outline, Part, PartKind, range_of};
use super::text::Text;
use crate::{Diagnostic, Place};
use derivant_base::text::printable;

/// Definitions that use each other twice double in length at every level.
const LONGEST_EXPANSION: usize = 1 << 18;

pub struct Defines {
    entries: Vec<Entry>,
    encoding: Encoding,
}

struct Entry {
    name: String,
    place: Place,
    expansion: Expansion,
}

enum Expansion {
    Pending(Written),
    Ready(String),
    /// Its mistake has been reported.
    Broken,
}

/// A regex as the user wrote it.
struct Written {
    source: String,
    outline: Outline,
    place: Place,
}

/// A regex that needs no definitions.
#[derive(Default)]
struct Expanded {
    source: String,
    /// For each byte of `source`, the bytes that the user wrote for it.
    origins: Vec<Range<usize>>,
}

/// A sound regex with its definitions written out.
pub struct WrittenOut {
    written: Written,
    expanded: Expanded,
}

impl Defines {
    /// Expands each definition once those that it uses are ready. What is left over is cyclic.
    pub fn check(written: &[(Ident, Text)], header: &Header, errors: &mut Vec<Diagnostic>) -> Self {
        let encoding = header.encoding();
        let mut entries = Vec::new();
        for (name, text) in written {
            let expansion =
                Written::read(text, encoding, errors).map_or(Expansion::Broken, Expansion::Pending);
            entries.push(Entry { name: name.unraw().to_string(), place: text.place, expansion });
        }
        let mut defines = Self { entries, encoding };
        for index in 0..defines.entries.len() {
            defines.expand_with_dependencies(index, errors);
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
        let written = Written::read(text, self.encoding, errors)?;
        self.expand(&written, errors)?.parse(&written, syntax, errors)
    }

    /// `None` if the regex has a mistake, which [`parse`](Self::parse) reports.
    pub fn written_out(&self, text: &Text) -> Option<WrittenOut> {
        let written = Written::read(text, self.encoding, &mut Vec::new())?;
        let expanded = self.expand(&written, &mut Vec::new())?;
        Some(WrittenOut { written, expanded })
    }

    fn expand_with_dependencies(&mut self, root: usize, errors: &mut Vec<Diagnostic>) {
        let mut path = vec![root];
        while let Some(&index) = path.last() {
            let Expansion::Pending(written) = &self.entries[index].expansion else {
                path.pop();
                continue;
            };
            self.entries[index].expansion = match self.first_pending_dependency(written) {
                Some(next) if path.contains(&next) => {
                    errors.push(self.cycle(&path, next));
                    Expansion::Broken
                }
                Some(next) => {
                    path.push(next);
                    continue;
                }
                None => self.sealed(written, errors).map_or(Expansion::Broken, Expansion::Ready),
            };
        }
    }

    fn first_pending_dependency(&self, written: &Written) -> Option<usize> {
        let mut used = written.outline.parts.iter().filter_map(|part| match &part.kind {
            PartKind::Reference(name) => self.find(name),
            _ => None,
        });
        used.find(|&used| matches!(self.entries[used].expansion, Expansion::Pending(_)))
    }

    /// A definition as one group, which no flag but `(?i)` enters and no comment leaves.
    fn sealed(&self, written: &Written, errors: &mut Vec<Diagnostic>) -> Option<String> {
        let expanded = self.expand(written, errors)?;
        expanded.parse(written, Syntax::new(self.encoding), errors)?;
        let end_of_comment = if written.outline.ends_in_comment { "\n" } else { "" };
        let flags = match self.encoding {
            Encoding::Text => "mu-sxRU",
            Encoding::Bytes => "m-usxRU",
        };
        Some(format!("(?{flags}:{}{end_of_comment})", expanded.source))
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.entries.iter().position(|entry| entry.name == name)
    }

    fn cycle(&self, path: &[usize], first: usize) -> Diagnostic {
        let cycle = path.iter().skip_while(|&&index| index != first).chain([&first]);
        let names: Vec<_> = cycle.map(|&index| self.entries[index].name.as_str()).collect();
        let message =
            format!("`{}` is defined in terms of itself: {}", names[0], names.join(" → "));
        Diagnostic::new(self.entries[first].place, message)
            .help("a regex cannot nest: use `*` or `+` to repeat, and modes or a grammar to nest")
    }

    fn expand(&self, written: &Written, errors: &mut Vec<Diagnostic>) -> Option<Expanded> {
        let mut replacements = Vec::new();
        for Part { range, kind } in &written.outline.parts {
            replacements.push(match kind {
                PartKind::Reference(name) => self.body(name, range, written, errors).map(Cow::from),
                PartKind::ReferenceInClass(name) => {
                    errors.push(self.used_in_class(name, range, written));
                    None
                }
                // Under `(?u)`, `\xNN` would be a character.
                PartKind::RawBytes => {
                    Some(format!("(?-u:{})", &written.source[range.clone()]).into())
                }
                // Nothing is captured, and two uses of one definition would repeat the name.
                PartKind::GroupName => Some("(".into()),
            });
        }
        let replacements: Vec<_> = replacements.into_iter().collect::<Option<_>>()?;
        if replacements.iter().map(|it| it.len()).sum::<usize>() > LONGEST_EXPANSION {
            let message = format!("this pattern expands to more than {LONGEST_EXPANSION} bytes");
            errors.push(Diagnostic::new(written.place, message));
            return None;
        }
        let mut expanded = Expanded::default();
        let mut copied = 0;
        for (Part { range, .. }, replacement) in written.outline.parts.iter().zip(replacements) {
            expanded.copy(written, copied..range.start);
            expanded.source += &replacement;
            expanded.origins.resize(expanded.source.len(), range.clone());
            copied = range.end;
        }
        expanded.copy(written, copied..written.source.len());
        Some(expanded)
    }

    fn body(
        &self,
        name: &str,
        range: &Range<usize>,
        user: &Written,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<&str> {
        let Some(index) = self.find(name) else {
            let known: Vec<_> = self.entries.iter().map(|entry| entry.name.as_str()).collect();
            let error = user.pointing(range.clone(), format!("`{name}` is not defined"));
            errors.push(match crate::nearest(name, known.iter().copied()) {
                Some(near) => error.help(format!("did you mean `{near}`?")),
                None => error.help(format!("add `#[lexer(define({name} = \"..\"))]`")),
            });
            return None;
        };
        match &self.entries[index].expansion {
            Expansion::Ready(body) => Some(body),
            Expansion::Pending(_) | Expansion::Broken => None,
        }
    }

    fn used_in_class(&self, name: &str, range: &Range<usize>, user: &Written) -> Diagnostic {
        let error =
            |what| user.pointing(range.clone(), format!("{what} cannot be used inside `[..]`"));
        match self.find(name) {
            Some(_) => {
                error(format!("`{name}`")).help(format!("write an alternative: `(?&{name})|[..]`"))
            }
            None => error("a definition".to_owned()).help("for these very characters, write `\\&`"),
        }
    }
}

impl WrittenOut {
    pub fn source(&self) -> &str {
        &self.expanded.source
    }

    /// A message that marks what the user wrote for this range of the source.
    pub fn pointing(&self, range: Range<usize>, message: String) -> Diagnostic {
        let spaces = range.len() - self.source()[range.clone()].trim_start().len();
        let origin = self.expanded.origin(&self.written, range.start + spaces..range.end);
        self.written.pointing(origin, message)
    }
}

impl Expanded {
    fn origin(&self, written: &Written, range: Range<usize>) -> Range<usize> {
        let first = self.origins.get(range.start);
        let start = first.map_or(written.source.len(), |origin| origin.start);
        let end = self.origins[range].last().map_or(start, |origin| origin.end);
        start..end
    }

    fn copy(&mut self, written: &Written, range: Range<usize>) {
        self.source += &written.source[range.clone()];
        self.origins.extend(range.map(|at| at..at + 1));
    }

    fn parse(
        &self,
        written: &Written,
        syntax: Syntax,
        errors: &mut Vec<Diagnostic>,
    ) -> Option<Pattern> {
        match Pattern::parse(&self.source, syntax) {
            Ok(pattern) => Some(pattern),
            Err(error) => {
                errors
                    .push(written.syntax_error(self.origin(written, error.range), &error.message));
                None
            }
        }
    }
}

impl Written {
    fn read(text: &Text, encoding: Encoding, errors: &mut Vec<Diagnostic>) -> Option<Self> {
        let regex = text.to_regex(encoding);
        let outline = Outline::of(&regex);
        let written = Self { source: regex.source, outline: Outline::default(), place: text.place };
        match outline {
            Ok(outline) => Some(Self { outline, ..written }),
            Err(error) => {
                errors
                    .push(written.syntax_error(range_of(error.span()), &error.kind().to_string()));
                None
            }
        }
    }

    fn syntax_error(&self, range: Range<usize>, message: &str) -> Diagnostic {
        let error = self.pointing(range, format!("invalid regex: {message}"));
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
    fn pointing(&self, range: Range<usize>, message: String) -> Diagnostic {
        let regex = &self.source;
        let line_start = regex[..range.start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = regex[range.start..].find('\n').map_or(regex.len(), |at| range.start + at);
        let width = |range: Range<usize>| printable(&regex[range]).chars().count();
        let indent = " ".repeat(width(line_start..range.start));
        let carets = "^".repeat(width(range.start..range.end.min(line_end)).max(1));
        let line = printable(&regex[line_start..line_end]);
        Diagnostic::new(self.place, message).note(format!("{line}\n{indent}{carets}"))
    }
}
