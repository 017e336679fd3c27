//! What a parser gives for bad input.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt;
use core::ops::Deref;

use derivant_base::text::printable;

use super::render::{Colour, Report};
use super::tables::TokenInfo;
use crate::location::Location;
use crate::{LexError, Span};

/// A mistake in the input, or a limit that it passes.
///
/// `Display` gives one line with the line and column. [`render`](Self::render) also shows the text.
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError(pub(super) Box<Details>);

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Details {
    pub kind: ParseErrorKind,
    pub span: Span,
    pub message: String,
    pub found: Option<String>,
    pub expected: Vec<Expected>,
    pub opener: Option<Span>,
    pub location: Option<Location>,
}

/// Why a parse failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ParseErrorKind {
    /// No valid input goes on with this token.
    UnexpectedToken,
    /// The input ends too early.
    UnexpectedEnd,
    /// The lexer refused the text.
    InvalidToken,
    /// A field's `with` function failed, or a name's callback did on a soft keyword.
    Conversion,
    /// The tree would be higher than [`max_depth`](crate::Parser::max_depth).
    TooDeep,
    /// The parser would need more than [`max_stack`](crate::Parser::max_stack).
    OutOfStack,
    /// Recovery stopped here, after [`max_errors`](crate::Parser::max_errors) mistakes.
    TooManyErrors,
    /// Made by [`ParseError::new`], or by `parse_lossless` for a text of 4 GiB or more.
    Custom,
    /// The input has so many readings that following them all would take too long.
    TooManySteps,
}

impl ParseError {
    /// An error of your own, such as a type error, that renders like the parser's.
    pub fn new(span: impl Into<Span>, message: impl fmt::Display) -> Self {
        Self::of_kind(ParseErrorKind::Custom, span.into(), &message)
    }

    #[cold]
    pub(super) fn of_kind(kind: ParseErrorKind, span: Span, message: &dyn fmt::Display) -> Self {
        let message = printable(message.to_string());
        Self(Box::new(Details {
            kind,
            span,
            message,
            found: None,
            expected: Vec::new(),
            opener: None,
            location: None,
        }))
    }

    /// Why the parse failed.
    #[must_use]
    pub fn kind(&self) -> ParseErrorKind {
        self.0.kind
    }

    /// Where. At the end of input it is empty.
    #[must_use]
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// What is wrong, without the position. It holds no control characters.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The text of the unexpected or invalid token, made printable and cut short if it is long.
    #[must_use]
    pub fn found(&self) -> Option<&str> {
        self.0.found.as_deref()
    }

    /// Exactly the tokens that could have come here, in the order of the token enum, and then the
    /// end of input if it could have. Empty unless a token, or the end, is at fault.
    ///
    /// It has the soft keywords that the message leaves out beside their name.
    #[must_use]
    pub fn expected(&self) -> &[Expected] {
        &self.0.expected
    }

    /// The token that opens the bracket, block or comment which this error shows to be unclosed.
    ///
    /// Where that could be one of several blocks, it is the likeliest by the text's indentation.
    #[must_use]
    pub fn opener(&self) -> Option<Span> {
        self.0.opener
    }

    /// The message, `file_name:line:column`, and the line of `text` with a caret under the span.
    /// An [`opener`](Self::opener) is marked too.
    ///
    /// `text` is the input that was parsed. Long lines are cut around the span, and control
    /// characters are replaced. There is no colour and no final line break.
    #[must_use]
    pub fn render(&self, file_name: impl fmt::Display, text: impl AsRef<[u8]>) -> String {
        self.report(Colour::Off).render(&file_name.to_string(), text.as_ref())
    }

    /// As [`render`](Self::render), with ANSI colours for a terminal.
    #[must_use]
    pub fn render_coloured(&self, file_name: impl fmt::Display, text: impl AsRef<[u8]>) -> String {
        self.report(Colour::On).render(&file_name.to_string(), text.as_ref())
    }

    fn report(&self, colour: Colour) -> Report<'_> {
        Report { message: self.message(), span: self.span(), opener: self.opener(), colour }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.location {
            Some(Location { line, column, .. }) => {
                write!(f, "{} (line {line}, column {column})", self.message())
            }
            None => write!(f, "{} (bytes {})", self.message(), self.span()),
        }
    }
}

impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("ParseError");
        fields
            .field("kind", &self.kind())
            .field("span", &self.span())
            .field("message", &self.message());
        fields.field("expected", &self.expected()).finish()
    }
}

impl core::error::Error for ParseError {}

impl From<LexError> for ParseError {
    fn from(error: LexError) -> Self {
        Self::of_kind(
            ParseErrorKind::InvalidToken,
            error.span(),
            &fmt::from_fn(|f| error.describe(f)),
        )
    }
}

/// A token that could have come next, or the end of input.
///
/// It dereferences to what messages call it: the token's `name`, its text in backticks, its
/// variant, or `end of input`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Expected(pub(super) &'static TokenInfo);

impl Expected {
    /// What messages call it.
    #[must_use]
    pub fn as_str(&self) -> &'static str {
        self.0.label
    }

    /// The name of the token's variant. `None` for the end of input.
    #[must_use]
    pub fn variant(&self) -> Option<&'static str> {
        self.0.variant
    }

    /// The text of the token's first `#[token]`, such as an editor would offer to complete.
    #[must_use]
    pub fn text(&self) -> Option<&'static str> {
        self.0.text
    }
}

impl Deref for Expected {
    type Target = str;

    fn deref(&self) -> &str {
        self.as_str()
    }
}

impl Borrow<str> for Expected {
    fn borrow(&self) -> &str {
        self.as_str()
    }
}

impl AsRef<str> for Expected {
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

impl PartialEq<&str> for Expected {
    fn eq(&self, label: &&str) -> bool {
        self.as_str() == *label
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}
