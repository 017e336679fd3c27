//! Moves every reading on by one token: generalised LL recognition (Scott and Johnstone, 2010),
//! breadth first.
//!
//! Readings that come to the same operation in the same frame will behave alike, so only the
//! preferred one goes on.

use alloc::vec::Vec;
use core::mem;

use super::history::{History, Journal};
use super::kind::Kind;
use super::precedence::{OperatorState, Rival};
use super::program::{Address, Call, Fork, Level, Op, Open, Program};
use super::stacks::{Caller, CallerId, Frame, FrameId, Stacks};

/// The readings that stand at one operation in one frame.
#[derive(Clone, Copy, Debug)]
pub struct Thread {
    pub at: Address,
    pub frame: FrameId,
    pub operators: OperatorState,
    pub history: History,
}

#[derive(Default)]
pub struct Threads {
    pub stacks: Stacks,
    /// Where the readings stand after the last token. There is always one at least.
    pub current: Vec<Thread>,
    /// How many operations have been run.
    pub effort: usize,
    /// The depth of the deepest frame so far.
    pub deepest: u32,
    /// Whether the last token began a unit.
    pub began_unit: bool,
    /// Set to find out whether only `nonassoc` refuses a token.
    pub lets_all_chain: bool,
    scratch: Scratch,
}

/// Kept between tokens only for the sake of its allocations.
#[derive(Default)]
struct Scratch {
    waiting: Vec<Thread>,
    arrived: Vec<Thread>,
    visits: Vec<Visit>,
    rivals: Vec<Rival>,
}

/// A thread has been here at the current token.
#[derive(Clone, Copy)]
struct Visit {
    thread: Thread,
    left: Trace,
    /// The visit before it in the same frame.
    earlier: u32,
}

/// What a visit left behind that holds its history.
#[derive(Clone, Copy)]
enum Trace {
    Nothing,
    Arrival(u32),
    Caller(FrameId, CallerId),
}

enum Arrival {
    First,
    /// It replaces the reading that left this.
    Better(Trace),
    Worse,
}

impl Clone for Threads {
    fn clone(&self) -> Self {
        let (stacks, current) = (self.stacks.clone(), self.current.clone());
        Self { stacks, current, scratch: Scratch::default(), ..*self }
    }
}

impl Threads {
    /// Begins afresh with one reading. `context` has the calls that are open, outermost first.
    pub fn start(
        &mut self,
        program: Program,
        context: &[Address],
        at: Address,
        operators: OperatorState,
    ) {
        self.stacks.clear();
        self.current.clear();
        self.deepest = 0;
        let frame = self.stacks.add(outer_frame(program, context));
        self.current.push(Thread { at, frame, operators, history: History::EMPTY });
    }

    /// Says whether any reading could take `token` before the effort reached `limit`. If none
    /// could, they all stay as they were.
    pub fn take(
        &mut self,
        program: Program,
        context: &[Address],
        token: Kind,
        limit: usize,
        journal: &mut impl Journal,
    ) -> bool {
        self.began_unit = false;
        let Scratch { waiting, arrived, visits, .. } = &mut self.scratch;
        arrived.clear();
        visits.clear();
        waiting.clear();
        waiting.extend(self.current.iter().rev());
        let (fresh, has_company) = (self.stacks.next_id(), self.current.len() > 1);
        let mut round =
            Round { threads: self, program, context, token, fresh, has_company, journal };
        while let Some(thread) = round.threads.scratch.waiting.pop() {
            round.run(thread);
            if round.threads.effort > limit {
                return false;
            }
        }
        let has_moved = !self.scratch.arrived.is_empty();
        if has_moved {
            mem::swap(&mut self.current, &mut self.scratch.arrived);
        }
        has_moved
    }
}

/// The frame of the rule that the last of `context` called.
#[inline]
fn outer_frame(program: Program, context: &[Address]) -> Frame {
    let floor = context.last().map_or(Level::LOOSEST, |&site| program.call(site).floor);
    // No call has this entry, so none will take the frame for its own.
    Frame::new(Address::START, floor, context.len() as u32, false)
}

/// The work on one token.
struct Round<'a, J> {
    threads: &'a mut Threads,
    program: Program<'a>,
    context: &'a [Address],
    token: Kind,
    /// The first frame that began at this token.
    fresh: FrameId,
    /// Until there is a second thread, none can meet another and nothing need be noted.
    has_company: bool,
    journal: &'a mut J,
}

impl<J: Journal> Round<'_, J> {
    /// Runs `thread` until it has taken the token, failed, or met another.
    fn run(&mut self, mut thread: Thread) {
        loop {
            self.threads.effort += 1;
            let goes_on = match self.program.op(thread.at) {
                Op::Match(kind, _) | Op::MatchName(kind, ..) if kind == self.token => {
                    return self.arrive(thread);
                }
                Op::MatchName(.., keywords) if self.program.has_keyword(keywords, self.token) => {
                    thread.history = self.journal.take_as_name(thread.history);
                    return self.arrive(thread);
                }
                Op::AtEnd if self.token == Kind::END => {
                    thread.operators = OperatorState::FRESH;
                    thread.at = thread.at.next();
                    continue;
                }
                Op::Fork(fork) => self.fork(&mut thread, fork),
                Op::Call(call) => self.call(&mut thread, call),
                Op::Return => self.leave(&mut thread),
                Op::Jump(target) => {
                    thread.at = target;
                    continue;
                }
                Op::Bar(level) => {
                    if !self.threads.lets_all_chain {
                        thread.operators.bar(level);
                    }
                    thread.at = thread.at.next();
                    continue;
                }
                Op::Begin(_, unit) => {
                    let is_sheltered = self.threads.stacks[thread.frame].is_sheltered;
                    self.threads.began_unit |= unit.is_given_up(is_sheltered);
                    thread.at = thread.at.next();
                    continue;
                }
                Op::End(_) | Op::Claim(_) | Op::Reopen | Op::Build(_) => {
                    thread.at = thread.at.next();
                    continue;
                }
                Op::Match(..) | Op::MatchName(..) | Op::AtEnd => false,
                Op::Goto(..) | Op::Tie(_) | Op::Peek(_) | Op::Halt => false,
            };
            if !goes_on {
                return;
            }
        }
    }

    #[inline]
    fn visit(&mut self, thread: Thread) -> Arrival {
        if !self.has_company {
            return Arrival::First;
        }
        let Threads { stacks, scratch, effort, .. } = &mut *self.threads;
        let latest = stacks[thread.frame].last_visit;
        // A number left from an earlier token leads nowhere, or to another frame's visit.
        let is_own = |visit: &Visit| visit.thread.frame == thread.frame;
        let earlier =
            if scratch.visits.get(latest as usize).is_some_and(is_own) { latest } else { u32::MAX };
        let mut next = earlier;
        while let Some(visit) = scratch.visits.get_mut(next as usize) {
            *effort += 1;
            if visit.thread.at == thread.at && visit.thread.operators == thread.operators {
                if !self.journal.prefers(thread.history, visit.thread.history, effort) {
                    return Arrival::Worse;
                }
                visit.thread.history = thread.history;
                return Arrival::Better(visit.left);
            }
            next = visit.earlier;
        }
        stacks[thread.frame].last_visit = scratch.visits.len() as u32;
        scratch.visits.push(Visit { thread, left: Trace::Nothing, earlier });
        Arrival::First
    }

    /// Notes what the visit that has just been the first left behind.
    #[inline]
    fn leave_trace(&mut self, trace: Trace) {
        if let Some(visit) = self.threads.scratch.visits.last_mut() {
            visit.left = trace;
        }
    }

    fn arrive(&mut self, thread: Thread) {
        let thread = Thread { operators: OperatorState::FRESH, ..thread };
        match self.visit(thread) {
            Arrival::First => {
                self.leave_trace(Trace::Arrival(self.threads.scratch.arrived.len() as u32));
                self.threads.scratch.arrived.push(Thread { at: thread.at.next(), ..thread });
            }
            Arrival::Better(Trace::Arrival(index)) => {
                self.threads.scratch.arrived[index as usize].history = thread.history;
            }
            _ => {}
        }
    }

    #[inline]
    fn fork(&mut self, thread: &mut Thread, fork: Fork) -> bool {
        let (at, floor) = (thread.at, self.threads.stacks[thread.frame].floor);
        match self.program.open(at, fork, self.token) {
            Open::One(branch) => {
                let rival = thread.operators.admit(self.program, (at, fork), floor, branch);
                rival.map(|rival| thread.at = rival.target).is_some()
            }
            Open::Tie(tie) => {
                if !matches!(self.visit(*thread), Arrival::Worse) {
                    self.split(*thread, fork, floor, tie);
                }
                false
            }
        }
    }

    fn split(&mut self, thread: Thread, fork: Fork, floor: Level, tie: &[[u8; 2]]) {
        let Scratch { waiting, rivals, .. } = &mut self.threads.scratch;
        thread.operators.admit_all(self.program, (thread.at, fork), floor, tie, rivals);
        self.has_company |= rivals.len() > 1;
        // The preferred one runs first, so that the others seldom have to replace it.
        for (rank, rival) in rivals.iter().enumerate().rev() {
            let history = self.journal.choose(thread.history, thread.at, rival.branch, rank as u16);
            waiting.push(Thread {
                at: rival.target,
                operators: rival.operators,
                history,
                ..thread
            });
        }
    }

    #[inline]
    fn call(&mut self, thread: &mut Thread, call: Call) -> bool {
        let Thread { at: site, frame: outer, operators, history } = *thread;
        let caller = Caller { site, frame: outer, operators, history, next: None };
        let known = match self.visit(*thread) {
            Arrival::First if self.has_company => {
                self.threads.stacks.find(self.fresh, call.entry, call.floor)
            }
            Arrival::First => None,
            Arrival::Better(Trace::Caller(frame, id)) => {
                self.threads.stacks.caller_mut(id).history = history;
                return self.pass_empty_match(thread, frame, caller);
            }
            _ => return false,
        };
        let frame = known.unwrap_or_else(|| {
            let Frame { depth, is_sheltered, .. } = self.threads.stacks[outer];
            let is_sheltered = is_sheltered || self.program.shelters(site);
            self.threads.deepest = self.threads.deepest.max(depth + 1);
            self.threads.stacks.add(Frame::new(call.entry, call.floor, depth + 1, is_sheltered))
        });
        let id = self.threads.stacks.add_caller(frame, caller);
        self.leave_trace(Trace::Caller(frame, id));
        if known.is_some() {
            return self.pass_empty_match(thread, frame, caller);
        }
        *thread = Thread {
            at: call.entry,
            frame,
            operators: OperatorState::FRESH,
            history: History::EMPTY,
        };
        true
    }

    /// A caller that comes late has missed the return of a rule that matched nothing.
    fn pass_empty_match(&mut self, thread: &mut Thread, frame: FrameId, caller: Caller) -> bool {
        let Some(history) = self.threads.stacks[frame].empty_match else { return false };
        *thread = self.resumed(caller, caller.operators, history);
        true
    }

    #[inline]
    fn resumed(&mut self, caller: Caller, mut operators: OperatorState, inner: History) -> Thread {
        operators.return_from(self.program.call(caller.site));
        let history = self.journal.join(caller.history, inner);
        Thread { at: caller.site.next(), frame: caller.frame, operators, history }
    }

    #[inline]
    fn leave(&mut self, thread: &mut Thread) -> bool {
        let Frame { entry, callers, .. } = self.threads.stacks[thread.frame];
        let is_empty = thread.frame >= self.fresh && entry != Address::START;
        let operators = if is_empty { OperatorState::FRESH } else { thread.operators };
        // All the returns of a rule are one place.
        if let Arrival::Worse = self.visit(Thread { at: Address::START, operators, ..*thread }) {
            return false;
        }
        if is_empty {
            self.threads.stacks[thread.frame].empty_match = Some(thread.history);
        }
        let Some(first) = callers.or_else(|| self.open_context(thread.frame)) else { return false };
        let inner = thread.history;
        let resume = |round: &mut Self, caller: Caller| {
            round.resumed(caller, if is_empty { caller.operators } else { operators }, inner)
        };
        let first = self.threads.stacks.caller(first);
        let mut next = first.next;
        while let Some(id) = next {
            let caller = self.threads.stacks.caller(id);
            let other = resume(self, caller);
            self.threads.scratch.waiting.push(other);
            self.has_company = true;
            next = caller.next;
        }
        *thread = resume(self, first);
        true
    }

    /// Gives a frame that was open before reading ahead began its caller.
    fn open_context(&mut self, frame: FrameId) -> Option<CallerId> {
        let stacks = &mut self.threads.stacks;
        let (&site, further_out) =
            self.context.get(..stacks[frame].depth as usize)?.split_last()?;
        let outer = stacks.add(outer_frame(self.program, further_out));
        let (operators, history) = (OperatorState::FRESH, History::EMPTY);
        Some(
            stacks.add_caller(frame, Caller { site, frame: outer, operators, history, next: None }),
        )
    }
}
