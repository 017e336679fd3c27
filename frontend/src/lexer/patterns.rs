//! Turns a written rule's texts into patterns, and its mode names into numbers.

use derivant_automata_core::regular::{self, Case, Encoding, Pattern, Rank, Syntax};

use super::defines::Defines;
use super::rule::{Kind, WrittenRule};
use super::text::Text;
use super::{Header, Rule, Spelling, inheritance, modes};
use crate::Diagnostic;

/// `None` once a mistake in the rule has been reported.
pub fn resolve(
    written: &WrittenRule,
    header: &Header,
    defines: &Defines,
    errors: &mut Vec<Diagnostic>,
) -> Option<(Rule, regular::Rule)> {
    let errors_before = errors.len();
    let mut reader = Reader::new(written, header, defines, errors);
    let main = reader.main();
    let patterns = reader.around(main);
    let (mut modes, mode_change) = modes::resolve(&written.options, header, errors);
    let heirs = inheritance::heirs(header, &modes);
    modes.extend(heirs.keys());
    let patterns = patterns.filter(|_| errors.len() == errors_before && !written.is_flawed)?;
    let is_literal = written.kind == Kind::Token;
    let rule = Rule {
        place: written.text.place,
        label: written.label.clone(),
        produces: written.produces,
        spelling: match is_literal {
            true => Spelling::Literal(written.text.bytes.clone()),
            false => Spelling::Regex(written.text.shown()),
        },
        case: written.options.case,
        has_except: patterns.except.is_some(),
        is_lazy: patterns.pattern.is_lazy(),
        rank: Rank {
            priority: written.options.priority.unwrap_or(0),
            has_context: patterns.pattern.has_context(),
            is_literal,
        },
        modes,
        heirs,
        mode_change,
        callback: written.options.callback.clone(),
    };
    Some((rule, patterns))
}

pub fn syntax(written: &WrittenRule, header: &Header) -> Syntax {
    Syntax::new(header.encoding()).case(written.options.case)
}

/// A sound rule's context and `except`, around an empty pattern in place of its own.
pub fn surroundings(
    written: &WrittenRule,
    header: &Header,
    defines: &Defines,
) -> Option<regular::Rule> {
    let empty = Pattern::literal(b"", syntax(written, header)).ok();
    Reader::new(written, header, defines, &mut Vec::new()).around(empty)
}

struct Reader<'a> {
    written: &'a WrittenRule,
    encoding: Encoding,
    syntax: Syntax,
    defines: &'a Defines,
    errors: &'a mut Vec<Diagnostic>,
}

impl<'a> Reader<'a> {
    fn new(
        written: &'a WrittenRule,
        header: &Header,
        defines: &'a Defines,
        errors: &'a mut Vec<Diagnostic>,
    ) -> Self {
        Self {
            written,
            encoding: header.encoding(),
            syntax: syntax(written, header),
            defines,
            errors,
        }
    }

    /// Reads the options' patterns even with no `main`, so that their mistakes are reported too.
    fn around(&mut self, main: Option<Pattern>) -> Option<regular::Rule> {
        let options = &self.written.options;
        let followed_by = options.followed_by.as_ref().map(|text| self.followed_by(text));
        let not_followed_by = options.not_followed_by.as_ref().map(|t| self.not_followed_by(t));
        let except = match options.except.as_ref().map(|text| self.regex(text)) {
            Some(parsed) => Some(parsed?),
            None => None,
        };
        let mut pattern = main?;
        let excepts_empty = except.as_ref().is_some_and(|e| e.matches_empty() && !e.has_context());
        if pattern.matches_empty() && !excepts_empty {
            self.errors.push(self.matches_empty());
        }
        if let Some(context) = followed_by {
            pattern = pattern.followed_by(context?);
        }
        if let Some(context) = not_followed_by {
            pattern = pattern.not_followed_by(context?);
        }
        Some(regular::Rule { pattern, except })
    }

    fn main(&mut self) -> Option<Pattern> {
        let text = &self.written.text;
        if self.written.kind != Kind::Token {
            return self.regex(text);
        }
        if self.encoding == Encoding::Text && str::from_utf8(&text.bytes).is_err() {
            let error = Diagnostic::new(text.place, "this token is not UTF-8");
            self.errors.push(error.help("to scan input that is not UTF-8, add `#[lexer(bytes)]`"));
            return None;
        }
        if text.is_byte_string && self.written.options.case != Case::Exact {
            return Some(Pattern::literal_in_any_ascii_case(&text.bytes, self.encoding));
        }
        match Pattern::literal(&text.bytes, self.syntax) {
            Ok(pattern) => Some(pattern),
            Err(error) => {
                self.errors.push(Diagnostic::new(text.place, error.message));
                None
            }
        }
    }

    fn regex(&mut self, text: &Text) -> Option<Pattern> {
        self.defines.parse(text, self.syntax, self.errors)
    }

    fn followed_by(&mut self, text: &Text) -> Option<Pattern> {
        let context = self.regex(text)?;
        if context.matches_empty() && !context.has_context() {
            let message = "this `followed_by` matches the empty string, so it always holds";
            self.errors.push(Diagnostic::new(text.place, message));
        }
        Some(context)
    }

    fn not_followed_by(&mut self, text: &Text) -> Option<Pattern> {
        let context = self.regex(text)?;
        if !context.is_one_symbol() {
            let message = "`not_followed_by` takes one character or one class, such as `[.0-9]`";
            self.errors.push(Diagnostic::new(text.place, message).help(
                "for a longer context, add a rule with `followed_by`: it wins where that holds",
            ));
        }
        Some(context)
    }

    fn matches_empty(&self) -> Diagnostic {
        let WrittenRule { text, label, kind, .. } = self.written;
        let error = Diagnostic::new(text.place, format!("{label} matches the empty string"))
            .note("the scanner would find it again and again without moving on");
        match kind {
            Kind::Token => error,
            _ if text.bytes.contains(&b'*') => error.help("use `+` where it has `*`"),
            _ => error.help("make some part of it required"),
        }
    }
}
