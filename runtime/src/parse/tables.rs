//! A grammar as a small program. It makes the same decisions as the generated parser.

/// A kind of token: the end of input, a lexer's error, and then the token enum's variants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Kind(pub u16);

impl Kind {
    pub const END: Self = Self(0);
    pub const INVALID: Self = Self(1);
    const FIRST_VARIANT: u16 = 2;

    #[inline(always)]
    pub fn of_variant(index: u16) -> Self {
        Self(index + Self::FIRST_VARIANT)
    }
}

pub struct Tables {
    /// It starts at the first. Generated code is shorter with plain numbers in the operands.
    pub ops: &'static [Op],
    /// Sets of kinds, a bit for each.
    pub sets: &'static [&'static [u8]],
    /// One for each variant of the token enum.
    pub tokens: &'static [TokenInfo],
    /// What `#[grammar(name = "..")]` calls some rule types.
    pub names: &'static [&'static str],
    /// Where each rule type with an error variant starts.
    pub replaceable: &'static [u32],
    /// The most tokens that any decision looks at.
    pub lookahead: usize,
}

#[derive(PartialEq, Eq)]
pub struct TokenInfo {
    pub label: &'static str,
    pub variant: Option<&'static str>,
    pub text: Option<&'static str>,
    pub bracket: Option<Bracket>,
}

/// Each holds the opening character of its pair.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bracket {
    Open(char),
    Close(char),
}

#[derive(Clone, Copy)]
pub enum Op {
    /// Take a token of this kind.
    Match(u16, Role),
    /// A decision follows. The address is its branch with the shortest match.
    Decide(u32),
    /// If the token this far ahead is in this set, go to this address.
    If(u8, u16, u32),
    Jump(u32),
    Fail,
    /// Run a part of the same rule.
    Enter(u32),
    /// Run a rule, with this floor.
    Call(u32, u16),
    Return,
    /// The rule being run has this name.
    Name(u16),
    /// An operator of this level is next: go to this address if it is below the floor.
    Rank(u16, u32),
    /// An operator of this level may not come next.
    Bar(u16),
    /// Start the unit with this number.
    Begin(u32, Unit),
    End(Unit),
}

/// What recovery may assume about a token that is missing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Essential,
    /// It only separates the elements of a list, or ends its rule.
    Punctuation,
}

/// A part of the tree that recovery can give up.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    /// Its error variant takes its place.
    Replaced,
    /// It is left out of its list.
    Entry,
    /// It is left out of its list, unless it is inside a `Replaced` unit.
    Element,
}

/// The level that no operator has.
pub const NO_LEVEL: u16 = u16::MAX;

static END_OF_INPUT: TokenInfo =
    TokenInfo { label: "end of input", variant: None, text: None, bracket: None };

impl Tables {
    pub(super) fn set_has(&self, set: u16, kind: Kind) -> bool {
        let (set, byte) = (self.sets[usize::from(set)], usize::from(kind.0 / 8));
        byte < set.len() && set[byte] & (1 << (kind.0 % 8)) != 0
    }

    /// The kinds of the token enum's variants.
    pub(super) fn kinds(&self) -> impl Iterator<Item = Kind> + use<> {
        (0..self.tokens.len() as u16).map(Kind::of_variant)
    }

    pub(super) fn token(&self, kind: Kind) -> &'static TokenInfo {
        kind.0
            .checked_sub(Kind::FIRST_VARIANT)
            .map_or(&END_OF_INPUT, |index| &self.tokens[usize::from(index)])
    }
}
