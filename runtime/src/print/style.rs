//! Where a person puts a space between two tokens.

/// What a token is to its neighbours.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// A name, a number or a string.
    Value,
    Word,
    Operator,
    Prefix,
    Postfix,
    /// A value such as `!r` or `:8`, which qualifies the one before it.
    Qualifier,
    /// `(` or `[`, which cling to a value before them.
    Open,
    /// Any other bracket that opens.
    OpenApart,
    Close,
    /// Braces around statements, with spaces inside.
    OpenBlock,
    CloseBlock,
    /// `,`, `;` or `:`.
    Separator,
    /// `.` or `::`.
    Joint,
    /// White space itself.
    Blank,
}

/// Where something stands in the innermost node that has more than it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edge {
    First,
    Inside,
    Last,
}

impl Edge {
    /// That of a part of a node which stands at `self`.
    #[inline]
    pub(super) fn of_part(self, is_first: bool, is_last: bool) -> Self {
        match (is_first, is_last) {
            (true, true) => self,
            (true, false) => Self::First,
            (false, true) => Self::Last,
            (false, false) => Self::Inside,
        }
    }
}

impl Style {
    /// Of a token that is always written alike.
    #[inline]
    pub const fn of(text: &str) -> Self {
        match text.as_bytes() {
            [b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_', ..] => Self::Word,
            [b'(' | b'['] => Self::Open,
            [b',' | b';' | b':'] => Self::Separator,
            [b'.'] | b"::" | b"?." => Self::Joint,
            [b' ' | b'\t' | b'\r' | b'\n', ..] => Self::Blank,
            [b'(' | b'[' | b'{', .., b')' | b']' | b'}'] => Self::Value,
            b"{{" | b"{%" => Self::OpenBlock,
            b"}}" | b"%}" => Self::CloseBlock,
            [.., b'(' | b'[' | b'{'] => Self::OpenApart,
            [.., b')' | b']' | b'}'] => Self::Close,
            _ => Self::Operator,
        }
    }

    /// Of a text that a regex has matched.
    #[inline]
    pub(super) fn of_match(text: &str) -> Self {
        match text.as_bytes() {
            bytes
                if bytes
                    .iter()
                    .all(|byte| byte.is_ascii_punctuation() && !b"_\"'`?$".contains(byte)) =>
            {
                Self::of(text)
            }
            [b'!' | b':', ..] => Self::Qualifier,
            _ => Self::Value,
        }
    }

    #[inline]
    pub(super) fn at(self, edge: Edge) -> Self {
        match (self, edge) {
            (Self::Operator, Edge::First) => Self::Prefix,
            (Self::Operator, Edge::Last) => Self::Postfix,
            _ => self,
        }
    }

    #[inline]
    fn ends_a_value(self) -> bool {
        matches!(self, Self::Value | Self::Close | Self::Postfix | Self::Qualifier)
    }

    /// What it really is after `before`: a sign is a prefix only where no value has just ended, and a
    /// postfix or a qualifier only where one has.
    #[inline]
    pub(super) fn after(self, before: Self, begins_anew: bool) -> Self {
        match (self, before.ends_a_value()) {
            (Self::Prefix, true) => Self::Operator,
            (Self::Postfix | Self::Qualifier, false) => Self::Value,
            (Self::Qualifier, true) if begins_anew => Self::Value,
            _ => self,
        }
    }

    /// Whether a space comes between it and `next`, which may begin an operand or a list's element.
    #[inline]
    pub(super) fn is_spaced_from(self, next: Self, begins_anew: bool) -> bool {
        match (self, next) {
            (Self::Open | Self::OpenApart | Self::Prefix | Self::Blank, _)
            | (_, Self::Close | Self::Separator | Self::Postfix | Self::Qualifier | Self::Blank)
            | (Self::Qualifier, Self::Operator)
            | (Self::OpenBlock, Self::CloseBlock) => false,
            (Self::Joint, _) => next == Self::Word || begins_anew,
            (_, Self::Open | Self::Joint) => begins_anew || !self.ends_a_value(),
            _ => true,
        }
    }
}
