//! Decides a fork that one token does not, by following its rivals until one reading is left.
//!
//! That reading has also been through every fork on its way, so its choices are kept for when the
//! parser comes to those. No token is read ahead twice.

use alloc::vec::Vec;

use super::budget::{Budget, Halt};
use super::history::{Choice, Histories};
use super::kind::Kind;
use super::precedence::OperatorState;
use super::program::{Address, Branch, Level, Program};
use super::threads::Threads;

pub struct ReadAhead {
    threads: Threads,
    histories: Histories,
    budget: Budget,
    /// The choices that are known, the next one last.
    planned: Vec<Choice>,
    /// The position from which those of `planned` are counted.
    origin: usize,
    tokens_read: usize,
}

/// Where a parser stands.
#[derive(Clone, Copy)]
pub struct Situation<'a> {
    pub fork: Address,
    /// The calls that are open, outermost first.
    pub context: &'a [Address],
    /// The level of a non-associative operator that has just ended.
    pub barred: Level,
    /// It must grow by one with each token, for as far as tokens have been read ahead and one more.
    pub position: usize,
}

impl ReadAhead {
    pub fn new(budget: Budget) -> Self {
        let (threads, histories) = Default::default();
        Self { threads, histories, budget, planned: Vec::new(), origin: 0, tokens_read: 0 }
    }

    /// The branch to take. `ahead` gives the token so many after the current one, and an error
    /// comes with that number for the token at fault.
    pub fn choose(
        &mut self,
        program: Program,
        situation: Situation,
        ahead: &mut dyn FnMut(usize) -> Kind,
    ) -> Result<Branch, (Halt, usize)> {
        if let Some(branch) = self.planned(situation) {
            return Ok(branch);
        }
        let outcome = self.read(program, situation, ahead);
        self.plan(situation.position);
        outcome?;
        self.planned(situation).ok_or((Halt::Stuck, 0))
    }

    /// The choice that has been made for this fork. After a failure, that of a reading which got as
    /// far as any.
    pub fn planned(&mut self, situation: Situation) -> Option<Branch> {
        let wanted = (situation.position.wrapping_sub(self.origin), situation.fork);
        // Those that are passed over were made by a few tokens, or lie in what recovery skipped.
        loop {
            let choice = self.planned.pop()?;
            if (choice.position as usize, choice.fork) == wanted {
                return Some(choice.branch);
            }
        }
    }

    /// Forgets what was planned, as the parser has left the reading's way.
    pub fn forget(&mut self) {
        self.planned.clear();
    }

    pub fn steps(&self) -> usize {
        self.threads.effort
    }

    pub fn tokens_read(&self) -> usize {
        self.tokens_read
    }

    fn read(
        &mut self,
        program: Program,
        Situation { fork, context, barred, .. }: Situation,
        ahead: &mut dyn FnMut(usize) -> Kind,
    ) -> Result<(), (Halt, usize)> {
        self.threads.start(program, context, fork, OperatorState::barring(barred));
        self.histories.clear();
        loop {
            let distance = self.histories.position as usize;
            let (token, limit) = (ahead(distance), self.budget.allow_for_a_token());
            self.tokens_read += 1;
            let has_moved = self.threads.take(program, context, token, limit, &mut self.histories);
            self.budget.judge(&self.threads, has_moved).map_err(|halt| (halt, distance))?;
            if let [only] = self.threads.current[..]
                && self.threads.stacks.is_single(only.frame)
            {
                return Ok(());
            }
            self.histories.position += 1;
        }
    }

    fn plan(&mut self, origin: usize) {
        let first = self.threads.current[0];
        self.origin = origin;
        self.histories.unroll(first.history, &mut self.planned);
        let mut frame = first.frame;
        while let Some(caller) = self.threads.stacks.first_caller(frame) {
            self.histories.unroll(caller.history, &mut self.planned);
            frame = caller.frame;
        }
    }
}
