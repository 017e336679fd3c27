//! Cuts a window of the input into tiles, so that no token has to wait for the one before it.
//!
//! A tile is a run of name characters, a run of operator characters, or any other byte that is not
//! blank. Most are whole tokens, which one perfect hash finds without a branch. The tables come from
//! the DFA, and say for each tile which bytes after it would make it no token. Those, and all tiles
//! that the tables lack, are left to the direct code.

mod masks;
#[cfg(test)]
mod tests;

use core::hint::select_unpredictable;

use derivant_base::tiles::{KEY_BYTES, LONG};
pub use masks::Classes;
use masks::WINDOW;

use super::{Lexer, Scanner};

/// What a tile that is no token costs, counted in those that are.
const COST_OF_A_MISS: isize = 2;
/// How far the score may stray either way.
const MOST_SCORE: isize = 48;
/// For how many bytes the direct code takes over from tiles that have mostly missed.
const REST: usize = 8 << 10;

/// The outcome of a tile that is no token.
const MISS: u8 = u8::MAX;

/// A window, and enough after it for the key of its last tile.
type Block = [u8; WINDOW + KEY_BYTES];

/// For each length of a tile, the bits of its key.
const KEY_MASKS: [u64; WINDOW] = {
    let mut masks = [u64::MAX; WINDOW];
    let mut length = 0;
    while length < KEY_BYTES {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

/// The followers that make a tile no token, and what the generated code makes of it otherwise.
type Meaning = [u8; 2];

/// A lexer's tables.
pub struct Tiling {
    /// The bytes that make tiles.
    pub classes: Classes,
    /// Of a key, for its slot.
    pub multiplier: u64,
    /// How far to shift the product down for a slot's number.
    pub shift: u32,
    /// For each slot, the first bytes of the only tile that can hash there, or zeros.
    pub keys: &'static [[u8; KEY_BYTES]],
    /// For each slot, what that tile means.
    pub meanings: &'static [Meaning],
    /// For each first byte, what the tiles without a slot mean.
    pub defaults: &'static [Meaning],
    /// For each byte, the hazards that it is after a tile.
    pub followers: &'static [u8; 256],
}

/// The tiles of one window that have not been taken.
#[derive(Clone, Copy)]
pub struct Tiles {
    /// Where the window begins.
    base: usize,
    /// Where the latest tile ended. If the scanner stands elsewhere, something else has moved it.
    taken: usize,
    firsts: u64,
    lasts: u64,
    /// What the first of them is.
    outcome: u8,
    score: isize,
    rests_until: usize,
}

impl Tiles {
    pub const NONE: Self =
        Self { base: 0, taken: 0, firsts: 0, lasts: 0, outcome: MISS, score: 0, rests_until: 0 };

    /// For a scanner that lives for one token, to which a window's worth of tiles is no gain.
    #[cfg(feature = "std")]
    pub const UNUSED: Self = Self { rests_until: usize::MAX, ..Self::NONE };

    /// Whether there is a tile, with only blanks between `at` and it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reach(
        &mut self,
        bytes: &[u8],
        at: usize,
        cut: impl Fn(&[u8; WINDOW]) -> (u64, u64),
    ) -> bool {
        if self.lasts != 0 && self.catch_up(at) {
            return true;
        }
        let Some(block) = block_at(bytes, at).filter(|_| at >= self.rests_until) else {
            self.lasts = 0;
            return false;
        };
        (self.firsts, self.lasts) = block.first_chunk().map_or((0, 0), cut);
        (self.base, self.taken) = (at, at);
        self.lasts != 0
    }

    /// Drops the tiles before `at`. It fails if none is left, or if `at` lies inside one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn catch_up(&mut self, at: usize) -> bool {
        if at < self.taken || at - self.base >= WINDOW {
            return false;
        }
        let kept = u64::MAX << (at - self.base);
        (self.firsts, self.lasts, self.taken) = (self.firsts & kept, self.lasts & kept, at);
        self.lasts != 0 && self.firsts.trailing_zeros() <= self.lasts.trailing_zeros()
    }

    /// Where the first tile begins and ends in the window.
    #[inline(always)]
    fn first(&self) -> (usize, usize) {
        let offset = |mask: u64| mask.trailing_zeros() as usize % WINDOW;
        (offset(self.firsts), offset(self.lasts) + 1)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn note_miss(&mut self) {
        self.score = self.score.min(MOST_SCORE) - COST_OF_A_MISS;
        if self.score < -MOST_SCORE {
            *self = Self { rests_until: self.base + REST, ..Self::NONE };
        }
    }
}

impl Tiling {
    /// The outcome of the tile `block[start..end]`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up(&self, block: &Block, (start, end): (usize, usize)) -> u8 {
        let length = end.wrapping_sub(start) % WINDOW;
        let bytes = block[start..].first_chunk().map_or(0, |&bytes| u64::from_le_bytes(bytes));
        let key = bytes & KEY_MASKS[length];
        let slot = (key.wrapping_mul(self.multiplier) >> self.shift) as usize;
        let is_own = u64::from_le_bytes(self.keys[slot]) == key;
        let [own, default] =
            [self.meanings[slot], self.defaults[usize::from(block[start])]].map(u16::from_le_bytes);
        // Between two loads, the optimiser would make a branch of a plain choice.
        let difference = (own ^ default) & select_unpredictable(is_own, u16::MAX, 0);
        let [hazards, outcome] = (default ^ difference).to_le_bytes();
        let long = if length > KEY_BYTES { LONG } else { 0 };
        let met = self.followers[usize::from(block[end])] | long;
        outcome | select_unpredictable(hazards & met == 0, 0, MISS)
    }
}

#[inline(always)]
fn block_at(bytes: &[u8], at: usize) -> Option<&Block> {
    bytes.get(at..)?.first_chunk()
}

/// Makes the next tile the latest token, and gives its outcome. If that tile is no token, the scanner
/// may still have passed blanks. `cut` is [`Classes::cut`], compiled for this lexer's classes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn tile<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tiling: &Tiling,
    cut: impl Fn(&[u8; WINDOW]) -> (u64, u64),
) -> Option<u8> {
    let Scanner { tiles, cursor, window, modes, .. } = scanner;
    let is_in_another_mode = T::__MODES.len() > 1 && modes.current != 0;
    if is_in_another_mode || cursor.end + size_of::<Block>() > window.len() {
        return None;
    }
    if tiles.lasts == 0 || cursor.end != tiles.taken {
        if !tiles.reach(window, cursor.end, cut) {
            return None;
        }
        tiles.outcome = tiling.look_up(block_at(window, tiles.base)?, tiles.first());
    }
    let (block, outcome, (start, end)) =
        (block_at(window, tiles.base)?, tiles.outcome, tiles.first());
    if outcome == MISS {
        cursor.end = tiles.base + start;
        tiles.note_miss();
        return None;
    }
    (cursor.start, cursor.end) = (tiles.base + start, tiles.base + end);
    tiles.taken = cursor.end;
    tiles.firsts &= tiles.firsts.wrapping_sub(1);
    tiles.lasts &= tiles.lasts.wrapping_sub(1);
    tiles.score = tiles.score.wrapping_add(1);
    // One tile early, so that a caller who has mispredicted a jump on this token finds the next ready.
    tiles.outcome = tiling.look_up(block, tiles.first());
    Some(outcome)
}
