//! The one seam between a parser and its tokens.
//!
//! Most tokens come straight from the scanner. Every other source is behind one flag, so that it
//! costs the rest a single predictable branch: the tokens that were looked at ahead, and a [`Supply`].

use alloc::vec::Vec;

use derivant_base::recogniser::{Budget, Kind, Side};

use super::buffer::Buffer;
use super::lexeme::Lexeme;
use super::limits::Limits;
use super::outlook::Upcoming;
use super::tap::{Tap, is_layout};
use crate::scan::generated::{as_name, commit, window};
use crate::{Lexer, Source, Span};

/// Gives tokens in the scanner's stead. After the last, it gives the end of input again and again.
pub(super) type Supply<'s, 'p, T> = &'p mut dyn FnMut(&mut Tap<'s, '_, T>) -> Lexeme<T>;

pub struct Feed<'s, 'p, T: Lexer<'s>> {
    tap: Tap<'s, 'p, T>,
    current: Lexeme<T>,
    previous_end: usize,
    /// Whether the next token may come from `ahead` or `supply`.
    is_on_detour: bool,
    /// How many tokens have been passed on a detour.
    position: usize,
    ahead: Buffer<Lexeme<T>>,
    supply: Option<Supply<'s, 'p, T>>,
}

impl<'s, 'p, T: Lexer<'s>> Feed<'s, 'p, T> {
    /// It stands before the first token, until [`begin`](Self::begin).
    #[inline]
    pub(super) fn new(tap: Tap<'s, 'p, T>, supply: Option<Supply<'s, 'p, T>>) -> Self {
        Self {
            tap,
            current: Lexeme::end_of_input(0),
            previous_end: 0,
            is_on_detour: supply.is_some(),
            position: 0,
            ahead: Buffer::new(),
            supply,
        }
    }

    pub(super) fn begin(&mut self) {
        self.advance_by_scanning();
        self.position = 0;
    }

    #[inline]
    pub fn kind(&self) -> u16 {
        self.current.kind.0
    }

    /// With a supply, the current token's index.
    #[inline]
    pub(super) fn position(&self) -> usize {
        self.position
    }

    /// The kind of the token `distance` after the current one, which is one at least.
    #[inline]
    pub fn peek(&mut self, distance: usize) -> u16 {
        match self.ahead.get(distance - 1) {
            Some(lexeme) => lexeme.kind.0,
            None => self.fetch_up_to(distance).0,
        }
    }

    #[inline(never)]
    fn fetch_up_to(&mut self, distance: usize) -> Kind {
        self.is_on_detour = true;
        loop {
            let next = self.ahead.push(Lexeme::end_of_input(0));
            match &mut self.supply {
                Some(supply) => *next = supply(&mut self.tap),
                None => self.tap.scan_into(next),
            }
            let kind = next.kind;
            if self.ahead.len() >= distance {
                return kind;
            }
        }
    }

    /// Of a token that has been looked at.
    pub(super) fn span_at(&self, distance: usize) -> Span {
        let ahead = distance.checked_sub(1).and_then(|index| self.ahead.get(index));
        ahead.unwrap_or(&self.current).span()
    }

    /// Whether recovery made up the current token. A supply's own tokens all have their payload.
    #[inline]
    pub(super) fn is_made_up(&self) -> bool {
        self.supply.is_some() && self.current.token.is_none()
    }

    /// Gives the current token, a soft keyword, the payload of its name. The error is `None` if the
    /// name's callback skips or bumps.
    #[inline]
    pub(super) fn make_a_name(&mut self) -> Result<(), Option<T::Error>> {
        let keyword = self.current.kind.variant().ok_or(None)?;
        let name =
            as_name(&mut self.tap.scanner, keyword as u16, self.current.span()).ok_or(None)?;
        self.current.token = Some(name?);
        Ok(())
    }

    #[inline]
    pub(super) fn source(&self) -> &'s [u8] {
        self.tap.source()
    }

    /// Moves on to the next token. `lone` has the kind of each byte that is a whole token, or zero.
    ///
    /// Much punctuation comes right after the token before it. Taking it here spares the call, and
    /// gives each place in the grammar a branch of its own for the processor to predict.
    #[inline]
    pub fn advance(&mut self, lone: &[u8; 256]) {
        self.advance_past(lone, |_, at| at);
    }

    /// The same with the blanks too, and always inlined. That pays only while the parser stays small.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn advance_fused(&mut self, lone: &[u8; 256]) {
        self.advance_past(lone, T::__past_blanks);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance_past(&mut self, lone: &[u8; 256], past_blanks: impl Fn(&[u8], usize) -> usize) {
        let keeps_trivia = T::__HAS_TRIVIA && self.tap.trivia.is_some();
        if !self.is_on_detour && !keeps_trivia {
            let (bytes, end) = window(&self.tap.scanner);
            let at = past_blanks(bytes, end);
            if at < bytes.len()
                && let kind @ 1.. = lone[usize::from(bytes[at])]
            {
                commit(&mut self.tap.scanner, at, at + 1);
                self.note_end();
                self.current.kind = Kind(kind.into());
                self.current.start = at;
                self.current.end = at + 1;
                return;
            }
            commit(&mut self.tap.scanner, at, at);
            self.note_end();
            return self.tap.scan_into(&mut self.current);
        }
        self.advance_by_scanning();
    }

    /// Layout extends no span.
    #[inline]
    fn note_end(&mut self) {
        if !is_layout::<T>(self.current.kind) {
            self.previous_end = self.current.end;
        }
    }

    #[inline(never)]
    fn advance_by_scanning(&mut self) {
        self.note_end();
        if !(self.is_on_detour && self.advance_by_detour()) {
            self.tap.scan_into(&mut self.current);
        }
    }

    /// Says whether there was a token. If not, the detour is over.
    #[inline(never)]
    fn advance_by_detour(&mut self) -> bool {
        self.position += 1;
        match (self.ahead.pop(), &mut self.supply) {
            (Some(lexeme), _) => self.current = lexeme,
            (None, Some(supply)) => self.current = supply(&mut self.tap),
            (None, None) => self.is_on_detour = false,
        }
        self.is_on_detour
    }

    /// Passes the supply's tokens up to `position`, which ends the `skipped` text.
    pub(super) fn skip_to(&mut self, position: usize, skipped: Span) {
        let previous_end = self.previous_end.max(skipped.end);
        while self.position < position {
            self.advance_by_scanning();
        }
        self.previous_end = previous_end;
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

    /// Where the next token starts that is not layout.
    #[inline]
    pub fn start(&mut self) -> usize {
        if is_layout::<T>(self.current.kind) {
            self.start_past_layout()
        } else {
            self.current.start
        }
    }

    fn start_past_layout(&mut self) -> usize {
        let distance = (1..).find(|&distance| !is_layout::<T>(self.kind_at(distance)));
        self.span_at(distance.unwrap_or(0)).start
    }

    /// The trivia of this `kind` for the node that has been matched since `start`.
    pub fn trivia(&mut self, side: Side, kind: u16, start: usize) -> Vec<(T, Span)> {
        let (span, source) = (self.span_from(start), self.tap.source());
        let offset = if side == Side::Leading { span.start } else { span.end };
        match &mut self.tap.trivia {
            Some(trivia) if !span.is_empty() => trivia.claim((side, Kind(kind), offset), source),
            _ => Vec::new(),
        }
    }

    #[inline]
    pub fn extras(&mut self) -> &mut T::Extras {
        &mut self.tap.scanner.extras
    }

    /// What has been matched since `start`. If nothing has, the place after the last token.
    #[inline]
    pub fn span_from(&self, start: usize) -> Span {
        Span::new(start.min(self.previous_end), self.previous_end)
    }

    #[inline]
    pub fn text(&self, span: Span) -> &'s T::Source {
        self.tap.scanner.source().slice(span)
    }
}

impl<'s, T: Lexer<'s>> Upcoming for Feed<'s, '_, T> {
    #[inline]
    fn kind_at(&mut self, distance: usize) -> Kind {
        if distance == 0 { self.current.kind } else { Kind(self.peek(distance)) }
    }

    #[inline]
    fn horizon(&self) -> usize {
        self.ahead.len()
    }

    /// Only a detour counts the current token, and each that is looked at beyond it.
    #[inline]
    fn count(&mut self) -> usize {
        self.is_on_detour = true;
        self.position
    }

    fn budget(&self, limits: Limits) -> Budget {
        limits.budget(self.source())
    }
}
