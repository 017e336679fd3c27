//! What a parser needs to read ahead: the calls that it is in, and the recogniser.

use alloc::boxed::Box;
use alloc::vec::Vec;

use derivant_base::recogniser::{Address, ReadAhead, Skim};

use super::tables::Tables;

/// Room for the calls of most inputs, so that a short parse allocates it once.
const USUAL_DEPTH: usize = 32;

/// A fork that is left to the tables past its first token.
pub struct OpenFork {
    pub tables: &'static Tables,
    pub at: Address,
    pub skim: Option<&'static Skim<'static>>,
}

/// A parser has an [`Outlook`], or else `()` and none of this code.
pub trait MaybeOutlook {
    fn new() -> Self;

    /// The parser has left the way that was planned.
    fn forget(&mut self);
}

pub struct Outlook {
    /// Outermost first. Calls under which nothing reads ahead are left out.
    pub(super) calls: Vec<Address>,
    pub(super) read_ahead: Option<Box<ReadAhead>>,
}

impl MaybeOutlook for () {
    #[inline]
    fn new() {}

    #[inline]
    fn forget(&mut self) {}
}

impl MaybeOutlook for Outlook {
    #[inline]
    fn new() -> Self {
        Self { calls: Vec::with_capacity(USUAL_DEPTH), read_ahead: None }
    }

    #[inline]
    fn forget(&mut self) {
        if let Some(read_ahead) = &mut self.read_ahead {
            read_ahead.forget();
        }
    }
}
