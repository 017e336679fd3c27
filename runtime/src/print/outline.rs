//! A tree without its types and spans: a row of entries, parents first. Two trees are the same to a
//! printer if their outlines are.

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;

use derivant_base::DEFAULT_MAX_DEPTH;

use super::fields::Show;
use super::tables::Tables;

/// Room for a short tree, so that it allocates once.
const USUAL_ENTRIES: usize = 96;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Outline {
    pub(super) entries: Vec<Entry>,
    texts: String,
    depth: usize,
    pub(super) fault: Option<Fault>,
}

/// An element of a field. Those of one field lie side by side.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Entry {
    pub field: u16,
    /// A variant, or [`Entry::LEAF`] or [`Entry::EMPTY_LIST`].
    pub shape: u16,
    /// How many entries it and all under it are.
    pub size: u32,
    /// Its text begins where that of the entry before ends.
    text_end: usize,
}

/// Each has the variant at fault.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fault {
    TooDeep(u16),
    NoValue(u16),
    Display(u16),
}

impl Entry {
    /// A token, or its presence.
    pub const LEAF: u16 = u16::MAX;
    /// `Some` of a list that has no element.
    pub const EMPTY_LIST: u16 = u16::MAX - 1;

    #[inline]
    pub fn is_node(&self) -> bool {
        self.shape < Self::EMPTY_LIST
    }
}

/// For generated code.
impl Outline {
    /// Begins a node. Returns what [`Self::close`] needs.
    #[inline]
    pub fn open(&mut self, field: u16, variant: u16) -> Option<usize> {
        if self.depth >= DEFAULT_MAX_DEPTH {
            self.fault.get_or_insert(Fault::TooDeep(variant));
        }
        if self.fault.is_some() {
            return None;
        }
        self.depth += 1;
        self.push(field, variant);
        Some(self.entries.len() - 1)
    }

    #[inline]
    pub fn close(&mut self, node: usize) {
        self.depth -= 1;
        self.entries[node].size = (self.entries.len() - node) as u32;
    }

    /// The text of the entry that comes next.
    #[inline]
    pub fn text(&mut self, text: &str) {
        self.texts.push_str(text);
    }

    /// The same for a field of `variant`.
    pub fn shown(&mut self, show: Show, variant: u16) {
        if show(&mut self.texts).is_err() {
            self.fault.get_or_insert(Fault::Display(variant));
        }
    }

    #[inline]
    pub fn leaf(&mut self, field: u16) {
        self.push(field, Entry::LEAF);
    }

    /// Notes a value that no rule gives a field of `variant`.
    pub fn refuse(&mut self, variant: u16) {
        self.fault.get_or_insert(Fault::NoValue(variant));
    }

    /// Where the next entry will stand.
    #[inline]
    pub fn next_index(&self) -> usize {
        self.entries.len()
    }

    /// Ends `Some` of a list that began at `first`.
    #[inline]
    pub fn close_optional_list(&mut self, field: u16, first: usize) {
        if first == self.entries.len() {
            self.push(field, Entry::EMPTY_LIST);
        }
    }

    /// Sorts the elements from `first` on, which a collection gave in no particular order.
    pub fn sort_from(&mut self, first: usize) {
        let (mut elements, mut index) = (Vec::new(), first);
        while index < self.entries.len() {
            let (mut element, end) = (Self::empty(0, 0), self.end_of(index));
            (index..end).for_each(|index| element.copy(self, index));
            elements.push(element);
            index = end;
        }
        elements.sort_unstable();
        self.texts.truncate(self.text_start(first));
        self.entries.truncate(first);
        for element in &elements {
            (0..element.entries.len()).for_each(|index| self.copy(element, index));
        }
    }
}

impl Outline {
    pub(super) fn new() -> Self {
        Self::empty(USUAL_ENTRIES, 2 * USUAL_ENTRIES)
    }

    pub(super) fn with_room_for(other: &Self) -> Self {
        Self::empty(other.entries.len(), other.texts.len())
    }

    fn empty(entries: usize, bytes: usize) -> Self {
        let (entries, texts) = (Vec::with_capacity(entries), String::with_capacity(bytes));
        Self { entries, texts, depth: 0, fault: None }
    }

    #[inline]
    fn push(&mut self, field: u16, shape: u16) {
        self.entries.push(Entry { field, shape, size: 1, text_end: self.texts.len() });
    }

    fn copy(&mut self, other: &Self, index: usize) {
        self.texts.push_str(other.text_of(index));
        self.entries.push(Entry { text_end: self.texts.len(), ..other.entries[index] });
    }

    /// About as many bytes as it takes to print.
    pub(super) fn weight(&self) -> usize {
        self.texts.len() + 3 * self.entries.len()
    }

    #[inline]
    fn text_start(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |before| self.entries[before].text_end)
    }

    #[inline]
    pub(super) fn text_of(&self, index: usize) -> &str {
        &self.texts[self.text_start(index)..self.entries[index].text_end]
    }

    /// The index after all that is under an entry.
    #[inline]
    pub(super) fn end_of(&self, index: usize) -> usize {
        index + self.entries[index].size as usize
    }

    #[inline]
    pub(super) fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        let (mut next, end) = (node + 1, self.end_of(node));
        core::iter::from_fn(move || {
            let child = Some(next).filter(|&child| child < end)?;
            next = self.end_of(child);
            Some(child)
        })
    }

    /// The index of the first entry that `other` has otherwise, or under another parent.
    pub(super) fn first_difference(&self, other: &Self) -> Option<usize> {
        let mut ends: [Vec<usize>; 2] = Default::default();
        (0..self.entries.len().max(other.entries.len())).find(|&index| {
            let [ours, theirs] = [(self, 0), (other, 1)].map(|(outline, side)| {
                let entry = outline.entries.get(index)?;
                while ends[side].pop_if(|end| *end <= index).is_some() {}
                ends[side].push(outline.end_of(index));
                Some((ends[side].len(), entry.field, entry.shape, outline.text_of(index)))
            });
            ours != theirs
        })
    }

    /// A copy with `nodes` in brackets, and for each of its entries the one that it is or encloses.
    pub(super) fn with_brackets(
        &self,
        tables: &Tables,
        nodes: &BTreeSet<usize>,
    ) -> (Self, Vec<usize>) {
        let (mut copy, mut origins, mut starts) =
            (Self::with_room_for(self), Vec::new(), Vec::new());
        for (index, entry) in self.entries.iter().enumerate() {
            starts.push(copy.entries.len());
            copy.text(self.text_of(index));
            let mut field = entry.field;
            if nodes.contains(&index) {
                for &(variant, inner) in tables.variant(entry.shape).brackets {
                    copy.push(core::mem::replace(&mut field, inner), variant);
                }
            }
            copy.push(field, entry.shape);
            origins.resize(copy.entries.len(), index);
        }
        starts.push(copy.entries.len());
        for (index, (entry, &origin)) in copy.entries.iter_mut().zip(&origins).enumerate() {
            entry.size = (starts[self.end_of(origin)] - index) as u32;
        }
        (copy, origins)
    }
}
