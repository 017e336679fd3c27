//! The rules as a printer follows them. Tokens are numbered as the lexer's variants, and the variants
//! of all rule types are numbered in one row.

use derivant_base::layout::Mark;
use derivant_base::recogniser::{Level, Side};

use super::style::Style;

pub struct Tables {
    pub tokens: &'static [Token],
    pub variants: &'static [Variant],
    pub steps: &'static [Step],
    pub has_layout: bool,
    /// Whether any field takes trailing trivia.
    pub has_trailing: bool,
}

pub struct Token {
    /// Those of its `#[token]` attributes.
    pub texts: &'static [&'static str],
    pub has_regex: bool,
    /// That of its first text.
    pub style: Style,
    /// The token that it is a soft keyword of.
    pub soft: Option<u16>,
    /// Whether the scanner may yield it for a blank: it is trivia, or the layout's.
    pub is_filler: bool,
    /// Whether a space can be passed over in a mode before it, and in one after it.
    pub blanks: [bool; 2],
}

pub struct Variant {
    pub name: &'static str,
    pub fields: &'static [Field],
    pub has_trivia: bool,
    /// Where the steps of its rules begin. An error variant has none.
    pub start: Option<u32>,
    /// Its kind of expression. Levels are compared only within one.
    pub family: Option<u16>,
    /// The nodes that put one of its type in brackets, outermost first: each variant, and its field.
    pub brackets: &'static [(u16, u16)],
}

pub struct Field {
    pub name: &'static str,
    /// All that can fill it.
    pub tokens: &'static [u16],
    pub trivia: Option<Side>,
}

#[derive(Clone, Copy)]
pub enum Step {
    /// A token that is dropped, with its style if the rule gives it another.
    Token(u16, Option<Style>),
    Layout(Mark),
    /// Takes the next element of a field.
    Take(u16, Taken),
    /// The group that makes this field `Some`.
    Opening(u16),
    /// The first way is tried first.
    Split(Way, Way),
    Jump(u32),
    List(ListMark),
    /// The end of a rule, with its precedence.
    Done(Option<Rank>),
}

#[derive(Clone, Copy)]
pub enum Taken {
    /// The field says only that this token is there.
    Flag(u16, Option<Style>),
    /// One of these tokens. If it is `true`, the field has others elsewhere.
    Text(&'static [u16], bool),
    Layout(Mark),
    Node(Option<&'static Cut>),
    /// The text of a rule type that is not the field's own.
    Phrase,
}

/// Where a split leads.
#[derive(Clone, Copy)]
pub struct Way {
    pub at: u32,
    pub needs: Needs,
}

/// What the rest of a rule asks of a node. The masks have a bit for each of the first 32 fields.
#[derive(Clone, Copy)]
pub struct Needs {
    /// The fields that can be taken.
    pub may: u32,
    /// Those that have to be.
    pub must: u32,
}

/// Of a list whose elements may have lines of their own.
#[derive(Clone, Copy)]
pub enum ListMark {
    Open,
    /// If it is `true`, a space sets the element apart from the one before.
    Element(bool),
    /// A node after the list, that goes with its elements.
    Sequel,
    Close,
}

#[derive(Clone, Copy)]
pub struct Rank {
    pub level: Level,
    /// The loosest level that its last operand takes in.
    pub floor: Level,
    pub may_chain: bool,
}

/// What `@` and `-` leave out.
pub struct Cut {
    pub below: Level,
    pub without: &'static [u16],
}

impl Token {
    /// The style of a field's `text` that is taken as this token.
    #[inline]
    pub(super) fn style_of(&self, text: &str) -> Style {
        if self.has_regex { Style::of_match(text) } else { Style::of(text) }
    }
}

impl Needs {
    /// Whether just the fields that have a bit in `pending` can be taken.
    #[inline]
    pub(super) fn allow(self, pending: u32) -> bool {
        pending & !self.may == 0 && self.must & !pending == 0
    }
}

impl Tables {
    #[inline]
    pub(super) fn token(&self, token: u16) -> &'static Token {
        &self.tokens[usize::from(token)]
    }

    #[inline]
    pub(super) fn variant(&self, variant: u16) -> &'static Variant {
        &self.variants[usize::from(variant)]
    }

    #[inline]
    pub(super) fn step(&self, at: u32) -> &'static Step {
        &self.steps[at as usize]
    }

    /// Whether `text` is a spelling of one of `tokens`.
    pub(super) fn spells_one_of(&self, text: &str, tokens: &[u16]) -> bool {
        let mut spellings = tokens.iter().flat_map(|&token| self.token(token).texts);
        spellings.any(|own| own.eq_ignore_ascii_case(text))
    }

    /// Whether `token` is taken as one of `wanted`.
    pub(super) fn is_among(&self, token: u16, wanted: &[u16]) -> bool {
        wanted.contains(&token) || self.token(token).soft.is_some_and(|name| wanted.contains(&name))
    }
}

impl Variant {
    #[inline]
    pub(super) fn field(&self, field: u16) -> &'static Field {
        &self.fields[usize::from(field)]
    }
}
