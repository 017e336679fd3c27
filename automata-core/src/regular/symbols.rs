//! What an automaton reads: characters or bytes, alone, in sets and in strings.

use std::fmt;

/// A Unicode scalar value or a byte, according to the [`Encoding`].
pub type Symbol = u32;

const LAST_BEFORE_SURROGATES: Symbol = 0xD7FF;
const LAST_SURROGATE: Symbol = 0xDFFF;

/// How input is cut into symbols.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Encoding {
    /// UTF-8, a character at a time.
    Text,
    /// A byte at a time.
    Bytes,
}

impl Encoding {
    /// The highest symbol.
    pub fn last_symbol(self) -> Symbol {
        match self {
            Self::Text => char::MAX.into(),
            Self::Bytes => u8::MAX.into(),
        }
    }

    /// The first symbol of `input` and its length. In text, a stray byte reads as U+FFFD.
    pub fn first(self, input: &[u8]) -> Option<(Symbol, usize)> {
        let &byte = input.first()?;
        if self == Self::Bytes || byte.is_ascii() {
            return Some((byte.into(), 1));
        }
        let chunk = input[..input.len().min(4)].utf8_chunks().next()?;
        Some(match chunk.valid().chars().next() {
            Some(c) => (c.into(), c.len_utf8()),
            None => (char::REPLACEMENT_CHARACTER.into(), 1),
        })
    }

    /// The last symbol of `input`.
    pub fn last(self, input: &[u8]) -> Option<Symbol> {
        let start = input.iter().rposition(|byte| self == Self::Bytes || byte & 0xC0 != 0x80)?;
        self.first(&input[start..]).map(|(symbol, _)| symbol)
    }
}

/// A set of symbols, as sorted inclusive ranges that do not touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct SymbolSet {
    ranges: Vec<(Symbol, Symbol)>,
}

impl SymbolSet {
    /// The union of inclusive ranges, given in any order.
    pub fn new(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> Self {
        let mut given: Vec<_> = ranges.into_iter().collect();
        given.sort_unstable();
        let mut ranges: Vec<(Symbol, Symbol)> = Vec::with_capacity(given.len());
        for (first, last) in given {
            // Surrogates are no characters. Tied to their neighbour, they never form a class.
            let last = if last == LAST_BEFORE_SURROGATES { LAST_SURROGATE } else { last };
            match ranges.last_mut() {
                Some(previous) if first <= previous.1 + 1 => previous.1 = previous.1.max(last),
                _ => ranges.push((first, last)),
            }
        }
        Self { ranges }
    }

    /// The set of one symbol.
    pub fn single(symbol: Symbol) -> Self {
        Self::new([(symbol, symbol)])
    }

    /// Its inclusive ranges, in order.
    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.ranges
    }

    /// Whether it holds `symbol`.
    pub fn contains(&self, symbol: Symbol) -> bool {
        let index = self.ranges.partition_point(|&(_, last)| last < symbol);
        self.ranges.get(index).is_some_and(|&(first, _)| first <= symbol)
    }

    /// All the other symbols of the encoding.
    pub fn complement(&self, encoding: Encoding) -> Self {
        let mut gaps = Vec::new();
        let mut next = 0;
        for &(first, last) in self.ranges.iter().chain([&(encoding.last_symbol() + 1, 0)]) {
            if next < first {
                gaps.push((next, first - 1));
            }
            next = last + 1;
        }
        Self::new(gaps)
    }

    /// The set as a pattern would spell it: `a`, `[0-9a-f]`, `[^\n]`. A long list ends in `…`.
    pub fn label(&self, encoding: Encoding) -> String {
        const MOST_RANGES: usize = 8;
        let complement = self.complement(encoding);
        let (open, ranges) = match self.ranges[..] {
            [(first, last)] if first == last => return spell(first, encoding),
            _ if complement.ranges.is_empty() => return "any".to_owned(),
            _ if complement.ranges.len() < self.ranges.len() => ("[^", &complement.ranges),
            _ => ("[", &self.ranges),
        };
        let member = |symbol| match spell(symbol, encoding) {
            special if ["]", "[", "-", "^"].contains(&special.as_str()) => format!("\\{special}"),
            plain => plain,
        };
        let range = |&(first, last): &(Symbol, Symbol)| match last - first {
            0 => member(first),
            1 => member(first) + &member(last),
            _ => format!("{}-{}", member(first), member(last)),
        };
        let listed: String = ranges.iter().take(MOST_RANGES).map(range).collect();
        format!("{open}{listed}{}]", if ranges.len() > MOST_RANGES { "…" } else { "" })
    }
}

fn spell(symbol: Symbol, encoding: Encoding) -> String {
    match char::from_u32(symbol) {
        Some(c @ ('\n' | '\r' | '\t' | '\\')) => c.escape_default().to_string(),
        Some(c) if c.is_ascii_graphic() => c.to_string(),
        Some(c) if encoding == Encoding::Text && c.is_alphanumeric() => c.to_string(),
        _ if symbol <= 0xFF => format!("\\x{symbol:02X}"),
        _ => format!("\\u{{{symbol:X}}}"),
    }
}

/// A string of symbols. It displays with control characters and bytes above 127 escaped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    pub(super) symbols: Vec<Symbol>,
    pub(super) encoding: Encoding,
}

impl Word {
    /// Its symbols.
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// The input that reads as this word.
    pub fn to_bytes(&self) -> Vec<u8> {
        match self.encoding {
            Encoding::Text => self.chars().collect::<String>().into_bytes(),
            Encoding::Bytes => self.symbols.iter().map(|&symbol| symbol as u8).collect(),
        }
    }

    fn chars(&self) -> impl Iterator<Item = char> {
        self.symbols.iter().filter_map(|&symbol| char::from_u32(symbol))
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.chars().try_for_each(|c| match c {
            ' '..='~' => write!(f, "{c}"),
            _ if self.encoding == Encoding::Text && !c.is_ascii() => {
                write!(f, "{}", c.escape_debug())
            }
            _ => f.write_str(&spell(c.into(), self.encoding)),
        })
    }
}
