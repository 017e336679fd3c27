//! A scanner's place in its input, and the table driver that moves it on by one longest match.

use derivant_base::text::start_of_text;

use super::dead_ends::DeadEnds;
use super::input::Input;
use super::tables::{DEAD, DfaTables, State};

/// Offsets are into the current piece of input.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub start: usize,
    pub end: usize,
    /// How many bytes came before this piece.
    pub base: usize,
    /// Whether more may come after it.
    pub is_partial: bool,
    /// Whether it has gone back to a soft keyword, and will be put back afterwards.
    pub is_revisiting: bool,
    /// Where its text begins: after the byte-order mark.
    origin: usize,
    /// The symbol before `origin`.
    previous: Option<u32>,
    /// A scan from `end` that ran out of input.
    suspended: Option<Run>,
    dead_ends: DeadEnds,
}

/// A longest-match scan in progress.
#[derive(Clone, Copy)]
struct Run {
    state: State,
    at: usize,
    /// The latest accepting state, or the dead one.
    accepting: State,
    accepted_at: usize,
}

/// How a scan ended.
#[derive(Clone, Copy)]
pub enum Scanned {
    Rule(u16),
    NoMatch,
    NeedsInput,
    End,
}

impl Cursor {
    #[inline]
    pub fn new(bytes: &[u8], skips_bom: bool) -> Self {
        let cursor = Self {
            start: 0,
            end: 0,
            base: 0,
            is_partial: false,
            is_revisiting: false,
            origin: 0,
            previous: None,
            suspended: None,
            dead_ends: DeadEnds::NONE,
        };
        cursor.enter(bytes, skips_bom)
    }

    /// Takes up the input, or a new piece after [`consume`](Self::consume).
    #[inline]
    pub fn enter(self, bytes: &[u8], skips_bom: bool) -> Self {
        let origin = if skips_bom && self.base == 0 { start_of_text(bytes) } else { 0 };
        Self { start: origin, end: origin, origin, ..self }
    }

    /// Drops the part of `bytes` that has been scanned.
    pub fn consume(self, bytes: &[u8], is_text: bool) -> Self {
        let shift = |run: Run| Run {
            at: run.at - self.end,
            accepted_at: run.accepted_at - self.end,
            ..run
        };
        Self {
            base: self.base + self.end,
            previous: self.input(bytes).symbol_before(self.end, is_text),
            suspended: self.suspended.map(shift),
            is_partial: true,
            ..Self::new(&[], false)
        }
    }

    /// The same place, without what it knows of one automaton.
    #[inline]
    pub fn afresh(self) -> Self {
        Self { suspended: None, dead_ends: DeadEnds::NONE, ..self }
    }

    /// Makes an earlier token of this piece the latest.
    #[inline]
    pub fn revisit(self, start: usize, end: usize) -> Self {
        Self { start, end, is_revisiting: true, ..self.afresh() }
    }

    #[inline]
    pub fn skip_to(&mut self, end: usize) {
        self.end = end;
        self.suspended = None;
    }

    /// What direct code may read. It can neither take up a suspended scan nor heed dead ends.
    #[inline]
    pub fn window<'s>(&self, bytes: &'s [u8]) -> &'s [u8] {
        if self.suspended.is_none() && self.dead_ends.is_empty() { bytes } else { &[] }
    }

    #[inline]
    pub fn input<'s>(&self, bytes: &'s [u8]) -> Input<'s> {
        Input { bytes, is_partial: self.is_partial, origin: self.origin, previous: self.previous }
    }

    /// Moves on to the longest match after `end`, or to the text that fails to match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan(
        &mut self,
        dfa: &DfaTables,
        mode: u8,
        bytes: &[u8],
        slots: &mut [State],
    ) -> Scanned {
        self.start = self.end;
        if self.start >= bytes.len() {
            return if self.is_partial { Scanned::NeedsInput } else { Scanned::End };
        }
        // On a copy, since a scanner can stay in registers only if no call takes its address.
        let mut copy = *self;
        let scanned = copy.longest_match(dfa, mode, bytes, slots);
        *self = copy;
        scanned
    }

    fn longest_match(
        &mut self,
        dfa: &DfaTables,
        mode: u8,
        bytes: &[u8],
        slots: &mut [State],
    ) -> Scanned {
        let input = self.input(bytes);
        let mut run = self.take_suspended(dfa, bytes).unwrap_or(Run {
            state: dfa.starts[usize::from(mode)],
            at: self.start,
            accepting: DEAD,
            accepted_at: self.start,
        });
        let finished = if self.dead_ends.is_empty() {
            run.go(dfa, &input, |_, _, _| false)
        } else {
            let mut shadows = self.dead_ends.follow_from(self.start, dfa, &input, slots);
            run.go(dfa, &input, |state, class, at| shadows.step_and_meet(state, class, at))
        };
        if finished.is_none() {
            self.suspended = Some(run).filter(|run| run.at > self.start);
            return Scanned::NeedsInput;
        }
        let Some(rule) = dfa.row(run.accepting).accepted() else {
            let first_length = dfa.symbol_at(bytes, self.start).map_or(1, |(_, length)| length);
            self.end = run.at.max(self.start + first_length);
            return Scanned::NoMatch;
        };
        self.end = run.accepted_at;
        if run.at - self.end > DeadEnds::SHORT_ROLLBACK {
            self.dead_ends.add(run.accepting, self.end, dfa, &input, slots);
        }
        Scanned::Rule(rule)
    }

    /// A caller may resume with text other than the remainder. That must not cut a character.
    #[inline]
    fn take_suspended(&mut self, dfa: &DfaTables, bytes: &[u8]) -> Option<Run> {
        let is_boundary = |at| match bytes.get(at) {
            Some(byte) => !dfa.is_text || byte & 0xC0 != 0x80,
            None => at == bytes.len(),
        };
        let fits = |run: &Run| is_boundary(run.at) && is_boundary(run.accepted_at);
        self.suspended.take().filter(|run| run.accepted_at >= self.start && fits(run))
    }
}

impl Run {
    /// Reads on until no longer match is possible. `None` if that needs more input.
    /// `is_dead_end` is told each new state, the class that led to it and the offset after that.
    #[inline(always)]
    fn go(
        &mut self,
        dfa: &DfaTables,
        input: &Input<'_>,
        mut is_dead_end: impl FnMut(State, u16, usize) -> bool,
    ) -> Option<()> {
        let mut row = dfa.settle(self.state, input, self.at)?;
        loop {
            if row.accepted().is_some() {
                self.accepting = row.state;
                self.accepted_at = self.at;
            }
            let Some((class, length)) = dfa.symbol_at(input.bytes, self.at) else {
                return (!input.is_partial || !dfa.has_edges(row)).then_some(());
            };
            let next = dfa.next(row, class);
            if next == DEAD {
                return Some(());
            }
            self.at += length;
            // A branch, so that the steps of a loop need not wait for each other.
            if next != self.state || next != row.state {
                self.state = next;
                row = dfa.settle(next, input, self.at)?;
            }
            // An error has to be read to its end, but is never read twice.
            if is_dead_end(row.state, class, self.at) && self.accepting != DEAD {
                return Some(());
            }
        }
    }
}
