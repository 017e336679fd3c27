//! How much of the stack a recursion has taken.

use core::mem::MaybeUninit;

/// What a shortcut may take. It only gives up there, and the general way goes on.
const MOST_FOR_A_SHORTCUT: usize = 128 << 10;

/// A place on the stack.
#[derive(Clone, Copy)]
pub struct StackMark(usize);

impl StackMark {
    #[inline]
    pub fn here() -> Self {
        let local = MaybeUninit::<u8>::uninit();
        Self(local.as_ptr().addr())
    }

    #[inline]
    pub fn bytes_since(self) -> usize {
        self.0.abs_diff(Self::here().0)
    }

    /// Whether a shortcut that began here may go deeper.
    #[inline]
    pub fn allows_a_shortcut(self) -> bool {
        self.bytes_since() <= MOST_FOR_A_SHORTCUT
    }
}
