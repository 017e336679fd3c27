//! Measures a tree while it is parsed. Left recursion makes it higher than the calls are deep.

use core::mem;

/// The depth of the lowest node under the innermost left-recursive rule that is open.
#[derive(Clone, Copy, Default)]
pub(super) struct Height(usize);

impl Height {
    /// Notes a node at `depth`.
    #[inline]
    pub fn reach(&mut self, depth: usize) {
        if depth > self.0 {
            self.0 = depth;
        }
    }

    /// Starts to measure a left-recursive rule's tree. What it returns is to be reached at its end.
    #[inline]
    pub fn begin_chain(&mut self, depth: usize) -> usize {
        mem::replace(&mut self.0, depth)
    }

    /// Puts that tree under one more node, and gives the depth of its lowest.
    #[inline]
    pub fn deepen(&mut self) -> usize {
        self.0 += 1;
        self.0
    }
}
