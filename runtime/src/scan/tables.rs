//! A lexer's minimal DFA as compressed tables.
//!
//! Symbols map to classes. Each state has a default target, and its other edges lie in one array
//! that all rows share, displaced so that they do not collide. The tables arrive as little-endian
//! byte strings, which cost the compiler far less than arrays of numbers.

use super::input::{Input, decode};

/// A state's number.
pub type State = u16;

pub const DEAD: State = 0;

/// A state's label when it is a test. Other labels are 0, or an accepted rule's number plus one.
const TEST: u16 = u16::MAX;

/// The tables, as the derive lays them out.
pub struct DfaTables {
    /// Whether bytes above 127 begin UTF-8 characters.
    pub is_text: bool,
    /// How many classes of symbols there are.
    pub class_count: u16,
    /// The class of each byte, as a `u16`.
    pub byte_classes: &'static [u8; 512],
    /// For characters above 127, runs of one class: the first character (`u32`) and the class.
    pub wide_classes: &'static [[u8; 6]],
    /// For each 64 characters below U+10000 and one more, the run that holds the first.
    pub wide_index: &'static [[u8; 2]],
    /// Where the row starts in `edges` (`u32`), the default target, and the label.
    /// A test's number takes the place of the row.
    pub states: &'static [[u8; 8]],
    /// The state that owns the cell, and its target.
    pub edges: &'static [[u8; 4]],
    /// Whether it looks ahead, the probe's start, and the next state if that matches and if not.
    pub tests: &'static [[u8; 8]],
    /// The start of each mode.
    pub starts: &'static [State],
}

/// A state's entry, unpacked.
#[derive(Clone, Copy)]
pub struct Row {
    pub state: State,
    start: usize,
    default: State,
    label: u16,
}

impl Row {
    #[inline(always)]
    pub fn accepted(self) -> Option<u16> {
        self.label.checked_sub(1)
    }
}

#[inline(always)]
fn half(bytes: &[u8], at: usize) -> u16 {
    u16::from_le_bytes([bytes[at], bytes[at + 1]])
}

#[inline(always)]
fn word(bytes: &[u8]) -> u32 {
    u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]])
}

impl DfaTables {
    /// The class and the length of the symbol at `at`.
    #[inline(always)]
    pub(super) fn symbol_at(&self, bytes: &[u8], at: usize) -> Option<(u16, usize)> {
        let &byte = bytes.get(at)?;
        Some(match byte {
            0x80.. if self.is_text => self.wide_symbol_at(bytes, at),
            _ => (half(self.byte_classes, 2 * usize::from(byte)), 1),
        })
    }

    /// The class and the length of the character at `at`, which is above 127.
    #[inline]
    #[must_use]
    pub fn wide_symbol_at(&self, text: &[u8], at: usize) -> (u16, usize) {
        let (symbol, length) = decode(text, at);
        (self.wide_class(symbol), length)
    }

    fn class_of(&self, symbol: u32) -> u16 {
        match symbol {
            0x80.. if self.is_text => self.wide_class(symbol),
            _ => half(self.byte_classes, 2 * symbol as usize),
        }
    }

    #[inline(always)]
    fn wide_class(&self, symbol: u32) -> u16 {
        let runs = match self.wide_index.get(symbol as usize / 64..) {
            Some([first, last, ..]) if first == last => {
                return half(&self.wide_classes[usize::from(half(first, 0))], 4);
            }
            Some([first, last, ..]) => {
                &self.wide_classes[half(first, 0).into()..=half(last, 0).into()]
            }
            _ => self.wide_classes,
        };
        half(&runs[runs[1..].partition_point(|run| word(run) <= symbol)], 4)
    }

    #[inline(always)]
    pub(super) fn row(&self, state: State) -> Row {
        let entry = &self.states[usize::from(state)];
        Row { state, start: word(entry) as usize, default: half(entry, 4), label: half(entry, 6) }
    }

    #[inline(always)]
    pub(super) fn next(&self, row: Row, class: u16) -> State {
        #[cfg(test)]
        super::steps::count(1);
        let cell = word(&self.edges[row.start + usize::from(class)]);
        core::hint::select_unpredictable(
            cell as State == row.state,
            (cell >> 16) as State,
            row.default,
        )
    }

    /// The rule and the end of the token at `at`, if it is one that direct code would take.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn common_token(
        &self,
        mode: usize,
        bytes: &[u8],
        mut at: usize,
    ) -> Option<(u16, usize)> {
        let mut state = self.starts[mode];
        let mut symbol = self.symbol_at(bytes, at)?;
        loop {
            let row = Some(self.row(state)).filter(|row| row.label != TEST)?;
            // The steps of a state's own loop depend only on a branch, so they overlap.
            while state == row.state {
                state = self.next(row, symbol.0);
                if state == DEAD {
                    return Some((row.accepted()?, at));
                }
                at += symbol.1;
                symbol = self.symbol_at(bytes, at)?;
            }
        }
    }

    pub(super) fn has_edges(&self, row: Row) -> bool {
        (0..self.class_count).any(|class| self.next(row, class) != DEAD)
    }

    /// The state that `state` leads to once its tests are made. `None` if that needs more input.
    #[inline(always)]
    pub(super) fn settle(&self, state: State, input: &Input<'_>, at: usize) -> Option<Row> {
        let mut row = self.row(state);
        while row.label == TEST {
            let holds = self.holds(row.state, input, at)?;
            row = self.row(half(&self.tests[row.start], if holds { 4 } else { 6 }));
        }
        Some(row)
    }

    /// Makes the test in `state`. A probe's own tests are anchors, so this recurses at most twice.
    #[inline(never)]
    pub(super) fn holds(&self, state: State, input: &Input<'_>, mut at: usize) -> Option<bool> {
        let test = &self.tests[self.row(state).start];
        let (looks_ahead, probe) = (half(test, 0) != 0, half(test, 2));
        if !looks_ahead {
            let accepts =
                |symbol| self.row(self.next(self.row(probe), self.class_of(symbol))).label;
            return Some(input.symbol_before(at, self.is_text).is_some_and(|s| accepts(s) != 0));
        }
        let mut row = self.settle(probe, input, at)?;
        while row.state != DEAD && row.accepted().is_none() {
            let Some((class, length)) = self.symbol_at(input.bytes, at) else {
                return (!input.is_partial).then_some(false);
            };
            at += length;
            row = self.settle(self.next(row, class), input, at)?;
        }
        Some(row.state != DEAD)
    }
}
