//! How a lexer's tables describe tiles: the runs of bytes that a scanner looks up whole.

/// A tile is looked up by so many of its first bytes.
pub const KEY_BYTES: usize = 8;

/// The hazard that every byte is. A tile that has it is never a token.
pub const ALWAYS: u8 = 1;

/// The hazard that a tile is longer than its key.
pub const LONG: u8 = 2;
