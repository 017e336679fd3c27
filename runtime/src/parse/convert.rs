//! Helps generated code to turn what it matched into fields.

use alloc::string::{String, ToString};
use core::fmt::Display;
use core::marker::PhantomData;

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

/// The span of a list or an `Option`, while it is parsed.
#[derive(Clone, Copy)]
pub enum Extent {
    /// Nothing is in it. It would come after this offset.
    Gap(usize),
    Filled(Span),
}

impl Extent {
    /// Notes a symbol that is written before it.
    #[inline]
    pub fn follow(&mut self, symbol: Span) {
        if let Self::Gap(offset) = self {
            *offset = symbol.end;
        }
    }

    #[inline]
    pub fn widen(&mut self, element: Span) {
        *self = Self::Filled(match *self {
            Self::Gap(_) => element,
            Self::Filled(span) => span.join(element),
        });
    }

    /// A gap that nothing comes before is at the start of its `parent`.
    #[inline]
    pub fn span(self, parent: Span) -> Span {
        match self {
            Self::Gap(offset) => {
                let offset = offset.max(parent.start);
                Span::new(offset, offset)
            }
            Self::Filled(span) => span,
        }
    }
}

/// A parameter of this type tells the compiler that `T` outlives `'s`. Unlike a bound, it also
/// holds for lifetimes that the spelling of `T` leaves out.
pub struct Lasting<'s, T: 's>(pub T, PhantomData<&'s ()>);

impl<T> Lasting<'_, T> {
    #[inline]
    pub fn new(value: T) -> Self {
        Self(value, PhantomData)
    }
}

/// Fills an entry that is known to be empty, without code to drop what it held.
#[inline]
pub fn keep<T>(entry: &mut Option<T>, value: T) {
    core::mem::forget(entry.replace(value));
}

/// Runs `branch`. A closure that is called where it is written would draw a lint in the user's crate.
#[inline(always)]
pub fn in_own_frame<V>(branch: impl FnOnce() -> V) -> V {
    branch()
}
