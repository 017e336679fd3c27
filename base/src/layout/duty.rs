//! What a kind of token is to a layout, in a byte for the tables.

use super::{Bracket, Item, Mark};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Duty {
    /// What the layout makes it for, if it does.
    pub mark: Option<Mark>,
    /// What it means where a rule has matched it.
    pub item: Item,
}

const MARKS: [Option<Mark>; 4] =
    [None, Some(Mark::Newline), Some(Mark::Indent), Some(Mark::Dedent)];
const ITEMS: [Item; 8] = {
    const fn token(bracket: Option<Bracket>, may_end_line: bool) -> Item {
        Item::Token { bracket, may_end_line }
    }
    [
        Item::Trivia,
        Item::Error,
        token(None, false),
        token(None, true),
        token(Some(Bracket::Open), false),
        token(Some(Bracket::Open), true),
        token(Some(Bracket::Close), false),
        token(Some(Bracket::Close), true),
    ]
};

impl Duty {
    pub fn encode(self) -> u8 {
        let code = (0..=u8::MAX).find(|&code| Self::decode(code) == self);
        code.expect("the two lists have every mark and item")
    }

    pub fn decode(code: u8) -> Self {
        let code = usize::from(code);
        Self { mark: MARKS[code % MARKS.len()], item: ITEMS[code / MARKS.len() % ITEMS.len()] }
    }
}
