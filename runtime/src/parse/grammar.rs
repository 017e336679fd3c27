//! The trait that `#[derive(Grammar)]` implements for a start symbol.

use alloc::vec::Vec;
use core::fmt;

use super::wording::out_of_stack;
use super::{ParseError, ParseErrorKind};
use crate::Source;

/// WebAssembly and Windows' main thread have 1 MiB in all. The rest is for the caller, the scanner,
/// and dropping what was built when the parser gives up.
const DEFAULT_STACK: usize =
    if cfg!(any(target_family = "wasm", windows)) { 768 << 10 } else { 1 << 20 };

/// A type that a whole input can be parsed into.
///
/// `#[derive(Grammar)]` implements it for each type that has `#[grammar(tokens = ..)]`. `'s` is the
/// lifetime of the input, which the tree may borrow from.
#[diagnostic::on_unimplemented(
    note = "a start symbol needs `#[derive(Grammar)]` and `#[grammar(tokens = YourToken)]`"
)]
pub trait Grammar<'s>: Sized {
    /// `str`, or `[u8]` if the lexer has `bytes`.
    type Source: Source + ?Sized + 's;

    /// Parses all of `source`.
    ///
    /// # Errors
    /// The first mistake in the input, or a limit that it passes.
    fn parse(source: &'s Self::Source) -> Result<Self, ParseError> {
        Self::parser(source).parse()
    }

    /// Parses all of `source`, and goes on after each mistake.
    ///
    /// The errors are in the input's order. There are none exactly when [`parse`](Self::parse)
    /// succeeds, and then the tree is the same. Otherwise the first is the one that `parse` gives,
    /// and each bad part is replaced by its type's `#[grammar(error)]` variant, or left out of its
    /// list. There is no tree if a mistake lies in no such part.
    fn parse_recovering(source: &'s Self::Source) -> (Option<Self>, Vec<ParseError>) {
        Self::parser(source).parse_recovering()
    }

    /// A parser whose limits can be changed.
    fn parser(source: &'s Self::Source) -> Parser<'s, Self> {
        Parser {
            source,
            limits: Limits {
                depth: derivant_base::DEFAULT_MAX_DEPTH,
                stack: DEFAULT_STACK,
                errors: derivant_base::DEFAULT_MAX_ERRORS,
            },
        }
    }

    #[doc(hidden)]
    fn __parse(source: &'s Self::Source, limits: Limits) -> Result<Self, ParseError>;

    #[doc(hidden)]
    fn __parse_recovering(
        source: &'s Self::Source,
        limits: Limits,
    ) -> (Option<Self>, Vec<ParseError>);
}

/// An input, and the limits to parse it under. [`Grammar::parser`] makes one.
#[must_use = "it does nothing until `parse` or `parse_recovering` is called"]
pub struct Parser<'s, G: Grammar<'s>> {
    source: &'s G::Source,
    limits: Limits,
}

/// The settings of a [`Parser`].
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub(super) depth: usize,
    pub(super) stack: usize,
    pub(super) errors: usize,
}

/// What an open rule counts for against `max_stack` in the recogniser, whose stacks are on the heap.
/// It lets twice the depth pass, so this is as little as any call takes.
const STACK_FOR_A_RULE: usize = 32;

impl Limits {
    /// How deep the recogniser may go. Further than the parser could follow, it would only use memory.
    #[inline]
    pub(super) fn reading_depth(self) -> usize {
        self.depth.min(self.stack / STACK_FOR_A_RULE)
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

impl<'s, G: Grammar<'s>> Parser<'s, G> {
    /// Bounds the tree's height in nodes, operator chains included. The default is 1,024.
    ///
    /// Dropping, cloning or printing a tree recurses as deep as it is high, so whoever raises this
    /// supplies the stack for that.
    pub fn max_depth(mut self, nodes: usize) -> Self {
        self.limits.depth = nodes;
        self
    }

    /// Bounds the stack that the parser itself uses. The default is 1 MiB, or 768 KiB on Windows
    /// and WebAssembly.
    ///
    /// The calling thread must have that much left, and some more for the scanner and callbacks.
    pub fn max_stack(mut self, bytes: usize) -> Self {
        self.limits.stack = bytes;
        self
    }

    /// Bounds the mistakes that [`parse_recovering`](Self::parse_recovering) reports. The default
    /// is 100, and the least is 1. If there are more, one last error says so.
    pub fn max_errors(mut self, count: usize) -> Self {
        self.limits.errors = count.max(1);
        self
    }

    /// As [`Grammar::parse`].
    ///
    /// # Errors
    /// The first mistake in the input, or a limit that it passes.
    pub fn parse(self) -> Result<G, ParseError> {
        G::__parse(self.source, self.limits)
    }

    /// As [`Grammar::parse_recovering`].
    #[must_use]
    pub fn parse_recovering(self) -> (Option<G>, Vec<ParseError>) {
        G::__parse_recovering(self.source, self.limits)
    }
}

impl<'s, G: Grammar<'s>> Clone for Parser<'s, G> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'s, G: Grammar<'s>> fmt::Debug for Parser<'s, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parser").field("limits", &self.limits).finish_non_exhaustive()
    }
}
