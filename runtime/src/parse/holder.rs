//! A scanner whose extras may be on loan.
//!
//! Callbacks know the extras as a field of the scanner, so lent ones are moved in, and back out.

#![expect(unsafe_code, reason = "a value is moved out of a `&mut` for a while")]

use core::mem::ManuallyDrop;
use core::ops::{Deref, DerefMut};
use core::ptr;

use crate::{Lexer, Scanner};

/// It must be dropped and never forgotten, so no code outside this crate can own one.
pub(super) struct Holder<'s, 'p, T: Lexer<'s>> {
    scanner: ManuallyDrop<Scanner<'s, T>>,
    /// Where the extras go back to. Until then it holds a stale copy.
    home: Option<&'p mut T::Extras>,
}

impl<'s, 'p, T: Lexer<'s>> Holder<'s, 'p, T> {
    #[inline]
    pub fn owning(scanner: Scanner<'s, T>) -> Self {
        Self { scanner: ManuallyDrop::new(scanner), home: None }
    }

    pub fn borrowing(source: &'s T::Source, home: &'p mut T::Extras) -> Self {
        // SAFETY: `home` is valid, and is borrowed until `drop` has written over it. Making a
        // scanner runs none of the user's code and cannot panic, so that `drop` is sure to run.
        let extras = unsafe { ptr::read(home) };
        Self { scanner: ManuallyDrop::new(Scanner::with_extras(source, extras)), home: Some(home) }
    }
}

impl<'s, T: Lexer<'s>> Drop for Holder<'s, '_, T> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the scanner is not used again.
        let Scanner { extras, .. } = unsafe { ManuallyDrop::take(&mut self.scanner) };
        if let Some(home) = self.home.take() {
            // SAFETY: `home` is valid. What it holds was moved out, so it must not be dropped.
            unsafe { ptr::write(home, extras) };
        }
    }
}

impl<'s, T: Lexer<'s>> Deref for Holder<'s, '_, T> {
    type Target = Scanner<'s, T>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.scanner
    }
}

impl<'s, T: Lexer<'s>> DerefMut for Holder<'s, '_, T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.scanner
    }
}
