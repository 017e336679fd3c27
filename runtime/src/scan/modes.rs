//! The current mode, and the stack of those that wait.

use super::LexErrorKind;
use super::slots::Slots;

#[derive(Clone, Copy)]
pub struct Modes<Stack> {
    pub current: u8,
    depth: u16,
    /// The depth of the outermost mode that a skip pushed, or 0. No token shows a parser that such
    /// a mode is open, so the scanner must.
    skipped_from: u16,
    stack: Stack,
}

impl<Stack: Slots<u8>> Modes<Stack> {
    #[inline]
    pub fn new() -> Self {
        Self { current: 0, depth: 0, skipped_from: 0, stack: Stack::EMPTY }
    }

    #[inline]
    pub fn depth(&self) -> usize {
        self.depth.into()
    }

    #[inline]
    pub fn push(&mut self, mode: u8, by_skip: bool) -> Result<(), LexErrorKind> {
        let slot = self.stack.as_mut().get_mut(usize::from(self.depth));
        *slot.ok_or(LexErrorKind::TooDeep)? = core::mem::replace(&mut self.current, mode);
        self.depth += 1;
        if by_skip && self.skipped_from == 0 {
            self.skipped_from = self.depth;
        }
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) -> Result<(), LexErrorKind> {
        let depth = self.depth.checked_sub(1).ok_or(LexErrorKind::NothingToPop)?;
        if self.skipped_from == self.depth {
            self.skipped_from = 0;
        }
        self.current = self.stack.as_mut()[usize::from(depth)];
        self.depth = depth;
        Ok(())
    }

    /// Whether a mode that a skip pushed is still open. It says so only once.
    #[inline]
    pub fn take_unclosed(&mut self) -> bool {
        core::mem::take(&mut self.skipped_from) != 0
    }
}
