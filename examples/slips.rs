//! Copies of a text with one mistake each, for the examples' tests of recovery.

use derivant::Span;
use fastrand::Rng;

#[derive(Clone, Copy, Debug)]
pub enum Slip {
    Deleted,
    Added,
    Replaced,
}

impl Slip {
    pub const ALL: [Self; 3] = [Self::Deleted, Self::Added, Self::Replaced];

    /// `text` with this slip at one of its `tokens`. What is put in is another of them.
    pub fn copy(self, text: &[u8], tokens: &[Span], random: &mut Rng) -> Vec<u8> {
        let mut any = || tokens[random.usize(..tokens.len())];
        let (place, spare) = (any(), &text[any()]);
        let (end, new) = match self {
            Self::Deleted => (place.end, &[][..]),
            Self::Added => (place.start, spare),
            Self::Replaced => (place.end, spare),
        };
        // Tokens stay apart, and a line keeps its indentation.
        let (before, mut after) = (&text[..place.start], &text[end..]);
        while let [b' ', rest @ ..] = after {
            after = rest;
        }
        let is_after_space = before.last().is_none_or(u8::is_ascii_whitespace);
        let space = |is_needed| if is_needed { &b" "[..] } else { b"" };
        [before, space(!is_after_space), new, space(!new.is_empty()), after].concat()
    }

    /// Of the refused among `count` copies of `texts`, the percentage that give exactly one error.
    pub fn reported_once(
        self,
        count: usize,
        texts: &[(&[u8], Vec<Span>)],
        errors: impl Fn(&[u8]) -> usize,
    ) -> f64 {
        let (mut random, mut refused, mut once) = (Rng::with_seed(13), 0, 0);
        for _ in 0..count {
            let (text, tokens) = &texts[random.usize(..texts.len())];
            let errors = errors(&self.copy(text, tokens, &mut random));
            refused += u32::from(errors > 0);
            once += u32::from(errors == 1);
        }
        let rate = 100.0 * f64::from(once) / f64::from(refused);
        println!("{self:?}: {refused} of {count} are refused, {once} with one error: {rate:.1}%");
        rate
    }
}
