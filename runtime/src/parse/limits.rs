//! How deep a parse may go, and how many errors it reports.

use derivant_base::recogniser::Budget;

use super::wording::out_of_stack;
use super::{ParseError, ParseErrorKind};

/// WebAssembly and Windows' main thread have 1 MiB in all. The rest is for the caller, the scanner,
/// and dropping what was built when the parser gives up.
const DEFAULT_STACK: usize =
    if cfg!(any(target_family = "wasm", windows)) { 768 << 10 } else { 1 << 20 };

/// The limits of a [`Parser`](super::Parser).
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub(super) depth: usize,
    pub(super) stack: usize,
    pub(super) errors: usize,
}

/// What an open rule counts for against `max_stack` in the recogniser, whose stacks are on the heap.
/// It lets twice the depth pass, so this is as little as any call takes.
const STACK_FOR_A_RULE: usize = 32;

/// A parser's frame for a rule is taken to hold no more copies of a node than this, even in a debug build.
const NODES_IN_A_FRAME: usize = 16;

impl Limits {
    pub const DEFAULT: Self = Self {
        depth: derivant_base::DEFAULT_MAX_DEPTH,
        stack: DEFAULT_STACK,
        errors: derivant_base::DEFAULT_MAX_ERRORS,
    };

    /// How deep the recogniser may go. Further than the parser could follow, it would only use memory.
    #[inline]
    pub(super) fn reading_depth(self) -> usize {
        self.depth.min(self.stack / STACK_FOR_A_RULE)
    }

    /// How many calls a parser has room for, whose largest node has so many bytes.
    pub(crate) fn calls_with_nodes_of(self, bytes: usize) -> usize {
        self.depth.min(self.stack / NODES_IN_A_FRAME / bytes.max(1))
    }

    /// What the recogniser may spend on `source`.
    #[inline]
    pub(super) fn budget(self, source: &[u8]) -> Budget {
        Budget::new(source.len(), self.reading_depth())
    }

    /// Makes an error of the recogniser name the limit that set its [depth](Self::reading_depth).
    pub(super) fn blame(self, error: ParseError) -> ParseError {
        if error.kind() == ParseErrorKind::TooDeep && self.reading_depth() < self.depth {
            out_of_stack(error.span(), self.stack)
        } else {
            error
        }
    }
}
