//! What following readings may cost.

use super::threads::Threads;

/// Steps that any input may take, and more for each of its bytes.
const STEPS: usize = 1 << 21;
const STEPS_FOR_A_BYTE: usize = 8;
/// And more again as each token is read. So a grammar that is hopeless on some input is given up
/// early, however long the rest of that is.
const STEPS_FOR_A_TOKEN: usize = 2_000;

#[derive(Clone, Copy, Debug)]
pub struct Budget {
    steps: usize,
    max_depth: usize,
}

/// Why the readings cannot go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// No valid input goes on with the token.
    Stuck,
    TooDeep,
    TooManySteps,
}

impl Budget {
    #[inline]
    pub fn new(input_bytes: usize, max_depth: usize) -> Self {
        Self {
            steps: input_bytes.saturating_mul(STEPS_FOR_A_BYTE).saturating_add(STEPS),
            max_depth,
        }
    }

    /// The number of steps that may have been taken once one more token is read.
    #[inline]
    pub(super) fn allow_for_a_token(&mut self) -> usize {
        self.steps = self.steps.saturating_add(STEPS_FOR_A_TOKEN);
        self.steps
    }

    #[inline]
    pub(super) fn judge(self, threads: &Threads, has_moved: bool) -> Result<(), Halt> {
        if threads.effort > self.steps {
            Err(Halt::TooManySteps)
        } else if !has_moved {
            Err(Halt::Stuck)
        } else if threads.deepest as usize / 2 > self.max_depth {
            // Whoever builds the tree holds the exact limit. A rival reading may lie deeper.
            Err(Halt::TooDeep)
        } else {
            Ok(())
        }
    }
}
