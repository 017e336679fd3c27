//! Every way to read the tokens so far. A clone is a place to come back to.

use alloc::vec::Vec;
use core::mem;

use super::budget::{Budget, Halt};
use super::history::NoJournal;
use super::kind::Kind;
use super::precedence::OperatorState;
use super::program::{Address, Op, Program};
use super::stacks::FrameId;
use super::threads::{Thread, Threads};

/// Frames that no reading needs are dropped once there may be this many more than are needed.
const SLACK: usize = 64;

#[derive(Clone)]
pub struct Readings<'a> {
    program: Program<'a>,
    threads: Threads,
    budget: Budget,
    /// The size of the stacks when they last held only what is needed.
    tidy_size: usize,
    /// The first frame that began at the last token.
    fresh: FrameId,
}

impl<'a> Readings<'a> {
    pub fn new(program: Program<'a>, budget: Budget) -> Self {
        let mut threads = Threads::default();
        threads.start(program, &[], Address::START, OperatorState::FRESH);
        Self { program, fresh: threads.stacks.next_id(), threads, budget, tidy_size: 0 }
    }

    /// Moves past `token`. If no reading can, they all stay where they were.
    pub fn take(&mut self, token: Kind) -> Result<(), Halt> {
        if self.threads.stacks.size() > 2 * self.tidy_size + SLACK {
            self.tidy();
        }
        self.fresh = self.threads.stacks.next_id();
        let limit = self.budget.allow_for_a_token();
        let has_moved = self.threads.take(self.program, &[], token, limit, &mut NoJournal);
        self.budget.judge(&self.threads, has_moved)
    }

    /// Drops what no reading needs, so that a clone is cheap.
    pub fn tidy(&mut self) {
        let Threads { stacks, current, .. } = &mut self.threads;
        *stacks = stacks.reachable(current.iter_mut().map(|thread| &mut thread.frame));
        self.tidy_size = stacks.size();
        self.fresh = stacks.next_id();
    }

    /// Each of `tokens` that could come next, with the readings after it.
    pub fn ways_on(
        &self,
        tokens: impl Iterator<Item = Kind>,
    ) -> impl Iterator<Item = (Kind, Self)> {
        let mut trial = self.clone();
        tokens.filter_map(move |token| {
            trial.take(token).ok()?;
            Some((token, mem::replace(&mut trial, self.clone())))
        })
    }

    /// Whether `token`, which they refuse, would be taken if all operators chained.
    pub fn would_chain(&self, token: Kind) -> bool {
        let mut lenient = self.clone();
        lenient.threads.lets_all_chain = true;
        lenient.take(token).is_ok()
    }

    /// How many operations have been run.
    pub fn steps(&self) -> usize {
        self.threads.effort
    }

    /// About as many steps as a clone costs.
    pub fn weight(&self) -> usize {
        self.threads.stacks.size() / 8
    }

    /// Whether the two will behave alike from here on. Both must be [tidy](Self::tidy).
    pub fn agrees_with(&self, other: &Self) -> bool {
        let place = |thread: &Thread| (self.settled(thread.at), thread.frame);
        self.threads.current.iter().map(place).eq(other.threads.current.iter().map(place))
            && self.threads.stacks.is_same_as(&other.threads.stacks)
    }

    fn settled(&self, mut at: Address) -> Address {
        while let Op::Jump(target) = self.program.op(at) {
            at = target;
        }
        at
    }

    /// The entries of the rules that began at the last token. Each reading's are outermost first.
    pub fn begun(&self) -> Vec<Address> {
        let (stacks, mut entries) = (&self.threads.stacks, Vec::new());
        for thread in self.threads.current.iter().rev() {
            let mut frame = Some(thread.frame);
            while let Some(fresh) = frame.filter(|&frame| frame >= self.fresh) {
                entries.push(stacks[fresh].entry);
                frame = stacks.first_caller(fresh).map(|caller| caller.frame);
            }
        }
        entries.reverse();
        entries
    }

    /// Whether the last token began a unit.
    pub fn began_unit(&self) -> bool {
        self.threads.began_unit
    }

    /// Whether a unit has to end with the last token, in the first reading.
    pub fn ended_unit(&self) -> bool {
        let stacks = &self.threads.stacks;
        let Thread { mut at, mut frame, .. } = self.threads.current[0];
        loop {
            match self.program.op(at) {
                Op::End(unit) if unit.is_given_up(stacks[frame].is_sheltered) => return true,
                Op::End(_) | Op::Bar(_) | Op::Claim(_) => at = at.next(),
                Op::Jump(target) => at = target,
                Op::Return => {
                    let Some(caller) = stacks.first_caller(frame) else { return false };
                    at = caller.site.next();
                    frame = caller.frame;
                }
                _ => return false,
            }
        }
    }

    /// The fewest tokens that finish all that is open, or the first `most` of them.
    pub fn shortest_finish(&self, most: usize) -> Vec<Kind> {
        let finish = |thread: &Thread| {
            let mut tokens = Vec::new();
            self.program.shortest_way_out(thread.at, most, &mut tokens);
            let mut frame = thread.frame;
            while let Some(caller) = self.threads.stacks.first_caller(frame)
                && tokens.len() < most
            {
                self.program.shortest_way_out(caller.site.next(), most, &mut tokens);
                frame = caller.frame;
            }
            tokens
        };
        self.threads.current.iter().map(finish).min_by_key(Vec::len).unwrap_or_default()
    }
}

impl Program<'_> {
    /// Appends the fewest tokens from `at` to the end of its rule, until there are `most`.
    pub fn shortest_way_out(self, mut at: Address, most: usize, tokens: &mut Vec<Kind>) {
        let mut sites = Vec::new();
        while tokens.len() < most {
            at = match self.op(at) {
                Op::Match(Kind::END, _) | Op::Halt => return,
                Op::Match(kind, _) | Op::MatchName(kind, ..) => {
                    tokens.push(kind);
                    at.next()
                }
                Op::Fork(fork) => self.goto(at, fork.shortest).0,
                Op::Jump(target) => target,
                Op::Call(call) => {
                    sites.push(at);
                    call.entry
                }
                Op::Return => match sites.pop() {
                    Some(site) => site.next(),
                    None => return,
                },
                _ => at.next(),
            };
        }
    }
}
