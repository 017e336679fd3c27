//! A regular expression, parsed by `regex-syntax` and reduced to sets of symbols.

use std::fmt;
use std::ops::Range;

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use super::{Direction, Encoding, Symbol, SymbolSet, anchors};

/// How to read a pattern's text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Syntax {
    encoding: Encoding,
    ignore_case: bool,
}

impl Syntax {
    /// The `regex` crate's syntax, with `^` and `$` at lines. For bytes it starts as `(?-u)`.
    pub fn new(encoding: Encoding) -> Self {
        Self { encoding, ignore_case: false }
    }

    /// Whether it starts as `(?i)`.
    #[must_use]
    pub fn ignore_case(self, ignore_case: bool) -> Self {
        Self { ignore_case, ..self }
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

/// The parser limits nesting, so walks over this tree may recurse.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Expr {
    Set(SymbolSet),
    Concat(Vec<Expr>),
    Either(Vec<Expr>),
    Repeat {
        body: Box<Expr>,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    },
    /// Reads nothing, and goes on only if whether `probe` matches there equals `expected`.
    Look {
        direction: Direction,
        probe: Box<Expr>,
        expected: bool,
    },
}

impl Pattern {
    /// Parses a pattern in the `regex` crate's syntax.
    pub fn parse(text: &str, syntax: Syntax) -> Result<Self, PatternError> {
        let Syntax { encoding, ignore_case } = syntax;
        let hir = regex_syntax::ParserBuilder::new()
            .unicode(encoding == Encoding::Text)
            .utf8(encoding == Encoding::Text)
            .multi_line(true)
            .case_insensitive(ignore_case)
            .build()
            .parse(text)
            .map_err(|error| syntax_error(&error, text))?;
        let expr = lower(&hir, encoding).map_err(|message| PatternError {
            message: message.to_owned(),
            range: 0..text.len(),
        })?;
        Ok(Self { expr, encoding })
    }

    /// The pattern that matches just `text`. For [`Encoding::Text`] that must be UTF-8.
    pub fn literal(text: &[u8], syntax: Syntax) -> Result<Self, PatternError> {
        let Syntax { encoding, ignore_case } = syntax;
        let escaped = match std::str::from_utf8(text) {
            Ok(_) if !ignore_case => return Ok(Self { expr: literal(text, encoding), encoding }),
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

    fn then(self, next: Expr) -> Self {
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

impl Expr {
    pub(super) fn look(direction: Direction, probe: Self, expected: bool) -> Self {
        Self::Look { direction, probe: Box::new(probe), expected }
    }

    fn any(&self, wanted: &impl Fn(&Self) -> bool) -> bool {
        wanted(self)
            || match self {
                Self::Concat(parts) | Self::Either(parts) => parts.iter().any(|e| e.any(wanted)),
                Self::Repeat { body, .. } => body.any(wanted),
                Self::Set(_) | Self::Look { .. } => false,
            }
    }

    fn is_nullable(&self) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Concat(parts) => parts.iter().all(Self::is_nullable),
            Self::Either(parts) => parts.iter().any(Self::is_nullable),
            Self::Repeat { body, min, .. } => *min == 0 || body.is_nullable(),
            Self::Look { .. } => true,
        }
    }

    /// Whether `regex-syntax` would give it a shortest match, and one that is not empty. It gives
    /// none to whatever has an empty class in it.
    pub(super) fn surely_reads(&self) -> bool {
        let is_empty_class = |expr: &Self| match expr {
            Self::Set(set) => set.ranges().is_empty(),
            Self::Either(parts) => parts.is_empty(),
            _ => false,
        };
        !self.is_nullable() && !self.any(&is_empty_class)
    }

    fn is_one_symbol(&self) -> bool {
        match self {
            Self::Set(_) => true,
            Self::Concat(parts) => matches!(&parts[..], [only] if only.is_one_symbol()),
            Self::Either(parts) => parts.iter().all(Self::is_one_symbol),
            Self::Repeat { .. } | Self::Look { .. } => false,
        }
    }

    /// Without looks, and greedy throughout.
    fn loosened(&self) -> Self {
        match self {
            Self::Set(_) => self.clone(),
            Self::Concat(parts) => Self::Concat(parts.iter().map(Self::loosened).collect()),
            Self::Either(parts) => Self::Either(parts.iter().map(Self::loosened).collect()),
            &Self::Repeat { ref body, min, max, .. } => {
                Self::Repeat { body: Box::new(body.loosened()), min, max, greedy: true }
            }
            Self::Look { .. } => Self::Concat(Vec::new()),
        }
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

fn lower(hir: &Hir, encoding: Encoding) -> Result<Expr, &'static str> {
    let all = |parts: &[Hir]| -> Result<Vec<Expr>, &'static str> {
        parts.iter().map(|part| lower(part, encoding)).collect()
    };
    Ok(match hir.kind() {
        HirKind::Empty => Expr::Concat(Vec::new()),
        HirKind::Literal(text) => literal(&text.0, encoding),
        HirKind::Class(Class::Unicode(class)) if encoding == Encoding::Bytes => as_utf8(class),
        HirKind::Class(Class::Unicode(class)) => {
            Expr::Set(SymbolSet::new(class.iter().map(|r| (r.start().into(), r.end().into()))))
        }
        HirKind::Class(Class::Bytes(class)) => {
            Expr::Set(SymbolSet::new(class.iter().map(|r| (r.start().into(), r.end().into()))))
        }
        HirKind::Look(look) => anchors::lower(*look, encoding)?,
        HirKind::Repetition(repeat) => Expr::Repeat {
            body: Box::new(lower(&repeat.sub, encoding)?),
            min: repeat.min,
            max: repeat.max,
            greedy: repeat.greedy,
        },
        HirKind::Capture(group) => lower(&group.sub, encoding)?,
        HirKind::Concat(parts) => Expr::Concat(all(parts)?),
        HirKind::Alternation(parts) => Expr::Either(all(parts)?),
    })
}

pub(super) fn literal(text: &[u8], encoding: Encoding) -> Expr {
    let symbols = symbols(text, encoding).into_iter();
    Expr::Concat(symbols.map(|symbol| Expr::Set(SymbolSet::single(symbol))).collect())
}

fn symbols(mut text: &[u8], encoding: Encoding) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    while let Some((symbol, length)) = encoding.first(text) {
        symbols.push(symbol);
        text = &text[length..];
    }
    symbols
}

fn as_utf8(class: &ClassUnicode) -> Expr {
    let bytes = |range: &regex_syntax::utf8::Utf8Range| {
        Expr::Set(SymbolSet::new([(Symbol::from(range.start), Symbol::from(range.end))]))
    };
    let sequences = class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
    Expr::Either(
        sequences.map(|s| Expr::Concat(s.as_slice().iter().map(bytes).collect())).collect(),
    )
}
