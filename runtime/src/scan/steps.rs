//! Counts a scanner's steps, for the tests that it takes linear time.

extern crate std;

use core::cell::Cell;

std::thread_local! {
    pub static STEPS: Cell<usize> = const { Cell::new(0) };
}

pub fn count(steps: usize) {
    STEPS.set(STEPS.get() + steps);
}
