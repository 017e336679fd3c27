//! What the generated parser builds a tree from: the mended tokens, and which parts to give up.

use alloc::vec::Vec;

use derivant_base::recogniser::UnitId;

use super::damage::UnitExtent;
use super::input::Token;
use crate::Span;
use crate::parse::ParseError;
use crate::parse::lexeme::Lexeme;

/// A supply of `tokens`, which end with the end of input. `payloads` are the scanner's own tokens.
pub fn replay<T>(tokens: &[Token], mut payloads: Vec<Option<T>>) -> impl FnMut() -> Lexeme<T> {
    let mut next = 0;
    move || {
        let Token { kind, origin, span, .. } = tokens[next.min(tokens.len() - 1)];
        next += 1;
        Lexeme::new(kind, origin.and_then(|origin| payloads[origin].take()), span)
    }
}

pub struct Salvage {
    units: Vec<UnitExtent>,
    /// The errors of `with` functions, each of which cost a unit.
    pub failures: Vec<ParseError>,
    max_errors: usize,
}

impl Salvage {
    pub fn new(units: Vec<UnitExtent>, max_errors: usize) -> Self {
        Self { units, failures: Vec::new(), max_errors }
    }

    /// The index of the unit that begins at this token, and whether it is sound.
    #[inline(never)]
    pub fn unit_at(&self, position: usize, id: UnitId) -> (Option<usize>, bool) {
        let first = self.units.partition_point(|unit| unit.tokens.start < position);
        let mut here = (first..self.units.len())
            .take_while(|&index| self.units[index].tokens.start == position);
        let found = here.find(|&index| self.units[index].id == id);
        (found, found.is_none_or(|index| !self.units[index].is_broken))
    }

    /// Notes why the unit is given up, if that is not known yet. Returns its span, and the position
    /// of the token after it.
    pub fn give_up(&mut self, index: usize, failure: Option<ParseError>) -> (Span, usize) {
        if self.failures.len() <= self.max_errors {
            self.failures.extend(failure);
        }
        (self.units[index].span, self.units[index].tokens.end)
    }
}
