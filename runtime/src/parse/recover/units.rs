//! Finds the parts of the tree that the edits lie in.

use alloc::vec::Vec;
use core::ops::Range;

use super::mend::{Mend, Mended};
use crate::parse::tables::{Kind, Role, Tables};
use crate::parse::walker::{Event, Walker};
use crate::parse::{ParseError, ParseErrorKind};

/// A second error this few tokens into a part that is broken already is taken for an echo.
const ECHO: usize = 8;

/// A part of the tree that recovery can give up.
pub struct Extent {
    pub number: u32,
    pub tokens: Range<usize>,
    pub is_broken: bool,
}

#[derive(Default)]
pub struct Survey {
    /// In the order they begin.
    pub units: Vec<Extent>,
    /// Whether something essential is missing outside every unit.
    pub is_lost: bool,
    pub errors: Vec<ParseError>,
    open: Vec<usize>,
    /// Which of these happened since the last token.
    began: bool,
    ended: bool,
    /// The unit that the last edit broke, if no other has begun since, and where that edit was.
    last_broken: Option<(usize, usize)>,
}

impl Survey {
    pub fn new(tables: &Tables, mended: &mut Mended) -> Self {
        let Mended { tokens, mends, .. } = mended;
        let mut survey = Self::default();
        let mut walker = Walker::new(tables, 0);
        let mut mends = mends.iter_mut().peekable();
        for index in 0..tokens.len() {
            let ahead = |distance: usize| {
                tokens.get(index + distance).map_or(Kind::END, |token| token.kind)
            };
            let mut position = index;
            walker.take(&ahead, &mut |event| match event {
                Event::Begin(number) => survey.begin(number, position),
                Event::End => survey.end(position),
                Event::Token(role) => {
                    if let Some(mend) = mends.peek_mut().filter(|mend| mend.inserted.start <= index)
                    {
                        survey.judge(mend, index, role);
                    }
                    mends.next_if(|mend| {
                        mend.inserted.start <= index && mend.inserted.end <= index + 1
                    });
                    (survey.began, survey.ended, position) = (false, false, index + 1);
                }
            });
        }
        survey.errors.extend(mends.filter_map(|mend| mend.error.take()));
        survey
    }

    fn begin(&mut self, number: u32, position: usize) {
        self.open.push(self.units.len());
        self.units.push(Extent { number, tokens: position..position, is_broken: false });
        (self.began, self.last_broken) = (true, None);
    }

    fn end(&mut self, position: usize) {
        if let Some(unit) = self.open.pop() {
            self.units[unit].tokens.end = position;
        }
        self.ended = true;
    }

    /// The token at `index` was made up by `mend`, or comes right after what it deleted.
    fn judge(&mut self, mend: &mut Mend, index: usize, role: Role) {
        let unit = self.open.last().copied();
        // What lies between whole units belongs to none of them, and takes nothing from the tree.
        let is_harmless = if mend.inserted.is_empty() {
            self.began || self.ended || unit.is_none()
        } else {
            role == Role::Punctuation && (self.ended || unit.is_none())
        };
        let is_echo =
            self.last_broken.is_some_and(|(broken, at)| Some(broken) == unit && index <= at + ECHO);
        self.errors.extend(
            mend.error
                .take()
                .filter(|error| !is_echo || error.kind() == ParseErrorKind::TooManyErrors),
        );
        match unit {
            _ if is_harmless => {}
            Some(unit) => {
                (self.units[unit].is_broken, self.last_broken) = (true, Some((unit, index)))
            }
            None => self.is_lost = true,
        }
    }
}
