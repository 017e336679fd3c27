//! A queue that allocates only once it holds more than a fixed lookahead does.

use alloc::collections::VecDeque;

use derivant_base::MAX_LOOKAHEAD;

/// A power of two, so that the ring wraps by a mask.
const NEAR: usize = MAX_LOOKAHEAD.next_power_of_two();

pub struct Buffer<T> {
    /// A ring, whose elements come before those of `far`.
    near: [Option<T>; NEAR],
    first: usize,
    near_count: usize,
    far: VecDeque<T>,
}

impl<T> Buffer<T> {
    #[inline]
    pub fn new() -> Self {
        Self { near: [const { None }; NEAR], first: 0, near_count: 0, far: VecDeque::new() }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.near_count + self.far.len()
    }

    #[inline]
    pub fn push(&mut self, element: T) -> &mut T {
        if self.near_count < NEAR && self.far.is_empty() {
            self.near_count += 1;
            return self.near[(self.first + self.near_count - 1) % NEAR].insert(element);
        }
        self.far.push_back_mut(element)
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        if self.near_count == 0 {
            return self.far.pop_front();
        }
        let element = self.near[self.first % NEAR].take();
        self.first = (self.first + 1) % NEAR;
        self.near_count -= 1;
        element
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<&T> {
        match index.checked_sub(self.near_count) {
            None => self.near[(self.first + index) % NEAR].as_ref(),
            Some(further) => self.far.get(further),
        }
    }
}
