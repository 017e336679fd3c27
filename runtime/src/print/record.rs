//! Where the entries of an outline went in a text. Positions count tokens, without trivia and layout.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::gaps::Gap;
use super::outline::Outline;
use super::route::Turn;
use super::writer::Source;
use crate::Span;

#[derive(Default)]
pub struct Record {
    pub pieces: Vec<Piece>,
    /// One for each entry.
    pub places: Vec<Place>,
    pub splits: Vec<Split>,
    /// That of the next token.
    pub position: usize,
}

/// A token, trivia or a phrase.
pub struct Piece {
    pub span: Span,
    pub token: u16,
    /// What comes before it.
    pub gap: Gap,
    pub source: Source,
    pub position: usize,
}

#[derive(Clone, Default)]
pub struct Place {
    /// For the root and for trivia, the root.
    pub parent: usize,
    /// The step of its parent's rule.
    pub taken_at: u32,
    /// The step that ends its own rule, if it is a node.
    pub done: u32,
    pub tokens: Range<usize>,
}

/// A node could have gone another way here.
pub struct Split {
    pub node: usize,
    pub turn: Turn,
    pub position: usize,
}

impl Record {
    pub fn new(outline: &Outline) -> Self {
        Self { places: vec![Place::default(); outline.entries.len()], ..Self::default() }
    }

    /// `entry`, and then the nodes that it lies in.
    pub fn ancestry(&self, entry: usize) -> impl Iterator<Item = usize> {
        core::iter::successors(Some(entry), |&entry| (entry > 0).then(|| self.places[entry].parent))
    }
}

impl Source {
    pub fn node(self) -> usize {
        let (Self::Rule(node) | Self::Field(node, _) | Self::Phrase(node)) = self;
        node
    }
}
