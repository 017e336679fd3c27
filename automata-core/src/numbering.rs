//! Numbers for pairs of numbers, in the order in which they are first seen.
//!
//! A derive runs unoptimised, where the standard hash map takes about a microsecond for each
//! lookup. This is for the few searches that do little else.

use std::hash::{Hash, Hasher};

/// 2^64 divided by the golden ratio.
const SCATTER: u64 = 0x9E37_79B9_7F4A_7C15;

pub struct Numbering {
    /// Open addressing. Each is zero, or one more than a number.
    slots: Vec<u32>,
    pairs: Vec<(u32, u32)>,
}

impl Numbering {
    pub fn new() -> Self {
        Self { slots: vec![0; 64], pairs: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.pairs.len()
    }

    #[inline(always)]
    pub fn pair(&self, number: u32) -> (u32, u32) {
        (*self.pairs)[number as usize]
    }

    pub fn number(&mut self, first: u32, second: u32) -> u32 {
        let slot = self.slot(first, second);
        if self.slots[slot] != 0 {
            return self.slots[slot] - 1;
        }
        self.pairs.push((first, second));
        self.slots[slot] = self.pairs.len() as u32;
        if self.pairs.len() * 2 > self.slots.len() {
            self.grow();
        }
        self.pairs.len() as u32 - 1
    }

    /// Where the pair is, or would go.
    fn slot(&self, first: u32, second: u32) -> usize {
        let (slots, pairs) = (&*self.slots, &*self.pairs);
        let mixed = ((first as u64) << 32 | second as u64).wrapping_mul(SCATTER);
        let mut slot = ((mixed ^ mixed >> 32) as usize) & (slots.len() - 1);
        while slots[slot] != 0 {
            let known = pairs[slots[slot] as usize - 1];
            if known.0 == first && known.1 == second {
                break;
            }
            slot = (slot + 1) & (slots.len() - 1);
        }
        slot
    }

    fn grow(&mut self) {
        self.slots = vec![0; self.slots.len() * 4];
        for index in 0..self.pairs.len() {
            let (first, second) = self.pairs[index];
            let slot = self.slot(first, second);
            self.slots[slot] = index as u32 + 1;
        }
    }
}

/// The values that a search has come to. Only 64 bits of each are kept, so once in a great while one
/// is taken for another.
pub struct Seen(Numbering);

impl Seen {
    pub fn new() -> Self {
        Self(Numbering::new())
    }

    /// Whether `value` comes for the first time.
    pub fn is_new(&mut self, value: impl Hash) -> bool {
        let mut fingerprint = Fingerprint(0);
        value.hash(&mut fingerprint);
        let known = self.0.len();
        self.0.number((fingerprint.0 >> 32) as u32, fingerprint.0 as u32) as usize == known
    }
}

struct Fingerprint(u64);

impl Hasher for Fingerprint {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u8(byte));
    }

    fn write_u8(&mut self, number: u8) {
        self.write_u64(number as u64);
    }

    fn write_u16(&mut self, number: u16) {
        self.write_u64(number as u64);
    }

    fn write_u32(&mut self, number: u32) {
        self.write_u64(number as u64);
    }

    fn write_usize(&mut self, number: usize) {
        self.write_u64(number as u64);
    }

    fn write_u64(&mut self, number: u64) {
        let mixed = (self.0 ^ number).wrapping_add(1).wrapping_mul(SCATTER);
        self.0 = mixed ^ mixed >> 29;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_numbers_as_a_search_in_a_list_would() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut numbering, mut list) = (Numbering::new(), Vec::new());
        for _ in 0..3_000 {
            let pair = (random.u32(..40), random.u32(u32::MAX - 40..));
            if !list.contains(&pair) {
                list.push(pair);
            }
            let number = numbering.number(pair.0, pair.1);
            assert_eq!((list[number as usize], numbering.pair(number)), (pair, pair));
        }
        assert_eq!(numbering.len(), list.len());
    }
}
