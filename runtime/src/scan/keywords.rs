//! Tells keywords from names by a perfect hash.
//!
//! As DFA states, keywords cost a hard-to-predict branch for each letter. So the DFA matches only
//! the name, a block at a time, and this finds the keyword without any branch.

use derivant_base::text::ODD_LETTERS;

use super::vector::block_at;

const HIGH_BITS: u64 = 0x8080_8080_8080_8080;
const CASE_BIT: u8 = 0x20;

/// For each length up to 16, the bits of two little-endian words that so many bytes fill.
pub const LENGTH_MASKS: [[u64; 2]; 17] = {
    let mut masks = [[0; 2]; 17];
    let mut length = 1;
    while length <= 16 {
        let mask = u128::MAX >> (128 - 8 * length);
        masks[length] = [mask as u64, (mask >> 64) as u64];
        length += 1;
    }
    masks
};

/// The keywords that one rule also matches. Each fits in `WORDS` words: one or two.
pub struct Keywords<const WORDS: usize> {
    /// The bits of a word that are hashed: without the case bits, if any keyword ignores case.
    pub hashed: u64,
    /// Whether a keyword that ignores case may be spelled with the [`ODD_LETTERS`].
    pub has_odd_letters: bool,
    /// One for each word.
    pub multipliers: [u64; WORDS],
    /// How far to shift the sum of the products down for a slot's number.
    pub shift: u32,
    /// For each slot, the only keyword that can hash there, as a little-endian `u16`.
    pub slots: &'static [[u8; 2]],
    /// For each keyword: its length, the bits that must match, and their values.
    pub entries: &'static [(usize, [u64; WORDS], [u64; WORDS])],
}

impl<const WORDS: usize> Keywords<WORDS> {
    /// The number of the keyword that `bytes[start..end]` is, or else the number of keywords.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find(&self, bytes: &[u8], start: usize, end: usize) -> usize {
        let block = match block_at(bytes, start) {
            Some(&block) => u128::from_le_bytes(block),
            None => near_the_end(bytes, start, end),
        };
        let within = &LENGTH_MASKS[(end - start).min(16)];
        let high_bits = (block as u64 & within[0] | (block >> 64) as u64 & within[1]) & HIGH_BITS;
        if self.has_odd_letters && high_bits != 0 {
            return self.find_with_odd_letters(&bytes[start..end]);
        }
        self.find_block(block, end - start)
    }

    #[cold]
    fn find_with_odd_letters(&self, text: &[u8]) -> usize {
        let [lower, upper] = [0, CASE_BIT].map(|case| {
            let (mut block, mut length) = ([0; 16], 0);
            for character in str::from_utf8(text).ok()?.chars() {
                let spelled = match ODD_LETTERS.iter().find(|&&(odd, _)| odd == character) {
                    Some(&(_, letter)) => char::from(letter ^ case),
                    None => character,
                };
                let room = block.get_mut(length..length + spelled.len_utf8())?;
                length += spelled.encode_utf8(room).len();
            }
            Some(self.find_block(u128::from_le_bytes(block), length))
        });
        // Only a keyword that ignores case is found both ways. One that does not may have the very letter.
        let as_written = || self.find_block(little_endian(&text[..text.len().min(16)]), text.len());
        lower
            .filter(|&found| lower == upper && found < self.entries.len())
            .unwrap_or_else(as_written)
    }

    /// `block` begins with a token of this `length`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn find_block(&self, block: u128, length: usize) -> usize {
        let word = |index: usize| (block >> (64 * index)) as u64;
        let within = &LENGTH_MASKS[length.min(16)];
        let hash = (0..WORDS).fold(0_u64, |hash, index| {
            let hashed = word(index) & within[index] & self.hashed;
            hash.wrapping_add(hashed.wrapping_mul(self.multipliers[index]))
        });
        let candidate = usize::from(u16::from_le_bytes(self.slots[(hash >> self.shift) as usize]));
        let (own_length, masks, values) = &self.entries[candidate];
        let mismatch = (0..WORDS).fold((own_length ^ length) as u64, |mismatch, index| {
            mismatch | (word(index) & masks[index] ^ values[index])
        });
        core::hint::select_unpredictable(mismatch == 0, candidate, self.entries.len())
    }
}

/// A block that begins with the token, where there is less than a block left.
#[cold]
fn near_the_end(bytes: &[u8], start: usize, end: usize) -> u128 {
    match bytes.last_chunk() {
        Some(&last) => u128::from_le_bytes(last) >> (8 * (start + 16 - bytes.len())),
        None => little_endian(&bytes[start..end]),
    }
}

fn little_endian(bytes: &[u8]) -> u128 {
    bytes.iter().rfold(0, |block, &byte| block << 8 | u128::from(byte))
}
