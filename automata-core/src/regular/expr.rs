//! The tree of a pattern, whose leaves are sets of symbols.

use regex_syntax::hir::{Class, ClassUnicode};
use regex_syntax::utf8::Utf8Sequences;

use super::{Encoding, Symbol, SymbolSet};

/// Which side of a position a test looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// The one symbol before it.
    Behind,
    /// Any prefix of the text after it.
    Ahead,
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

impl Expr {
    pub(super) fn look(direction: Direction, probe: Self, expected: bool) -> Self {
        Self::Look { direction, probe: Box::new(probe), expected }
    }

    pub(super) fn any(&self, wanted: &impl Fn(&Self) -> bool) -> bool {
        wanted(self)
            || match self {
                Self::Concat(parts) | Self::Either(parts) => parts.iter().any(|e| e.any(wanted)),
                Self::Repeat { body, .. } => body.any(wanted),
                Self::Set(_) | Self::Look { .. } => false,
            }
    }

    pub(super) fn is_nullable(&self) -> bool {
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

    pub(super) fn is_one_symbol(&self) -> bool {
        match self {
            Self::Set(_) => true,
            Self::Concat(parts) => matches!(&parts[..], [only] if only.is_one_symbol()),
            Self::Either(parts) => parts.iter().all(Self::is_one_symbol),
            Self::Repeat { .. } | Self::Look { .. } => false,
        }
    }

    /// Without looks, and greedy throughout.
    pub(super) fn loosened(&self) -> Self {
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

pub(super) fn literal(text: &[u8], encoding: Encoding) -> Expr {
    let symbols = symbols(text, encoding).into_iter();
    Expr::Concat(symbols.map(|symbol| Expr::Set(SymbolSet::single(symbol))).collect())
}

pub(super) fn symbols(mut text: &[u8], encoding: Encoding) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    while let Some((symbol, length)) = encoding.first(text) {
        symbols.push(symbol);
        text = &text[length..];
    }
    symbols
}

pub(super) fn any_of(class: &Class, encoding: Encoding) -> Expr {
    match class {
        Class::Unicode(class) if encoding == Encoding::Bytes => as_utf8(class),
        Class::Unicode(class) => {
            Expr::Set(SymbolSet::new(class.iter().map(|r| (r.start().into(), r.end().into()))))
        }
        Class::Bytes(class) => {
            Expr::Set(SymbolSet::new(class.iter().map(|r| (r.start().into(), r.end().into()))))
        }
    }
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
