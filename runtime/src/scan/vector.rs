//! Finds the end of a run of bytes from one class, sixteen bytes at a time.
//!
//! The class is a constant in generated code, so once this is inlined each range is two or three
//! instructions. A block is a `&[u8; 16]` of the input itself: nothing past its end is ever read.

pub(super) const BLOCK: usize = 16;

/// A set of bytes.
#[derive(Clone, Copy)]
pub struct ByteClass {
    /// A byte is in `(ignored, first, last)` if `byte | ignored` is in `first..=last`. Ignoring a
    /// bit makes one range of `A-Z` and `a-z`.
    pub ranges: &'static [(u8, u8, u8)],
    /// Whether the set is the bytes that are in none of the ranges.
    pub negated: bool,
}

impl ByteClass {
    /// The offset of the first byte from `at` on that is not in the class, or the end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[must_use]
    pub fn skip(&self, bytes: &[u8], at: usize) -> usize {
        self.skip_with(bytes, at, native::first_outside)
    }

    #[inline(always)]
    fn skip_with(
        &self,
        bytes: &[u8],
        mut at: usize,
        first_outside: impl Fn(&Self, &[u8; BLOCK]) -> Option<usize>,
    ) -> usize {
        while let Some(block) = block_at(bytes, at) {
            if let Some(offset) = first_outside(self, block) {
                return at + offset;
            }
            #[cfg(test)]
            super::steps::count(BLOCK);
            at += BLOCK;
        }
        core::hint::cold_path();
        self.skip_one_by_one(bytes, at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skip_one_by_one(&self, bytes: &[u8], mut at: usize) -> usize {
        while at < bytes.len() && self.contains(bytes[at]) {
            at += 1;
        }
        at
    }

    #[inline(always)]
    fn contains(&self, byte: u8) -> bool {
        let mut found = false;
        for &(ignored, first, last) in self.ranges {
            found |= (byte | ignored).wrapping_sub(first) <= last - first;
        }
        found != self.negated
    }
}

/// The block at `at`, if the input has so many bytes left.
#[inline(always)]
pub(super) fn block_at(bytes: &[u8], at: usize) -> Option<&[u8; BLOCK]> {
    bytes.get(at..)?.first_chunk()
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(super) use portable as native;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) mod native {
    use core::arch::x86_64::*;

    use super::{BLOCK, ByteClass};

    #[inline(always)]
    pub fn first_outside(class: &ByteClass, block: &[u8; BLOCK]) -> Option<usize> {
        let outside = u32::from(members(class, block)) ^ 0xFFFF;
        (outside != 0).then(|| outside.trailing_zeros() as usize)
    }

    /// A bit for each byte that is in the class.
    #[inline(always)]
    #[allow(unsafe_code)]
    pub fn members(class: &ByteClass, block: &[u8; BLOCK]) -> u16 {
        // SAFETY: this module is compiled only for SSE2, and the load reads exactly `block`.
        let in_ranges = unsafe {
            let splat = |byte: u8| _mm_set1_epi8(byte.cast_signed());
            let block = _mm_loadu_si128(block.as_ptr().cast());
            let mut found = _mm_setzero_si128();
            for &(ignored, first, last) in class.ranges {
                let bytes = _mm_or_si128(block, splat(ignored));
                let hits = if first == last {
                    _mm_cmpeq_epi8(bytes, splat(first))
                } else {
                    // Comparison is signed, so the range is moved to end at the highest value.
                    let shift = 0x7F_u8.wrapping_sub(last);
                    let below = first.wrapping_add(shift).wrapping_sub(1);
                    _mm_cmpgt_epi8(_mm_add_epi8(bytes, splat(shift)), splat(below))
                };
                found = _mm_or_si128(found, hits);
            }
            _mm_movemask_epi8(found) as u16
        };
        if class.negated { !in_ranges } else { in_ranges }
    }
}

/// The same in ordinary arithmetic, with a byte in each lane of a `u64`.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
pub(super) mod portable {
    use super::{BLOCK, ByteClass};

    const HIGH: u64 = splat(0x80);

    const fn splat(byte: u8) -> u64 {
        u64::from_le_bytes([byte; 8])
    }

    #[inline(always)]
    pub fn first_outside(class: &ByteClass, block: &[u8; BLOCK]) -> Option<usize> {
        block.as_chunks().0.iter().zip([0, 8]).find_map(|(&lanes, offset)| {
            let outside = in_class(class, lanes) ^ HIGH;
            (outside != 0).then(|| offset + outside.trailing_zeros() as usize / 8)
        })
    }

    /// A bit for each byte that is in the class.
    #[inline(always)]
    pub fn members(class: &ByteClass, block: &[u8; BLOCK]) -> u16 {
        // The product has the eight high bits side by side in its top byte.
        let gather =
            |lanes| (in_class(class, lanes).wrapping_mul(0x0002_0408_1020_4081) >> 56) as u16;
        block.as_chunks().0.iter().rfold(0, |bits, &lanes| bits << 8 | gather(lanes))
    }

    /// The high bit of each lane in the class.
    #[inline(always)]
    fn in_class(class: &ByteClass, lanes: [u8; 8]) -> u64 {
        let mut found = 0;
        for &(ignored, first, last) in class.ranges {
            found |= in_range(u64::from_le_bytes(lanes) | splat(ignored), first, last);
        }
        if class.negated { found ^ HIGH } else { found }
    }

    /// The high bit of each lane in the range. Lanes add in seven bits, so none carries over.
    #[inline(always)]
    fn in_range(lanes: u64, first: u8, last: u8) -> u64 {
        let at_least = |bound: u8| {
            let low_bits_reach = (lanes & !HIGH) + splat(0x80 - (bound & 0x7F));
            if bound < 0x80 { lanes | low_bits_reach } else { lanes & low_bits_reach }
        };
        at_least(first) & !last.checked_add(1).map_or(0, at_least) & HIGH
    }
}

#[cfg(test)]
mod tests;
