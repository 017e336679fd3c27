//! The tokens and nodes that have been made, by number.
//!
//! Allocating and freeing are most of a tree's cost. So equal tokens and equal small nodes are one, as
//! far as a small table remembers them.

use alloc::vec;
use alloc::vec::Vec;

use rowan::{GreenNode, GreenToken, NodeOrToken, SyntaxKind};

const MOST_SLOTS: usize = 4096;
/// Larger nodes seldom come twice.
const MOST_CHILDREN: usize = 3;
/// So many bytes of a token are in its key, beside its kind and its length.
const KEY_BYTES: usize = 12;
const SCATTER: u64 = 0x9E37_79B9_7F4A_7C15;

#[derive(Clone, Copy)]
pub struct ElementId(u32);

/// All that there is to a short token or a small node. It is never zero.
type Key = [u64; 2];

pub struct Elements {
    all: Vec<NodeOrToken<GreenNode, GreenToken>>,
    known: Vec<(Key, ElementId)>,
}

impl Elements {
    pub fn new(token_count: usize) -> Self {
        let known = vec![([0; 2], ElementId(0)); token_count.next_power_of_two().min(MOST_SLOTS)];
        Self { all: Vec::with_capacity(token_count), known }
    }

    /// `rest` begins with the token's text, of this `length`.
    #[inline]
    pub fn token(&mut self, kind: u16, rest: &str, length: usize) -> ElementId {
        let make = |_: &Self| GreenToken::new(SyntaxKind(kind), &rest[..length]).into();
        match rest.as_bytes().first_chunk() {
            Some(&block) if length <= KEY_BYTES => {
                let text = u128::from_le_bytes(block) & ((1 << (8 * length)) - 1);
                self.share(text << 32 | u128::from(kind) << 16 | length as u128, make)
            }
            _ => self.add(make(self)),
        }
    }

    #[inline]
    pub fn node(&mut self, kind: u16, children: &[ElementId]) -> ElementId {
        let make = |this: &Self| this.make_node(SyntaxKind(kind), children).into();
        if children.len() > MOST_CHILDREN {
            return self.add(make(self));
        }
        let ids = children.iter().fold(0, |ids, child| ids << 32 | u128::from(child.0));
        // No token has such a length.
        self.share(
            ids << 32 | u128::from(kind) << 16 | (KEY_BYTES + 1 + children.len()) as u128,
            make,
        )
    }

    pub fn make_node(&self, kind: SyntaxKind, children: &[ElementId]) -> GreenNode {
        GreenNode::new(kind, children.iter().map(|child| self.all[child.0 as usize].clone()))
    }

    /// Gives its kind, and numbers its children.
    pub fn open(&mut self, node: ElementId) -> Option<(SyntaxKind, Vec<ElementId>)> {
        let node = self.all[node.0 as usize].clone().into_node()?;
        Some((node.kind(), node.children().map(|child| self.add(child.to_owned())).collect()))
    }

    #[inline]
    fn share(
        &mut self,
        key: u128,
        make: impl Fn(&Self) -> NodeOrToken<GreenNode, GreenToken>,
    ) -> ElementId {
        let key = [key as u64, (key >> 64) as u64];
        let hash = (key[0] ^ key[1].rotate_left(23)).wrapping_mul(SCATTER);
        let slot = (hash >> 48) as usize & (self.known.len() - 1);
        if self.known[slot].0 != key {
            self.known[slot] = (key, self.add(make(self)));
        }
        self.known[slot].1
    }

    #[inline]
    fn add(&mut self, element: NodeOrToken<GreenNode, GreenToken>) -> ElementId {
        self.all.push(element);
        ElementId(self.all.len() as u32 - 1)
    }
}
