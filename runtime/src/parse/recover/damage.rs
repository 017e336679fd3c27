//! Finds the parts of the tree that the edits lie in.

use alloc::vec::Vec;
use core::ops::Range;

use derivant_base::recogniser::{Budget, Event, Halt, Kind, ReadAhead, Role, Unit, UnitId, follow};

use super::input::Token;
use super::mend::{Mend, Mended};
use crate::Span;
use crate::parse::explain::nesting::Nesting;
use crate::parse::tables::Tables;
use crate::parse::{ParseError, ParseErrorKind};

/// A second error this few tokens into a part that is broken already is taken for an echo.
const ECHO: usize = 8;

/// A part of the tree that recovery can give up.
pub struct UnitExtent {
    pub id: UnitId,
    pub tokens: Range<usize>,
    pub span: Span,
    pub is_broken: bool,
    has_error_variant: bool,
}

#[derive(Default)]
pub struct Damage {
    /// In the order they begin.
    pub units: Vec<UnitExtent>,
    /// Whether something essential is missing outside every unit.
    pub is_lost: bool,
    pub errors: Vec<ParseError>,
    open: Vec<usize>,
    /// How many units with an error variant are open.
    shelters: usize,
    /// Which of these happened since the last token.
    began: bool,
    ended: bool,
    /// The unit that the last edit broke, if no other has begun since, and where that edit was.
    last_broken: Option<(usize, usize)>,
    /// A unit with an error variant in which a closer was made up. It is broken unless that ends it.
    in_doubt: Option<usize>,
}

impl Damage {
    /// It fails if the budget does not reach, with the index of the token where it ran out.
    pub fn new(
        tables: &Tables,
        budget: Budget,
        mended: &mut Mended,
    ) -> Result<Self, (Halt, usize)> {
        let Mended { tokens, mends, .. } = mended;
        let mut damage = Self::default();
        let mut mends = mends.iter_mut().peekable();
        let (mut index, mut nesting) = (0, Nesting::new());
        let token = |index: usize| tokens.get(index).map_or(Kind::END, |token| token.kind);
        follow(tables.program, &mut ReadAhead::new(budget), &token, &mut |event| match event {
            Event::Begin(id, unit) => damage.begin(id, unit, index),
            Event::End(unit) => damage.end(tables, unit, &tokens[..index]),
            Event::Token(role, _) => {
                let Token { kind, origin, span, .. } = tokens[index];
                let closes =
                    nesting.pass(index, tables.token(kind), role, ()).is_some_and(|it| it.is_final);
                let is_missing_closer = closes && origin.is_none() && span.is_empty();
                if let Some(unit) = damage.in_doubt.take_if(|_| !is_missing_closer) {
                    damage.give_up(unit, index);
                }
                if let Some(mend) = mends.peek_mut().filter(|mend| mend.inserted.start <= index) {
                    damage.judge(mend, index, role, is_missing_closer);
                }
                mends
                    .next_if(|mend| mend.inserted.start <= index && mend.inserted.end <= index + 1);
                damage.began = false;
                damage.ended = false;
                index += 1;
            }
            Event::Call | Event::Return => nesting.observe(event),
            _ => {}
        })?;
        damage.errors.extend(mends.filter_map(|mend| mend.error.take()));
        for unit in damage.units.iter_mut().filter(|unit| unit.span.is_empty()) {
            let start = tokens[unit.tokens.start].span.start;
            unit.span = Span::new(start, start);
        }
        Ok(damage)
    }

    fn begin(&mut self, id: UnitId, unit: Unit, position: usize) {
        if unit.is_given_up(self.shelters > 0) {
            self.open.push(self.units.len());
            self.units.push(UnitExtent {
                id,
                tokens: position..position,
                span: Span::default(),
                is_broken: false,
                has_error_variant: unit == Unit::Replaced,
            });
            self.began = true;
            self.last_broken = None;
        }
        if unit == Unit::Replaced {
            self.shelters += 1;
        }
    }

    fn end(&mut self, tables: &Tables, unit: Unit, passed: &[Token]) {
        if unit == Unit::Replaced {
            self.shelters -= 1;
        }
        if unit.is_given_up(self.shelters > 0)
            && let Some(index) = self.open.pop()
        {
            self.in_doubt.take_if(|unit| *unit == index);
            let extent = &mut self.units[index];
            extent.tokens.end = passed.len();
            let real = || {
                passed[extent.tokens.start..]
                    .iter()
                    .filter(|token| !tables.token(token.kind).is_layout)
                    .map(|token| token.span)
                    .filter(|span| !span.is_empty())
            };
            if let Some((first, last)) = real().next().zip(real().next_back()) {
                extent.span = first.join(last);
            }
            self.ended = true;
        }
    }

    /// The token at `index` was made up by `mend`, or comes right after what it deleted.
    fn judge(&mut self, mend: &mut Mend, index: usize, role: Role, is_missing_closer: bool) {
        let unit = self.open.last().copied();
        // What lies between whole units belongs to none of them, and takes nothing from the tree.
        let is_harmless = if mend.inserted.is_empty() {
            self.began || self.ended || unit.is_none()
        } else {
            role == Role::Punctuation && (self.ended || unit.is_none())
        };
        let is_echo =
            self.last_broken.is_some_and(|(broken, at)| Some(broken) == unit && index <= at + ECHO);
        if let Some(error) = mend.error.take()
            && (!is_echo || error.kind() == ParseErrorKind::TooManyErrors)
        {
            self.errors.push(error);
        }
        match unit {
            _ if is_harmless => {}
            Some(unit) if is_missing_closer => {
                self.in_doubt = Some(unit).filter(|&unit| self.units[unit].has_error_variant);
            }
            None if is_missing_closer => {}
            Some(unit) => self.give_up(unit, index),
            None => self.is_lost = true,
        }
    }

    fn give_up(&mut self, unit: usize, at: usize) {
        self.units[unit].is_broken = true;
        self.last_broken = Some((unit, at));
    }
}
