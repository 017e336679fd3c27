//! Guesses how long a list will be from the last one of the same field.
//!
//! Lists of one field at one depth tend to be alike: pairs of numbers, records with the same
//! members, calls with one argument. A right guess is one allocation of the right size, where a
//! `Vec` left to itself takes room for four and then moves each time it doubles.

use alloc::vec::Vec;

const GUESSES: usize = 128;
/// A wrong guess wastes less than this many elements.
const LONGEST_GUESS: usize = 16;

pub struct Lengths([u8; GUESSES]);

impl Lengths {
    pub(super) fn new() -> Self {
        Self([4; GUESSES])
    }

    /// `key` is any number that tells lists apart. Two that meet only spoil each other's guess.
    #[inline]
    pub fn push<T>(&self, key: usize, list: &mut Vec<T>, element: T) {
        if list.capacity() == 0 {
            // An empty `Vec` without capacity owns nothing.
            core::mem::forget(core::mem::replace(
                list,
                Vec::with_capacity(self.0[key % GUESSES].into()),
            ));
        }
        list.push(element);
    }

    #[cfg(feature = "arena")]
    #[inline]
    pub fn push_in_arena<T>(&self, key: usize, list: &mut super::arena::ArenaList<T>, element: T) {
        if list.capacity() == 0 {
            let roomy = super::arena::ArenaList::with_capacity_in(
                self.0[key % GUESSES].into(),
                list.bump(),
            );
            core::mem::forget(core::mem::replace(list, roomy));
        }
        list.push(element);
    }

    #[inline]
    pub fn note<T>(&mut self, key: usize, list: &[T]) {
        if !list.is_empty() {
            self.0[key % GUESSES] = list.len().min(LONGEST_GUESS) as u8;
        }
    }
}
