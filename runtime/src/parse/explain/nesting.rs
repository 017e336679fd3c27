//! Pairs the tokens that open and close brackets and blocks, along a walk of the recogniser.
//!
//! No option declares them. A bracket is known by its text, and a block is a rule that begins with
//! a word and has another after one of its parts, as `do .. end` does.

use alloc::vec::Vec;

use derivant_base::recogniser::{Event, Role};

use crate::parse::tables::{Bracket, TokenInfo};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Bracket,
    /// `<`, which is an operator until its rule ends in `>`.
    Angle,
    Word,
}

/// A token that may yet be closed. `T` is whatever the caller keeps with it.
pub struct Open<T> {
    pub shape: Shape,
    pub token: usize,
    pub data: T,
    /// How many rules were open at it.
    depth: usize,
}

/// A token closes, or goes on with, what is open.
pub struct Closing<T> {
    pub shape: Shape,
    pub opener: usize,
    pub data: T,
    /// Not so for `then` or `until`, after which the rule goes on.
    pub is_final: bool,
}

pub struct Nesting<T> {
    /// Innermost last.
    pub open: Vec<Open<T>>,
    depth: usize,
    /// Whether a rule has ended since the last token that the tree depends on.
    is_after_a_part: bool,
    /// The words that have ended a block, and so can end an empty one.
    closers: Vec<Option<&'static str>>,
}

impl<T: Copy> Nesting<T> {
    pub fn new() -> Self {
        Self { open: Vec::new(), depth: 0, is_after_a_part: false, closers: Vec::new() }
    }

    /// For every event but a token.
    pub fn observe(&mut self, event: Event) {
        match event {
            Event::Call => self.depth += 1,
            Event::Return => {
                while self.open.pop_if(|open| open.depth == self.depth).is_some() {}
                self.depth -= 1;
                self.is_after_a_part = true;
            }
            _ => {}
        }
    }

    /// Passes the token at `index`. It is given `data` if it opens something.
    pub fn pass(
        &mut self,
        index: usize,
        token: &TokenInfo,
        role: Role,
        data: T,
    ) -> Option<Closing<T>> {
        let is_after_a_part = self.is_after_a_part;
        self.is_after_a_part &= role == Role::Punctuation;
        let ends_its_rule = role == Role::Punctuation;
        let shape = match (token.bracket(), token.text) {
            (Some(Bracket::Close(_)), _) => return self.close(Shape::Bracket),
            (Some(Bracket::Open(_)), _) => Shape::Bracket,
            (None, Some("<")) => Shape::Angle,
            (None, Some(">")) if ends_its_rule => return self.close(Shape::Angle),
            _ if token.is_word() => Shape::Word,
            _ => return None,
        };
        if shape == Shape::Word
            && let Some(open) = self.open.last_mut().filter(|open| open.shape == Shape::Word)
        {
            // The `end` of a function's body goes with the `function` in the rule above.
            let is_own = open.depth == self.depth;
            let is_known = self.closers.contains(&token.text);
            if (is_after_a_part || is_known)
                && (is_own || ends_its_rule && open.depth + 1 == self.depth)
            {
                if ends_its_rule && !is_known {
                    self.closers.push(token.text);
                }
                let (opener, data) = (open.token, open.data);
                return Some(Closing { shape, opener, data, is_final: ends_its_rule });
            }
            if is_own {
                // Of `local function`, the second says more.
                if open.token + 1 == index {
                    open.token = index;
                }
                return None;
            }
        }
        self.open.push(Open { shape, token: index, data, depth: self.depth });
        None
    }

    fn close(&mut self, shape: Shape) -> Option<Closing<T>> {
        let own = self.open.iter().rev().take_while(|open| open.depth == self.depth);
        let inside = own.into_iter().position(|open| open.shape == shape)?;
        self.open.truncate(self.open.len() - inside);
        let Open { token, data, .. } = self.open.pop()?;
        Some(Closing { shape, opener: token, data, is_final: true })
    }
}
