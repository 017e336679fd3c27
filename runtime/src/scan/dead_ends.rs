//! Keeps longest match linear, without allocating.
//!
//! Reps (1998) remembers each state and offset from which a scan found nothing more. But such a scan
//! is deterministic, so its state at one offset gives all the later ones. We keep just that state,
//! and step it beside each new scan: when the two meet, the new one will find nothing more either.
//! Scans that have met are one, so there is at most one for each state.

use super::input::Input;
use super::tables::{DEAD, DfaTables, State};

/// The states of the failed scans are in the first half of the scanner's slots. The second half is
/// for the copies that run ahead.
#[derive(Clone, Copy)]
pub struct DeadEnds {
    count: usize,
    /// The offset at which the scans are in those states.
    at: usize,
}

/// Failed scans that keep pace with a new one.
pub struct Shadows<'a> {
    states: &'a mut [State],
    dfa: &'a DfaTables,
    input: &'a Input<'a>,
}

impl DeadEnds {
    pub const NONE: Self = Self { count: 0, at: 0 };

    /// Reading this many bytes again costs less than remembering them.
    pub const SHORT_ROLLBACK: usize = 32;

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.count == 0
    }

    /// Records that a scan in `state` at `at` accepts nothing further on.
    pub fn add(
        &mut self,
        state: State,
        at: usize,
        dfa: &DfaTables,
        input: &Input<'_>,
        slots: &mut [State],
    ) {
        self.catch_up(at, dfa, input, slots);
        if self.count < slots.len() / 2 {
            slots[self.count] = state;
            self.count += 1;
        }
    }

    pub fn follow_from<'a>(
        &mut self,
        at: usize,
        dfa: &'a DfaTables,
        input: &'a Input<'a>,
        slots: &'a mut [State],
    ) -> Shadows<'a> {
        self.catch_up(at, dfa, input, slots);
        let (kept, copies) = slots.split_at_mut(slots.len() / 2);
        let states = &mut copies[..self.count];
        states.copy_from_slice(&kept[..self.count]);
        Shadows { states, dfa, input }
    }

    fn catch_up(&mut self, to: usize, dfa: &DfaTables, input: &Input<'_>, slots: &mut [State]) {
        let mut shadows = Shadows { states: &mut slots[..self.count], dfa, input };
        while self.at < to
            && shadows.states.iter().any(|&state| state != DEAD)
            && let Some((class, length)) = dfa.symbol_at(input.bytes, self.at)
        {
            self.at += length;
            shadows.step_and_meet(DEAD, class, self.at);
        }
        let states = shadows.states;
        states.sort_unstable();
        *self = Self { count: 0, at: to };
        for index in 0..states.len() {
            if states[index] != DEAD && states[..self.count].last() != Some(&states[index]) {
                states[self.count] = states[index];
                self.count += 1;
            }
        }
    }
}

impl Shadows<'_> {
    /// Steps over a symbol of `class` that ends at `at`. Says whether one is now in `state`.
    pub fn step_and_meet(&mut self, state: State, class: u16, at: usize) -> bool {
        for shadow in self.states.iter_mut() {
            let next = self.dfa.next(self.dfa.row(*shadow), class);
            *shadow = self.dfa.settle(next, self.input, at).map_or(DEAD, |row| row.state);
        }
        self.states.contains(&state)
    }
}
