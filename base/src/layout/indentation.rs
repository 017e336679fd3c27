//! A run of spaces and tabs, as one bit for each.

use super::MAX_WIDTH;

const WORD: usize = u64::BITS as usize;
const FORM_FEED: u8 = 0x0C;

#[derive(Clone, Copy)]
pub struct Indentation {
    /// One more than [`MAX_WIDTH`] stands for all that are wider.
    width: u16,
    /// The bits past the width mean nothing.
    tabs: [u64; MAX_WIDTH / WORD],
}

impl Indentation {
    pub const NONE: Self = Self { width: 0, tabs: [0; _] };

    pub fn width(&self) -> u16 {
        self.width
    }

    pub fn is_too_wide(&self) -> bool {
        usize::from(self.width) > MAX_WIDTH
    }

    #[inline]
    pub fn clear(&mut self) {
        self.width = 0;
    }

    /// Adds the blanks that begin `text`, and gives their length. A form feed begins a new page,
    /// so the indentation starts again after it.
    #[inline]
    pub fn extend(&mut self, text: &[u8]) -> usize {
        let spaces = if self.width == 0 { self.begin_with_spaces(text) } else { 0 };
        for (length, &byte) in text.iter().enumerate().skip(spaces) {
            match byte {
                b' ' | b'\t' => self.push(byte == b'\t'),
                FORM_FEED => self.clear(),
                _ => return length,
            }
        }
        text.len()
    }

    /// Takes the usual indentation eight bytes at a time, and gives its length.
    #[inline]
    fn begin_with_spaces(&mut self, text: &[u8]) -> usize {
        let mut spaces = 0;
        for &eight in text.as_chunks().0.iter().take(WORD / 8) {
            let others = u64::from_le_bytes(eight) ^ u64::from_le_bytes([b' '; 8]);
            spaces += others.trailing_zeros() as usize / 8;
            if others != 0 {
                break;
            }
        }
        (self.tabs[0], self.width) = (0, spaces as u16);
        spaces
    }

    fn push(&mut self, is_tab: bool) {
        let at = usize::from(self.width).min(MAX_WIDTH);
        if let Some(word) = self.tabs.get_mut(at / WORD) {
            let bit = 1 << (at % WORD);
            *word = if is_tab { *word | bit } else { *word & !bit };
        }
        self.width = at as u16 + 1;
    }

    /// Its first `width` characters.
    pub fn cut(&self, width: u16) -> Self {
        Self { width, ..*self }
    }

    /// Whether one of the two begins with the other.
    pub fn agrees_with(&self, other: &Self) -> bool {
        let shared = usize::from(self.width.min(other.width));
        let mut words = self.tabs.iter().zip(&other.tabs).zip((0..shared).step_by(WORD));
        words.all(|((ours, theirs), start)| {
            ours == theirs || start + (ours ^ theirs).trailing_zeros() as usize >= shared
        })
    }

    pub fn is_same_as(&self, other: &Self) -> bool {
        self.width == other.width && self.agrees_with(other)
    }

    /// How wide it may look, for guessing what a faulty line meant.
    pub fn columns(&self) -> usize {
        const TAB_STOP: usize = 8;
        (0..usize::from(self.width).min(MAX_WIDTH)).fold(0, |column, at| {
            let is_tab = self.tabs[at / WORD] >> (at % WORD) & 1 == 1;
            if is_tab { (column + 1).next_multiple_of(TAB_STOP) } else { column + 1 }
        })
    }
}
