//! Builds rowan's tree from the bottom up, and puts every byte of the text into it once.
//!
//! What lies between two tokens waits for the second. Then it goes before the nodes that have been
//! opened since the first, so that a node reaches from its first token to its last.

use alloc::vec::Vec;

use derivant_base::recogniser::Kind;
use rowan::{GreenNode, SyntaxKind};

use super::elements::{ElementId, Elements};
use super::{ERROR, Item, LosslessTables, SKIPPED};
use crate::Span;
use crate::parse::tables::Tables;

pub struct Builder<'a> {
    tables: &'a Tables,
    text: &'a str,
    /// Those that are not in the tree yet.
    items: &'a [Item],
    /// Where the text goes on that is not.
    offset: usize,
    /// The children of all open nodes.
    children: Vec<ElementId>,
    /// For each open node, the index of its first child.
    open: Vec<usize>,
    /// How many of those, from the outermost, have a token.
    begun: usize,
    /// Whether the node that was closed last has one.
    was_begun: bool,
    elements: Elements,
}

impl<'a> Builder<'a> {
    pub fn new(tables: &'a Tables, text: &'a str, items: &'a [Item]) -> Self {
        let elements = Elements::new(items.len());
        let (children, open) = (Vec::with_capacity(128), Vec::with_capacity(64));
        Self {
            tables,
            text,
            items,
            offset: 0,
            children,
            open,
            begun: 0,
            was_begun: false,
            elements,
        }
    }

    pub fn text(&self) -> &'a str {
        self.text
    }

    #[inline]
    pub fn open(&mut self) {
        self.open.push(self.children.len());
    }

    /// Opens a node whose first child is the one that was closed last.
    #[inline]
    pub fn reopen(&mut self) {
        self.open.push(self.children.len() - 1);
        if self.was_begun {
            self.begun = self.open.len();
        }
    }

    #[inline]
    pub fn close(&mut self, kind: u16) {
        let first = self.open.pop().unwrap_or(0);
        self.was_begun = self.begun > self.open.len();
        self.begun = self.begun.min(self.open.len());
        self.wrap(first, kind);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn wrap(&mut self, first: usize, kind: u16) {
        let node = self.elements.node(kind, &self.children[first..]);
        self.children.truncate(first);
        self.children.push(node);
    }

    /// A token that the parser takes as `kind`. Those of a layout extend no node, and so wait.
    #[inline]
    pub fn token(&mut self, kind: Kind, span: Span) {
        if span.is_empty() || span.start < self.offset || self.tables.token(kind).is_layout {
            return;
        }
        self.pass_up_to(span.start);
        self.push(kind.0, span.end);
        while self.items.first().is_some_and(|item| item.span.end <= span.end) {
            self.items = &self.items[1..];
        }
    }

    /// Adds what lies before `offset`, outside the nodes that have no token yet. One follows.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_up_to(&mut self, offset: usize) {
        if self.offset < offset {
            let before = self.children.len();
            match self.items.first() {
                Some(next) if next.span.start >= offset => self.push(SKIPPED, offset),
                _ => self.take_with_errors_up_to(offset),
            }
            if let Some(&first) = self.open.get(self.begun) {
                let count = self.children.len() - before;
                if first < before {
                    self.children[first..].rotate_right(count);
                }
                self.open[self.begun..].iter_mut().for_each(|first| *first += count);
            }
        }
        self.begun = self.open.len();
    }

    /// Tokens that recovery has deleted get a node.
    #[inline(never)]
    fn take_with_errors_up_to(&mut self, offset: usize) {
        let before = self.items.iter().take_while(|item| item.span.start < offset);
        let is_deleted = |it: &&Item| {
            !(it.is_trivia || it.span.is_empty() || self.tables.token(it.kind).is_layout)
        };
        if let Some(deleted) = before.filter(is_deleted).map(|item| item.span).reduce(Span::join) {
            self.take_up_to(deleted.start);
            let first = self.children.len();
            self.take_up_to(deleted.end);
            self.wrap(first, ERROR);
        }
        self.take_up_to(offset);
    }

    /// Adds all before `offset` as it is.
    pub fn take_up_to(&mut self, offset: usize) {
        while let [item, rest @ ..] = self.items
            && item.span.start < offset
        {
            self.items = rest;
            if !item.span.is_empty() {
                self.push(SKIPPED, item.span.start);
                self.push(item.kind.0, item.span.end);
            }
        }
        self.push(SKIPPED, offset);
    }

    /// Makes a token of the text up to `end`, if there is any.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, kind: u16, end: usize) {
        if self.offset < end {
            self.children.push(self.elements.token(
                kind,
                self.text,
                Span { start: self.offset, end },
            ));
            self.offset = end;
        }
    }

    /// The start symbol's node, which also takes in all that lies before and after it.
    pub fn finish(mut self) -> GreenNode {
        let root = self.children.pop().and_then(|root| self.elements.open(root));
        let (kind, inside) = root.unwrap_or((SyntaxKind(ERROR), Vec::new()));
        self.children.extend(inside);
        self.take_with_errors_up_to(self.text.len());
        self.elements.make_node(kind, &self.children)
    }

    /// A root with the nodes that are finished, and an error around all the rest.
    pub fn give_up(mut self, lossless: &LosslessTables) -> GreenNode {
        self.take_with_errors_up_to(self.text.len());
        let kinds = lossless.nodes[0];
        let is_known = kinds.iter().all(|&kind| kind == kinds[0]);
        self.elements.make_node(SyntaxKind(if is_known { kinds[0] } else { ERROR }), &self.children)
    }
}
