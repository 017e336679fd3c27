//! The tokens and nodes that have been made, by number.
//!
//! Allocating and freeing are most of a tree's cost. So equal tokens and equal small nodes are one, as
//! far as a small table remembers them.

use alloc::vec;
use alloc::vec::Vec;

use rowan::{GreenNode, GreenToken, NodeOrToken, SyntaxKind};

use crate::Span;
use crate::scan::LENGTH_MASKS;

const MOST_SLOTS: usize = 4096;
/// So many bytes of a token are in its key, beside its kind and its length.
const KEY_BYTES: usize = 13;
/// Longer tokens are comments and strings, which seldom come twice.
const LONGEST_SHARED: usize = 48;
const SCATTER: u64 = 0x9E37_79B9_7F4A_7C15;

#[derive(Clone, Copy)]
pub struct ElementId(u32);

type Element = NodeOrToken<GreenNode, GreenToken>;

/// The beginning of a token or the children of a node, and a [`label`]. It is never zero.
type Key = [u64; 2];

pub struct Elements {
    all: Vec<Element>,
    known: Vec<(Key, ElementId)>,
}

/// The last three bytes of a key. A node's `size` is above any token's.
#[inline]
fn label(kind: u16, size: usize) -> u64 {
    u64::from(kind) << 48 | (size as u64) << 40
}

impl Elements {
    pub fn new(token_count: usize) -> Self {
        let known =
            vec![([0; 2], ElementId(0)); (2 * token_count).next_power_of_two().min(MOST_SLOTS)];
        Self { all: Vec::with_capacity(token_count), known }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&mut self, kind: u16, text: &str, Span { start, end }: Span) -> ElementId {
        let make = |_: &Self| make_token(kind, &text[start..end]);
        let (length, rest) = (end - start, &text.as_bytes()[start..]);
        let Some(&block) = rest.first_chunk().filter(|_| length <= LONGEST_SHARED) else {
            return self.add(make(self));
        };
        let (block, [low, high]) =
            (u128::from_le_bytes(block), LENGTH_MASKS[length.min(KEY_BYTES)]);
        let key = [block as u64 & low, (block >> 64) as u64 & high | label(kind, length)];
        let has_the_rest = |known: &Element| {
            known.as_token().is_some_and(|it| it.text().as_bytes() == &rest[..length])
        };
        self.share(
            key,
            |this, id| length <= KEY_BYTES || has_the_rest(&this.all[id.0 as usize]),
            make,
        )
    }

    #[inline]
    pub fn node(&mut self, kind: u16, children: &[ElementId]) -> ElementId {
        let make = |this: &Self| this.make_node(SyntaxKind(kind), children).into();
        // Larger nodes seldom come twice.
        let (..=3, Some(first), Some(last)) = (children.len(), children.first(), children.last())
        else {
            return self.add(make(self));
        };
        // A `match` on their number would be a jump that no processor guesses.
        let [first, middle, last] =
            [first, &children[children.len() / 2], last].map(|it| u64::from(it.0));
        let label = label(kind, LONGEST_SHARED + 1 + children.len());
        self.share([first | middle << 32, last | label], |_, _| true, make)
    }

    pub fn make_node(&self, kind: SyntaxKind, children: &[ElementId]) -> GreenNode {
        GreenNode::new(kind, children.iter().map(|child| self.all[child.0 as usize].clone()))
    }

    /// Gives its kind, and numbers its children.
    pub fn open(&mut self, node: ElementId) -> Option<(SyntaxKind, Vec<ElementId>)> {
        let node = self.all[node.0 as usize].clone().into_node()?;
        Some((node.kind(), node.children().map(|child| self.add(child.to_owned())).collect()))
    }

    #[inline(always)]
    fn share(
        &mut self,
        key: Key,
        is_same: impl Fn(&Self, ElementId) -> bool,
        make: impl Fn(&Self) -> Element,
    ) -> ElementId {
        let hash = (key[0] ^ key[1].rotate_left(29)).wrapping_mul(SCATTER);
        let slot = (hash >> 48) as usize & (self.known.len() - 1);
        let (known, id) = self.known[slot];
        if known == key && is_same(self, id) {
            return id;
        }
        let id = self.add(make(self));
        self.known[slot] = (key, id);
        id
    }

    #[inline]
    fn add(&mut self, element: Element) -> ElementId {
        self.all.push(element);
        ElementId(self.all.len() as u32 - 1)
    }
}

#[inline(never)]
fn make_token(kind: u16, text: &str) -> Element {
    GreenToken::new(SyntaxKind(kind), text).into()
}
