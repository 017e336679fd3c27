//! Makes sure of a draft without building its tree.
//!
//! The scanner must find each token where it was written, and the tracer each node. Where all nodes are
//! evident, those settle every field.

use alloc::vec::Vec;

use derivant_base::recogniser::Kind;

use crate::parse::{Limits, Observer, Tracer, trace};
use crate::{Lexer, Scanner, Span};

/// What a text is meant to be read as.
pub struct Intent {
    pub(super) tokens: Vec<IntendedToken>,
    /// Children before their parents.
    pub(super) nodes: Vec<IntendedNode>,
}

pub(super) struct IntendedToken {
    pub token: u16,
    /// Those that would do as well.
    pub others: &'static [u16],
    pub span: Span,
}

#[derive(PartialEq, Eq)]
pub(super) struct IntendedNode {
    /// As in a lossless tree.
    pub kind: u16,
    /// The intent's [length](Intent::length) where it begins.
    pub start: usize,
    /// How many tokens come before its end.
    pub end: usize,
}

impl Intent {
    /// How many tokens and nodes have ended.
    #[inline]
    pub(super) fn length(&self) -> usize {
        self.tokens.len() + self.nodes.len()
    }
}

/// Compares what a tracer finds with an intent.
pub struct Examiner<'a> {
    tokens: &'a [IntendedToken],
    nodes: &'a [IntendedNode],
    nodes_ended: usize,
    agrees: bool,
}

/// Whether the parser would read `text` as intended. `scanner` is at its start, and `node_sizes` are
/// those of all rule types.
#[inline]
pub fn proves<'s, T: Lexer<'s>>(
    scanner: Scanner<'s, T>,
    text: &str,
    intent: &Intent,
    node_sizes: &[usize],
    start: fn(&mut Tracer<Examiner>) -> Option<u16>,
) -> bool {
    let (mut kinds, mut intended) = (Vec::with_capacity(intent.tokens.len()), intent.tokens.iter());
    for (item, span) in scanner.spanned() {
        let Ok(token) = item.map(|token| token.__kind()) else { return false };
        if T::__is_trivia(token) {
            continue;
        }
        if intended.next().is_none_or(|intended| intended.span != span) {
            return false;
        }
        kinds.push(Kind::of_variant(token));
    }
    let Intent { tokens, nodes } = intent;
    let examiner = Examiner { tokens, nodes, nodes_ended: 0, agrees: kinds.len() == tokens.len() };
    let most_calls =
        Limits::DEFAULT.calls_with_nodes_of(node_sizes.iter().copied().max().unwrap_or(0));
    trace(start, text, &kinds, most_calls, examiner)
        .is_some_and(|it| it.agrees && it.nodes_ended == nodes.len())
}

impl Observer for Examiner<'_> {
    type Start = usize;

    #[inline]
    fn open(&mut self, position: usize) -> usize {
        position + self.nodes_ended
    }

    #[inline]
    fn reopen(&mut self) {}

    #[inline]
    fn token(&mut self, position: usize, kind: Kind) {
        let is_it = |&token: &u16| Kind::of_variant(token) == kind;
        let intended = self.tokens.get(position);
        self.agrees &= intended.is_some_and(|it| is_it(&it.token) || it.others.iter().any(is_it));
    }

    #[inline]
    fn close(&mut self, start: usize, kind: u16, end: usize) {
        self.agrees &= self.nodes.get(self.nodes_ended) == Some(&IntendedNode { kind, start, end });
        self.nodes_ended += 1;
    }
}
