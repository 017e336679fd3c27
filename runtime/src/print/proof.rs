//! Makes sure of a draft without building its tree.
//!
//! The scanner must find each token where it was written, and the tracer each node. In a tree that is
//! plain, those settle every field.

use alloc::vec::Vec;

use derivant_base::recogniser::Kind;

use crate::parse::{Observer, trace};
use crate::{Lexer, Scanner, Span};

/// What a text is meant to be read as.
pub struct Claim {
    pub(super) tokens: Vec<ClaimedToken>,
    /// Children before their parents.
    pub(super) nodes: Vec<ClaimedNode>,
}

pub(super) struct ClaimedToken {
    pub token: u16,
    /// Those that would do as well.
    pub others: &'static [u16],
    pub span: Span,
}

#[derive(PartialEq, Eq)]
pub(super) struct ClaimedNode {
    /// As in a lossless tree.
    pub kind: u16,
    /// How many tokens and nodes have ended before it begins.
    pub start: usize,
    /// How many tokens have at its end.
    pub end: usize,
}

/// Compares what a tracer finds with a claim.
pub struct Examiner<'a> {
    tokens: &'a [ClaimedToken],
    nodes: &'a [ClaimedNode],
    nodes_ended: usize,
    agrees: bool,
}

/// Whether the parser would read `text` as claimed. `scanner` is at its start.
pub fn proves<'s, T: Lexer<'s>>(
    scanner: Scanner<'s, T>,
    text: &str,
    claim: &Claim,
    start: for<'a> fn(&mut crate::parse::generated::Tracer<'_, Examiner<'a>>) -> Option<u16>,
) -> bool {
    let (mut kinds, mut claimed) = (Vec::with_capacity(claim.tokens.len()), claim.tokens.iter());
    for (item, span) in scanner.spanned() {
        let Ok(token) = item.map(|token| token.__kind()) else { return false };
        if T::__is_trivia(token) {
            continue;
        }
        if claimed.next().is_none_or(|claimed| claimed.span != span) {
            return false;
        }
        kinds.push(Kind::of_variant(token));
    }
    let Claim { tokens, nodes } = claim;
    let examiner = Examiner { tokens, nodes, nodes_ended: 0, agrees: kinds.len() == tokens.len() };
    trace(start, text, &kinds, examiner).is_some_and(|it| it.agrees && it.nodes_ended == nodes.len())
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
        let claimed = self.tokens.get(position);
        self.agrees &= claimed.is_some_and(|it| is_it(&it.token) || it.others.iter().any(is_it));
    }

    #[inline]
    fn close(&mut self, start: usize, kind: u16, end: usize) {
        self.agrees &= self.nodes.get(self.nodes_ended) == Some(&ClaimedNode { kind, start, end });
        self.nodes_ended += 1;
    }
}
