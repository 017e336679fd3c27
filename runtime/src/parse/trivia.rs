//! The trivia that `leading` and `trailing` fields ask for.
//!
//! Of nodes that ask for the same trivia, the outermost is built last, and an inner one cannot know
//! that it is coming. So where that can happen, the recogniser first counts them.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use derivant_base::recogniser::{Kind, Side};

use super::lexeme::Lexeme;
use crate::Span;

/// A kind of trivia, on one side of the token that starts or ends at an offset.
pub type Wish = (Side, Kind, usize);

pub struct Trivia<T> {
    pieces: Vec<Piece<T>>,
    /// How many of them have a token after them.
    placed: usize,
    last_token_end: Option<usize>,
    /// How many nodes have yet to ask.
    pub claimants: BTreeMap<Wish, usize>,
}

struct Piece<T> {
    lexeme: Lexeme<T>,
    token_before: Option<usize>,
    token_after: usize,
}

impl<T> Trivia<T> {
    pub fn new() -> Self {
        Self { pieces: Vec::new(), placed: 0, last_token_end: None, claimants: BTreeMap::new() }
    }

    pub fn push(&mut self, lexeme: Lexeme<T>) {
        self.pieces.push(Piece {
            lexeme,
            token_before: self.last_token_end,
            token_after: usize::MAX,
        });
    }

    pub fn note_token(&mut self, span: Span) {
        for piece in &mut self.pieces[self.placed..] {
            piece.token_after = span.start;
        }
        self.placed = self.pieces.len();
        self.last_token_end = Some(span.end);
    }

    /// What a node gets that has this `wish`. No other gets it afterwards.
    pub fn claim(&mut self, wish @ (side, kind, offset): Wish, source: &[u8]) -> Vec<(T, Span)> {
        if let Some(claimants @ 2..) = self.claimants.get_mut(&wish) {
            *claimants -= 1;
            return Vec::new();
        }
        let place = |piece: &Piece<T>| match side {
            Side::Leading => Some(piece.token_after),
            Side::Trailing => piece.token_before,
        };
        let first = self.pieces.partition_point(|piece| place(piece) < Some(offset));
        let (mut claimed, mut checked) = (Vec::new(), offset);
        for Piece { lexeme, .. } in
            self.pieces[first..].iter_mut().take_while(|it| place(it) == Some(offset))
        {
            if side == Side::Trailing {
                if source.get(checked..lexeme.start).is_none_or(|between| between.contains(&b'\n'))
                {
                    break;
                }
                checked = lexeme.start;
            }
            if lexeme.kind == kind
                && let Some(token) = lexeme.token.take()
            {
                claimed.push((token, lexeme.span()));
            }
        }
        claimed
    }
}
