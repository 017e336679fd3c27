//! What a generated parser runs on: the current token, the limits, and recovery's instructions.
//!
//! Nothing here is `inline(always)`: in a debug build, that would add to every frame of the recursion.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use core::mem;

use super::grammar::Limits;
use super::lengths::Lengths;
use super::lexeme::{Lexeme, scan};
use super::recover::Replay;
use super::tables::Kind;
use super::{ParseError, ParseErrorKind};
use crate::scan::generated::{commit, window};
use crate::{Lexer, Scanner, Source, Span};

/// The most tokens that a decision may look at, less the current one.
const AHEAD: usize = 3;

pub struct Cursor<'s, T: Lexer<'s>> {
    scanner: Scanner<'s, T>,
    current: Lexeme<T>,
    previous_end: usize,
    /// Whether the next token comes from `ahead` or `replay`, and not from the scanner.
    detour: bool,
    ahead: [Lexeme<T>; AHEAD],
    buffered: usize,
    pub(super) replay: Option<Box<Replay<T>>>,
    /// The depth of the lowest node under the innermost left-recursive rule that is being parsed.
    deepest: usize,
    stack_base: usize,
    limits: Limits,
    pub lengths: Lengths,
    /// Why the parse failed, unless it was for a token.
    pub(super) failure: Option<ParseError>,
}

/// A part of the tree that recovery may give up, from where it begins.
#[derive(Clone, Copy)]
pub struct UnitMark {
    index: Option<usize>,
    is_sound: bool,
    deepest: usize,
}

impl UnitMark {
    /// Whether it is worth parsing.
    #[inline]
    pub fn is_sound(self) -> bool {
        self.is_sound
    }
}

impl<'s, T: Lexer<'s>> Cursor<'s, T> {
    pub(super) fn new(
        scanner: Scanner<'s, T>,
        limits: Limits,
        replay: Option<Box<Replay<T>>>,
    ) -> Self {
        let nothing = || Lexeme::without_token(Kind::END, Span::default());
        let mut cursor = Self {
            scanner,
            current: nothing(),
            previous_end: 0,
            detour: replay.is_some(),
            ahead: [(); AHEAD].map(|()| nothing()),
            buffered: 0,
            replay,
            deepest: 0,
            stack_base: stack_position(),
            limits,
            lengths: Lengths::new(),
            failure: None,
        };
        cursor.advance_by_scanning();
        cursor
    }

    #[inline]
    pub fn kind(&self) -> u16 {
        self.current.kind.0
    }

    /// The kind of the token `distance` after the current one.
    pub fn peek(&mut self, distance: usize) -> u16 {
        if let Some(replay) = &self.replay {
            return replay.peek(distance).0;
        }
        while self.buffered < distance {
            // One function holds the only copy of the scanner's code, so it does the scanning here too.
            let (previous_end, current) = (
                self.previous_end,
                mem::replace(&mut self.current, Lexeme::without_token(Kind::END, Span::default())),
            );
            self.detour = false;
            self.advance_by_scanning();
            self.ahead[self.buffered] = mem::replace(&mut self.current, current);
            (self.previous_end, self.buffered, self.detour) =
                (previous_end, self.buffered + 1, true);
        }
        self.ahead[distance - 1].kind.0
    }

    /// Moves on to the next token. `lone` has the kind of each byte that is a whole token, or zero.
    ///
    /// Much punctuation comes right after the token before it. Taking it here spares the call, and
    /// gives each place in the grammar a branch of its own for the processor to predict.
    #[inline]
    pub fn advance(&mut self, lone: &[u8; 256]) {
        let (bytes, at) = window(&self.scanner);
        if at < bytes.len() && !self.detour {
            let kind = lone[bytes[at] as usize];
            if kind != 0 {
                commit(&mut self.scanner, at, at + 1);
                self.previous_end = self.current.end;
                (self.current.kind, self.current.start, self.current.end) =
                    (Kind(kind as u16), at, at + 1);
                return;
            }
        }
        self.advance_by_scanning();
    }

    #[inline(never)]
    fn advance_by_scanning(&mut self) {
        self.previous_end = self.current.end;
        if self.detour {
            self.advance_by_detour();
        } else {
            self.current = scan(&mut self.scanner, drop);
        }
    }

    #[inline(never)]
    fn advance_by_detour(&mut self) {
        if let Some(replay) = &mut self.replay {
            self.current = replay.next();
        } else {
            mem::swap(&mut self.current, &mut self.ahead[0]);
            self.ahead[..self.buffered].rotate_left(1);
            self.buffered -= 1;
            self.detour = self.buffered > 0;
        }
    }

    /// The current token, for its payload.
    #[inline]
    pub fn token(&mut self) -> Option<T> {
        self.current.token.take()
    }

    #[inline]
    pub fn span(&self) -> Span {
        self.current.span()
    }

    #[inline]
    pub fn start(&self) -> usize {
        self.current.start
    }

    /// What has been matched since `start`. If nothing has, the place after the last token.
    #[inline]
    pub fn span_from(&self, start: usize) -> Span {
        Span::new(start.min(self.previous_end), self.previous_end)
    }

    #[inline]
    pub fn text(&self, span: Span) -> &'s T::Source {
        self.scanner.source().slice(span)
    }

    /// Whether a node may be begun at `depth`.
    #[inline]
    pub fn enter(&mut self, depth: usize) -> bool {
        if depth > self.deepest {
            self.deepest = depth;
        }
        let is_allowed = depth <= self.limits.depth
            && self.stack_base.abs_diff(stack_position()) <= self.limits.stack;
        is_allowed || self.refuse(depth)
    }

    /// Starts to measure a left-recursive rule's tree. Returns what [`Self::end_chain`] needs.
    #[inline]
    pub fn begin_chain(&mut self, depth: usize) -> usize {
        mem::replace(&mut self.deepest, depth)
    }

    /// Whether all that was built since [`Self::begin_chain`] may go under one more node.
    #[inline]
    pub fn deepen(&mut self) -> bool {
        self.deepest += 1;
        self.deepest <= self.limits.depth || self.refuse(self.deepest)
    }

    #[inline]
    pub fn end_chain(&mut self, outer: usize) {
        self.deepest = self.deepest.max(outer);
    }

    #[cold]
    fn refuse(&mut self, depth: usize) -> bool {
        let Limits { depth: max_depth, stack, .. } = self.limits;
        self.failure = Some(if depth > max_depth {
            too_deep(self.span(), max_depth)
        } else {
            let message =
                format!("nested too deeply: parsing it takes more than {stack} bytes of stack");
            ParseError::of_kind(ParseErrorKind::OutOfStack, self.span(), &message)
        });
        false
    }

    /// The result of a `with` function.
    #[inline]
    pub fn converted<V>(&mut self, result: Result<V, String>, span: Span) -> Option<V> {
        result
            .map_err(|message| {
                self.failure = Some(ParseError::of_kind(ParseErrorKind::Conversion, span, &message))
            })
            .ok()
    }

    #[inline]
    pub fn is_recovering(&self) -> bool {
        self.replay.is_some()
    }

    /// Parses a rule that has an error variant, or gives it up for that variant.
    #[cold]
    pub fn unit<V>(
        &mut self,
        number: u32,
        parse: impl FnOnce(&mut Self) -> Option<V>,
        replace: fn(Span) -> V,
    ) -> Option<V> {
        let unit = self.begin_unit(number);
        let value = if unit.is_sound { parse(self) } else { None };
        if value.is_some() { value } else { self.give_up(unit).map(replace) }
    }

    #[inline]
    pub fn begin_unit(&self, number: u32) -> UnitMark {
        let (index, is_sound) = match &self.replay {
            None => (None, true),
            Some(replay) => replay.unit_here(number),
        };
        UnitMark { index, is_sound, deepest: self.deepest }
    }

    /// Skips the rest of a unit that is broken or has failed, and returns all its span. `None`
    /// means that the failure is for a unit further out, or final.
    #[cold]
    pub fn give_up(&mut self, unit: UnitMark) -> Option<Span> {
        let (index, replay) = (unit.index?, self.replay.as_mut()?);
        if self.failure.as_ref().is_some_and(|failure| failure.kind() != ParseErrorKind::Conversion)
        {
            return None;
        }
        let span = replay.skip_unit(index, self.failure.take());
        if let Some(lexeme) = replay.resume_after(index) {
            self.current = lexeme;
        }
        (self.previous_end, self.deepest) = (self.previous_end.max(span.end), unit.deepest);
        Some(span)
    }
}

pub fn too_deep(span: Span, max_depth: usize) -> ParseError {
    let message = format!("nested too deeply: the limit is a depth of {max_depth}");
    ParseError::of_kind(ParseErrorKind::TooDeep, span, &message)
}

#[inline]
fn stack_position() -> usize {
    let local = mem::MaybeUninit::<u8>::uninit();
    local.as_ptr().addr()
}
