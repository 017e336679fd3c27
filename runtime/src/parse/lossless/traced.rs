//! Turns what a tracer tells into nodes.

use alloc::vec::Vec;
use core::slice;

use derivant_base::recogniser::Kind;
use rowan::GreenNode;

use super::Item;
use super::green::Builder;
use crate::parse::limits::Limits;
use crate::parse::tables::Tables;
use crate::parse::trace::{Observer, Trace, trace};

pub struct Traced<'a> {
    builder: Builder<'a>,
    /// Those that the tracer has not passed.
    items: slice::Iter<'a, Item>,
}

/// `None` if the tracer gives up.
pub fn traced<'a>(
    start: Trace<Traced<'a>>,
    tables: &'a Tables,
    text: &'a str,
    items: &'a [Item],
) -> Option<GreenNode> {
    u32::try_from(text.len()).ok()?;
    let mut kinds = Vec::with_capacity(items.len());
    kinds.extend(items.iter().filter(|item| !item.is_trivia).map(|item| item.kind));
    let observer = Traced { builder: Builder::new(tables, text, items), items: items.iter() };
    Some(trace(start, text, &kinds, Limits::DEFAULT.depth, observer)?.builder.finish())
}

impl Observer for Traced<'_> {
    type Start = ();

    #[inline]
    fn open(&mut self, _: usize) {
        self.builder.open();
    }

    #[inline]
    fn reopen(&mut self) {
        self.builder.reopen();
    }

    #[inline]
    fn token(&mut self, _: usize, kind: Kind) {
        if let Some(item) = self.items.find(|item| !item.is_trivia) {
            self.builder.token(kind, item.span);
        }
    }

    #[inline]
    fn close(&mut self, (): (), node: u16, _: usize) {
        self.builder.close(node);
    }
}
