//! A grammar as data: the recogniser's program, and the names that messages need.

use derivant_base::layout::{Duty, Item};
use derivant_base::recogniser::{Address, Kind, Level, Program};

pub struct Tables {
    pub program: Program<'static>,
    /// One for each variant of the token enum.
    pub tokens: &'static [TokenInfo],
    /// Where each rule type with a `#[grammar(name = "..")]` starts, and that name.
    pub names: &'static [(Address, &'static str)],
    /// Where each rule type with an error variant starts.
    pub replaceable: &'static [Address],
    pub claims: Claims,
    /// Each variant's [`Duty`], if the lexer has a layout.
    pub duties: &'static [u8],
    pub openings: &'static [Opening],
}

/// A text that begins a string or a comment.
pub struct Opening {
    pub text: &'static str,
    /// The variant that it begins. `None` for a comment.
    pub token: Option<u16>,
}

/// Whether fields ask for trivia.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Claims {
    None,
    Apart,
    /// A node may ask for the same as one inside it.
    Nested,
}

#[derive(PartialEq, Eq)]
pub struct TokenInfo {
    pub label: &'static str,
    pub variant: Option<&'static str>,
    pub text: Option<&'static str>,
    /// The variant that it is a soft keyword of.
    pub soft: Option<u16>,
    pub is_layout: bool,
}

/// Each holds the opening character of its pair.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bracket {
    Open(u8),
    Close(u8),
}

impl Bracket {
    pub(super) fn of(byte: u8) -> Option<Self> {
        match byte {
            b'(' | b'[' | b'{' => Some(Self::Open(byte)),
            b')' => Some(Self::Close(b'(')),
            b']' => Some(Self::Close(b'[')),
            b'}' => Some(Self::Close(b'{')),
            _ => None,
        }
    }
}

/// The level that no operator has.
pub const NO_LEVEL: u16 = Level::NONE.0;

static END_OF_INPUT: TokenInfo =
    TokenInfo { label: "end of input", variant: None, text: None, soft: None, is_layout: false };

impl TokenInfo {
    #[inline]
    pub(super) fn of(tokens: &'static [Self], kind: Kind) -> &'static Self {
        kind.variant().map_or(&END_OF_INPUT, |index| &tokens[index])
    }

    /// Whether it is a keyword.
    pub(super) fn is_word(&self) -> bool {
        self.text.is_some_and(|text| text.starts_with(char::is_alphabetic))
    }

    /// A token with one bracket in its text, such as `(`, `${` or `|]`, is that bracket to recovery.
    pub(super) fn bracket(&self) -> Option<Bracket> {
        let mut brackets = self.text?.bytes().filter_map(Bracket::of);
        brackets.next().filter(|_| brackets.next().is_none())
    }
}

impl Tables {
    pub(super) fn has_nested_claims(&self) -> bool {
        self.claims == Claims::Nested
    }

    /// The kinds of the token enum's variants.
    pub(super) fn kinds(&self) -> impl Iterator<Item = Kind> + use<> {
        (0..self.tokens.len() as u16).map(Kind::of_variant)
    }

    #[inline]
    pub(super) fn token(&self, kind: Kind) -> &'static TokenInfo {
        TokenInfo::of(self.tokens, kind)
    }

    /// The opening that `text` begins with.
    pub(super) fn opening(&self, text: &[u8]) -> Option<&'static Opening> {
        self.openings.iter().find(|opening| text.starts_with(opening.text.as_bytes()))
    }

    pub(super) fn duty(&self, kind: Kind) -> Duty {
        let code = kind.variant().and_then(|variant| self.duties.get(variant));
        code.map_or(Duty { mark: None, item: Item::Error }, |&code| Duty::decode(code))
    }

    pub(super) fn name(&self, entry: Address) -> Option<&'static str> {
        self.names.iter().find(|&&(named, _)| named == entry).map(|&(_, name)| name)
    }
}
