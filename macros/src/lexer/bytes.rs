//! Sets of bytes, spelled as `match` patterns and as classes for the vector loops.

use derivant_automata_core::regular::{Alphabet, ClassId, Encoding};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// More ranges than this cost a vector loop more than it saves.
const MOST_VECTOR_RANGES: usize = 6;

const CASE_BIT: u8 = 0x20;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct ByteSet {
    ascii: u128,
    high: u128,
}

impl ByteSet {
    pub const ALL: Self = Self { ascii: !0, high: !0 };
    pub const HIGH: Self = Self { ascii: 0, high: !0 };

    pub fn of(byte: u8) -> Self {
        let mut set = Self::default();
        set.insert(byte);
        set
    }

    pub fn insert(&mut self, byte: u8) {
        *(if byte < 0x80 { &mut self.ascii } else { &mut self.high }) |= 1 << (byte & 0x7F);
    }

    pub fn contains(self, byte: u8) -> bool {
        (if byte < 0x80 { self.ascii } else { self.high }) >> (byte & 0x7F) & 1 == 1
    }

    pub fn len(self) -> u32 {
        self.ascii.count_ones() + self.high.count_ones()
    }

    pub fn members(self) -> impl Iterator<Item = u8> {
        self.ranges().into_iter().flat_map(|(first, last)| first..=last)
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    pub fn union(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }

    pub fn without(self, other: Self) -> Self {
        Self { ascii: self.ascii & !other.ascii, high: self.high & !other.high }
    }

    fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for (mut bits, base) in [(self.ascii, 0), (self.high, 0x80)] {
            while bits != 0 {
                let byte = base + bits.trailing_zeros() as u8;
                bits &= bits - 1;
                match ranges.last_mut() {
                    Some((_, last)) if *last + 1 == byte => *last = byte,
                    _ => ranges.push((byte, byte)),
                }
            }
        }
        ranges
    }

    /// The set must not be empty.
    pub fn pattern(self) -> TokenStream {
        let ranges = self.ranges().into_iter().map(|(first, last)| {
            let [from, to] = [first, last].map(Literal::byte_character);
            if first == last { quote!(#from) } else { quote!(#from..=#to) }
        });
        quote!(#(#ranges)|*)
    }

    /// The runtime's `ByteClass` for this set, if it is simple enough for a vector loop.
    pub fn vector_class(self) -> Option<TokenStream> {
        (self.shortest_ranges().0.len() <= MOST_VECTOR_RANGES).then(|| self.class())
    }

    /// The runtime's `ByteClass` for this set.
    pub fn class(self) -> TokenStream {
        let (ranges, negated) = self.shortest_ranges();
        let ranges = ranges.into_iter().map(|(ignored, first, last)| {
            let [first, last] = [first, last].map(Literal::byte_character);
            quote!((#ignored, #first, #last))
        });
        quote!(__rt::ByteClass { ranges: &[#(#ranges),*], negated: #negated })
    }

    /// Its own ranges or its complement's, and whether they are the latter.
    fn shortest_ranges(self) -> (Vec<(u8, u8, u8)>, bool) {
        let (plain, complement) = (self.folded_ranges(), Self::ALL.without(self).folded_ranges());
        if complement.len() <= plain.len() { (complement, true) } else { (plain, false) }
    }

    /// Its ranges, with each pair that differs only in the case bit made one.
    fn folded_ranges(self) -> Vec<(u8, u8, u8)> {
        let ranges = self.ranges();
        let has_twin = |&(first, last): &(u8, u8)| {
            first / CASE_BIT == last / CASE_BIT
                && ranges.contains(&(first ^ CASE_BIT, last ^ CASE_BIT))
        };
        let fold = |range @ &(first, last): &(u8, u8)| match has_twin(range) {
            true => (first & CASE_BIT != 0).then_some((CASE_BIT, first, last)),
            false => Some((0, first, last)),
        };
        ranges.iter().filter_map(fold).collect()
    }
}

impl FromIterator<u8> for ByteSet {
    fn from_iter<I: IntoIterator<Item = u8>>(bytes: I) -> Self {
        let mut set = Self::default();
        bytes.into_iter().for_each(|byte| set.insert(byte));
        set
    }
}

/// The classes that have a character above 127. A lexer of bytes has none.
pub fn wide_classes(alphabet: &Alphabet) -> Vec<ClassId> {
    let above = alphabet.intervals().iter().filter(|&&(start, _)| start > 0x80);
    let mut wide: Vec<_> = above.map(|&(_, c)| c).chain([alphabet.class_of(0x80)]).collect();
    wide.retain(|_| alphabet.encoding() == Encoding::Text);
    wide.sort_unstable();
    wide.dedup();
    wide
}
