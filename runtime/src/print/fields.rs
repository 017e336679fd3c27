//! How generated code reads a field.

use alloc::string::String;
use core::fmt::{self, Display, Write};
use core::iter::Peekable;

/// Appends an element's text.
pub type Show<'a> = &'a dyn Fn(&mut String) -> fmt::Result;

#[diagnostic::on_unimplemented(
    message = "`{Self}` has no `Display`, so this field cannot be printed",
    label = "a token is kept here",
    note = "add `#[grammar(show = f)]` to the field, where `f` is a `fn(&T) -> impl Display`"
)]
pub trait Shown {
    fn show(&self, text: &mut String) -> fmt::Result;
}

#[diagnostic::do_not_recommend]
impl<T: Display + ?Sized> Shown for T {
    #[inline]
    fn show(&self, text: &mut String) -> fmt::Result {
        write!(text, "{self}")
    }
}

/// Its argument is dereferenced as far as it takes.
#[inline]
pub fn flag(is_there: &bool) -> bool {
    *is_there
}

/// Likewise.
#[inline]
pub fn optional<T>(option: &Option<T>) -> Option<&T> {
    option.as_ref()
}

/// A field's bit, if it has elements.
#[inline]
pub fn bit_if(bit: u32, has_elements: bool) -> u32 {
    if has_elements { bit } else { 0 }
}

/// The method needs its trait in scope.
#[inline]
pub fn peekable<I: IntoIterator>(elements: I) -> Peekable<I::IntoIter> {
    elements.into_iter().peekable()
}
