//! What a scanner gives for bad input.

use core::fmt;

use derivant_base::layout::Fault;

use crate::Span;

/// Text that makes no token. Scanning goes on after it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LexError {
    span: Span,
    kind: LexErrorKind,
    cause: Option<cause::Cause>,
}

/// The ways in which text can fail to be a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexErrorKind {
    /// No rule matches.
    NoMatch,
    /// A rule matches, but its callback or the conversion to its payload fails.
    Invalid,
    /// A rule with `pop` matches while the stack of modes is empty.
    NothingToPop,
    /// A rule with `push` matches while the stack of modes is full.
    TooDeep,
    /// The input ends in a mode that a skip pushed, as in a comment that is not closed.
    Unclosed,
    /// A line's indentation is less than the current one, and equals none that is open.
    UnalignedIndentation,
    /// A line's indentation has a tab where the current one has a space, or the reverse.
    MixedIndentation,
    /// A line is indented by more than 128 levels, or more than 1,024 spaces and tabs.
    TooMuchIndentation,
}

impl LexErrorKind {
    #[doc(hidden)]
    pub fn __message(self) -> &'static str {
        match self {
            Self::NoMatch => "no token matches this text",
            Self::Invalid => "invalid token",
            Self::NothingToPop => "this closes something that is not open",
            Self::TooDeep => "this is nested too deeply",
            Self::Unclosed => "the input ends inside a comment or other skipped text",
            Self::UnalignedIndentation => "this line's indentation matches no enclosing block",
            Self::MixedIndentation => {
                "this line's indentation differs from its block's in tabs and spaces"
            }
            Self::TooMuchIndentation => {
                "this line's indentation is too deep: the limit is 128 levels or 1,024 characters"
            }
        }
    }

    #[doc(hidden)]
    pub fn __of_indentation(fault: Fault) -> Self {
        match fault {
            Fault::Unaligned => Self::UnalignedIndentation,
            Fault::Mixed => Self::MixedIndentation,
            Fault::TooFar => Self::TooMuchIndentation,
        }
    }
}

impl LexError {
    /// An error of the kind [`Invalid`](LexErrorKind::Invalid), for a callback to return.
    #[cold]
    pub fn new(span: Span, cause: impl fmt::Display) -> Self {
        Self { span, kind: LexErrorKind::Invalid, cause: Some(cause::record(&cause)) }
    }

    #[inline]
    pub(super) fn plain(kind: LexErrorKind, span: Span) -> Self {
        Self { span, kind, cause: None }
    }

    /// The text at fault.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Span {
        self.span
    }

    /// What kind of fault it is.
    #[inline]
    #[must_use]
    pub fn kind(&self) -> LexErrorKind {
        self.kind
    }

    /// The message of the callback's or the conversion's own error. Without the `alloc` feature,
    /// its first 62 bytes.
    #[must_use]
    pub fn cause(&self) -> Option<&str> {
        self.cause.as_deref()
    }

    /// The message without the position.
    pub(crate) fn describe(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.kind.__message())?;
        self.cause().map_or(Ok(()), |cause| write!(f, ": {cause}"))
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.describe(f)?;
        write!(f, " (bytes {})", self.span)
    }
}

impl core::error::Error for LexError {}

#[cfg(feature = "alloc")]
mod cause {
    use alloc::string::ToString;

    pub type Cause = alloc::boxed::Box<str>;

    pub fn record(cause: &dyn core::fmt::Display) -> Cause {
        cause.to_string().into()
    }
}

#[cfg(not(feature = "alloc"))]
mod cause {
    use core::fmt::{self, Write};

    /// As much of a message as fits.
    #[derive(Clone, PartialEq, Eq, Hash)]
    pub struct Cause {
        bytes: [u8; 62],
        length: u8,
    }

    pub fn record(cause: &dyn fmt::Display) -> Cause {
        let mut recorded = Cause { bytes: [0; _], length: 0 };
        // It fails once it is full.
        let _ = write!(recorded, "{cause}");
        recorded
    }

    impl Write for Cause {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            let room = &mut self.bytes[usize::from(self.length)..];
            let taken = text.floor_char_boundary(room.len());
            room[..taken].copy_from_slice(&text.as_bytes()[..taken]);
            self.length += taken as u8;
            if taken == text.len() { Ok(()) } else { Err(fmt::Error) }
        }
    }

    impl core::ops::Deref for Cause {
        type Target = str;

        fn deref(&self) -> &str {
            str::from_utf8(&self.bytes[..self.length.into()]).unwrap_or_default()
        }
    }

    impl fmt::Debug for Cause {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            str::fmt(self, f)
        }
    }
}
