//! Helps generated code to turn what it matched into fields.

use alloc::string::{String, ToString};
use core::fmt::Display;

use crate::Span;

/// Matched text. A rule type is derived without seeing the lexer, so it cannot know which kind.
#[derive(Clone, Copy)]
pub enum Text<'s> {
    Str(&'s str),
    Bytes(&'s [u8]),
}

impl<'s> From<&'s str> for Text<'s> {
    #[inline]
    fn from(text: &'s str) -> Self {
        Self::Str(text)
    }
}

impl<'s> From<&'s [u8]> for Text<'s> {
    #[inline]
    fn from(bytes: &'s [u8]) -> Self {
        Self::Bytes(bytes)
    }
}

#[diagnostic::on_unimplemented(
    message = "this function takes `{Self}`, but it is given the token's text",
    note = "let it take `&str` or `&[u8]`, or add `from = Type` to give it a payload or a rule type"
)]
pub trait FromText<'s>: Sized {
    fn from_text(text: Text<'s>) -> Result<Self, String>;
}

impl<'s> FromText<'s> for &'s str {
    #[inline]
    fn from_text(text: Text<'s>) -> Result<Self, String> {
        match text {
            Text::Str(text) => Ok(text),
            Text::Bytes(bytes) => str::from_utf8(bytes).map_err(|error| error.to_string()),
        }
    }
}

impl<'s> FromText<'s> for &'s [u8] {
    #[inline]
    fn from_text(text: Text<'s>) -> Result<Self, String> {
        Ok(match text {
            Text::Str(text) => text.as_bytes(),
            Text::Bytes(bytes) => bytes,
        })
    }
}

#[inline]
pub fn apply<I, T, E: Display>(
    input: I,
    function: impl FnOnce(I) -> Result<T, E>,
) -> Result<T, String> {
    function(input).map_err(|error| error.to_string())
}

#[inline]
pub fn apply_to_text<'s, I: FromText<'s>, T, E: Display>(
    text: Text<'s>,
    function: impl FnOnce(I) -> Result<T, E>,
) -> Result<T, String> {
    apply(I::from_text(text)?, function)
}

/// Makes the extent of a list or an `Option` take in one more element.
#[inline]
pub fn widen(extent: &mut Option<Span>, element: Span) {
    *extent = Some(extent.map_or(element, |extent| extent.join(element)));
}

/// Fills an entry that is known to be empty, without code to drop what it held.
#[inline]
pub fn keep<T>(entry: &mut Option<T>, value: T) {
    core::mem::forget(entry.replace(value));
}
