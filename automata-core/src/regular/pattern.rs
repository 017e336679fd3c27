//! A regular expression, parsed by `regex-syntax` and reduced to sets of symbols.

use std::fmt;
use std::ops::Range;

use regex_syntax::ast::parse::Parser;
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Hir, HirKind};

use super::expr::{Expr, any_of, literal, symbols};
use super::{Direction, Encoding, Symbol, SymbolSet, anchors, ascii_case};

/// In which cases a pattern's letters match.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Case {
    /// As they are written.
    #[default]
    Exact,
    /// As under `(?i)`.
    Any,
    /// ASCII letters in both of their ASCII cases, and others as they are written.
    AnyAscii,
}

/// How to read a pattern's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Syntax {
    encoding: Encoding,
    case: Case,
}

impl Syntax {
    /// The `regex` crate's syntax, with `^` and `$` at lines. For bytes it starts as `(?-u)`.
    pub fn new(encoding: Encoding) -> Self {
        Self { encoding, case: Case::Exact }
    }

    /// Whether it starts as `(?i)`.
    #[must_use]
    pub fn ignore_case(self, ignore_case: bool) -> Self {
        self.case(if ignore_case { Case::Any } else { Case::Exact })
    }

    /// In which cases letters match.
    #[doc(hidden)]
    #[must_use]
    pub fn case(self, case: Case) -> Self {
        Self { case, ..self }
    }

    pub(super) fn parse(self, text: &str) -> Result<Hir, PatternError> {
        let mut ast =
            Parser::new().parse(text).map_err(|error| syntax_error(&error.into(), text))?;
        if self.case == Case::AnyAscii {
            ascii_case::fold(&mut ast);
        }
        TranslatorBuilder::new()
            .unicode(self.encoding == Encoding::Text)
            .utf8(self.encoding == Encoding::Text)
            .multi_line(true)
            .case_insensitive(self.case == Case::Any)
            .build()
            .translate(text, &ast)
            .map_err(|error| syntax_error(&error.into(), text))
    }
}

/// Why a text is no pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PatternError {
    /// What is wrong, in one line.
    pub message: String,
    /// The bytes of the text that are at fault.
    pub range: Range<usize>,
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at offset {}", self.message, self.range.start)
    }
}

impl std::error::Error for PatternError {}

/// A parsed regular expression.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pattern {
    pub(super) expr: Expr,
    pub(super) encoding: Encoding,
}

impl Pattern {
    /// Parses a pattern in the `regex` crate's syntax.
    pub fn parse(text: &str, syntax: Syntax) -> Result<Self, PatternError> {
        let encoding = syntax.encoding;
        let hir = syntax.parse(text)?;
        let expr = lower(&hir, encoding, &[]).map_err(|message| PatternError {
            message: message.to_owned(),
            range: 0..text.len(),
        })?;
        Ok(Self { expr, encoding })
    }

    /// The pattern that matches just `text`. For [`Encoding::Text`] that must be UTF-8.
    pub fn literal(text: &[u8], syntax: Syntax) -> Result<Self, PatternError> {
        let Syntax { encoding, case } = syntax;
        let escaped = match std::str::from_utf8(text) {
            Ok(_) if case == Case::Exact => {
                return Ok(Self { expr: literal(text, encoding), encoding });
            }
            Ok(_) if case == Case::AnyAscii => {
                return Ok(Self::literal_in_any_ascii_case(text, encoding));
            }
            Ok(text) if text.is_ascii() => regex_syntax::escape(text),
            Ok(text) => format!("(?u){}", regex_syntax::escape(text)),
            Err(_) => text.iter().map(|byte| format!("(?-u:\\x{byte:02X})")).collect(),
        };
        Self::parse(&escaped, syntax)
    }

    /// The pattern that matches `text` with its ASCII letters in either case.
    #[doc(hidden)]
    pub fn literal_in_any_ascii_case(text: &[u8], encoding: Encoding) -> Self {
        let either_case = |symbol: Symbol| {
            let cases = match u8::try_from(symbol) {
                Ok(byte) => {
                    [byte.to_ascii_lowercase(), byte.to_ascii_uppercase()].map(Symbol::from)
                }
                Err(_) => [symbol; 2],
            };
            Expr::Set(SymbolSet::new(cases.map(|case| (case, case))))
        };
        let symbols = symbols(text, encoding).into_iter().map(either_case);
        Self { expr: Expr::Concat(symbols.collect()), encoding }
    }

    /// This pattern, only where a match of `context` comes next.
    #[must_use]
    pub fn followed_by(self, context: Self) -> Self {
        self.then(Expr::look(Direction::Ahead, context.expr, true))
    }

    /// This pattern, only where no match of `context` comes next.
    #[must_use]
    pub fn not_followed_by(self, context: Self) -> Self {
        self.then(Expr::look(Direction::Ahead, context.expr, false))
    }

    pub(super) fn then(self, next: Expr) -> Self {
        Self { expr: Expr::Concat(vec![self.expr, next]), ..self }
    }

    /// Whether it has an anchor or trailing context.
    pub fn has_context(&self) -> bool {
        self.expr.any(&|expr| matches!(expr, Expr::Look { .. }))
    }

    /// Whether it has a lazy quantifier.
    pub fn is_lazy(&self) -> bool {
        self.expr.any(&|expr| matches!(expr, Expr::Repeat { greedy: false, .. }))
    }

    /// Whether it matches the empty string, supposing that its context holds.
    pub fn matches_empty(&self) -> bool {
        self.expr.is_nullable()
    }

    /// Whether every match is one symbol long, whatever stands around it.
    pub fn is_one_symbol(&self) -> bool {
        self.expr.is_one_symbol()
    }

    /// Whether it reads nothing but ASCII. Its context may look at more.
    #[doc(hidden)]
    pub fn is_ascii(&self) -> bool {
        let passes_ascii = |set: &SymbolSet| set.ranges().iter().any(|&(_, last)| last > 0x7F);
        !self.expr.any(&|expr| matches!(expr, Expr::Set(set) if passes_ascii(set)))
    }

    /// Every text that it could match in some context, or a few more.
    pub(super) fn without_context(&self) -> Self {
        let expr = if self.has_context() { self.expr.loosened() } else { self.expr.clone() };
        Self { expr, encoding: self.encoding }
    }

    /// The same texts, whichever of them a lazy quantifier would stop at.
    pub(super) fn without_preferences(&self) -> Self {
        Self { expr: self.expr.loosened(), encoding: self.encoding }
    }
}

fn syntax_error(error: &regex_syntax::Error, text: &str) -> PatternError {
    let range = |span: &regex_syntax::ast::Span| span.start.offset..span.end.offset;
    let (message, range) = match error {
        regex_syntax::Error::Parse(error) => (error.kind().to_string(), range(error.span())),
        regex_syntax::Error::Translate(error) => (error.kind().to_string(), range(error.span())),
        other => (other.to_string(), 0..text.len()),
    };
    PatternError { message, range }
}

/// A group whose name is among the `blocked` matches nothing.
pub(super) fn lower(
    hir: &Hir,
    encoding: Encoding,
    blocked: &[String],
) -> Result<Expr, &'static str> {
    let all = |parts: &[Hir]| -> Result<Vec<Expr>, &'static str> {
        parts.iter().map(|part| lower(part, encoding, blocked)).collect()
    };
    Ok(match hir.kind() {
        HirKind::Empty => Expr::Concat(Vec::new()),
        HirKind::Literal(text) => literal(&text.0, encoding),
        HirKind::Class(class) => any_of(class, encoding),
        HirKind::Look(look) => anchors::lower(*look, encoding)?,
        HirKind::Repetition(repeat) => Expr::Repeat {
            body: Box::new(lower(&repeat.sub, encoding, blocked)?),
            min: repeat.min,
            max: repeat.max,
            greedy: repeat.greedy,
        },
        HirKind::Capture(group) => match group.name.as_deref() {
            Some(name) if blocked.iter().any(|it| it == name) => Expr::Either(Vec::new()),
            _ => lower(&group.sub, encoding, blocked)?,
        },
        HirKind::Concat(parts) => Expr::Concat(all(parts)?),
        HirKind::Alternation(parts) => Expr::Either(all(parts)?),
    })
}
