//! How tokens are numbered at run time.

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

    #[inline]
    pub fn variant(self) -> Option<usize> {
        self.0.checked_sub(Self::FIRST_VARIANT).map(usize::from)
    }
}
