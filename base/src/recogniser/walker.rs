//! Goes one way through a program, and leaves each choice to its caller.

use alloc::vec::Vec;

use super::budget::Halt;
use super::kind::Kind;
use super::precedence::{OperatorState, Rival};
use super::program::{Address, Branch, Claim, Fork, Level, Op, Open, Program, Role, Unit, UnitId};
use super::read_ahead::{ReadAhead, Situation};

/// The calls that are open.
pub trait CallStack {
    fn top(&self) -> Option<Address>;
    fn push(&mut self, site: Address);
    fn pop(&mut self);
}

impl CallStack for Vec<Address> {
    fn top(&self) -> Option<Address> {
        self.last().copied()
    }

    fn push(&mut self, site: Address) {
        Vec::push(self, site);
    }

    fn pop(&mut self) {
        Vec::pop(self);
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Walker {
    pub at: Address,
    operators: OperatorState,
}

/// What a walk passes.
#[derive(Clone, Copy, Debug)]
pub enum Event {
    Chose(Branch),
    Token(Role),
    AtEnd,
    Call,
    Return,
    Claim(Claim),
    Begin(UnitId, Unit),
    End(Unit),
}

/// Where a walk cannot go on by itself.
#[derive(Clone, Copy, Debug)]
pub enum Need {
    /// This kind. Where it is a name, [`Program::matches`] knows its soft keywords.
    Token(Kind, Role),
    /// To stand at the end of input.
    End,
    Choice(Fork),
    /// A rule has ended, and the stack is empty.
    Caller,
    Nothing,
}

impl Walker {
    pub fn new(at: Address) -> Self {
        Self { at, operators: OperatorState::FRESH }
    }

    pub fn run(
        &mut self,
        program: Program,
        stack: &mut dyn CallStack,
        observe: &mut dyn FnMut(Event),
    ) -> Need {
        loop {
            let mut next = self.at.next();
            match program.op(self.at) {
                Op::Match(kind, role) | Op::MatchName(kind, role, _) => {
                    return Need::Token(kind, role);
                }
                Op::AtEnd => return Need::End,
                Op::Fork(fork) => return Need::Choice(fork),
                Op::Jump(target) => next = target,
                Op::Call(call) => {
                    observe(Event::Call);
                    stack.push(self.at);
                    self.operators.bar(Level::NONE);
                    next = call.entry;
                }
                Op::Return => {
                    let Some(site) = stack.top() else { return Need::Caller };
                    observe(Event::Return);
                    stack.pop();
                    self.operators.return_from(program.call(site));
                    next = site.next();
                }
                Op::Bar(level) => self.operators.bar(level),
                Op::Begin(id, unit) => observe(Event::Begin(id, unit)),
                Op::End(unit) => observe(Event::End(unit)),
                Op::Claim(claim) => observe(Event::Claim(claim)),
                Op::Goto(..) | Op::Tie(_) | Op::Peek(_) | Op::Halt => return Need::Nothing,
            }
            self.at = next;
        }
    }

    /// Moves past the token that it needs, or the check for the end.
    pub fn pass_token(&mut self) {
        *self = Self::new(self.at.next());
    }

    /// Replaces `rivals` by the branches of the fork that it stands at which `token` and precedence
    /// allow. Says whether `token` alone left several.
    pub fn rivals(
        self,
        program: Program,
        stack: &dyn CallStack,
        (fork, token): (Fork, Kind),
        rivals: &mut Vec<Rival>,
    ) -> bool {
        let floor = stack.top().map_or(Level::LOOSEST, |site| program.call(site).floor);
        match program.open(self.at, fork, token) {
            Open::One(branch) => {
                rivals.clear();
                rivals.extend(self.operators.admit(program, (self.at, fork), floor, branch));
                false
            }
            Open::Tie(tie) => {
                self.operators.admit_all(program, (self.at, fork), floor, tie, rivals);
                true
            }
        }
    }

    pub fn choose(&mut self, rival: Rival) {
        *self = Self { at: rival.target, operators: rival.operators };
    }
}

/// Goes through a whole input as a generated parser does. `token` gives the kind at a position, and
/// the end of input after the last. If the input is not valid, it goes as far as any reading does.
pub fn follow(
    program: Program,
    read_ahead: &mut ReadAhead,
    token: &dyn Fn(usize) -> Kind,
    observe: &mut dyn FnMut(Event),
) -> Result<(), (Halt, usize)> {
    let (mut walker, mut context, mut rivals) =
        (Walker::new(Address::START), Vec::new(), Vec::new());
    let mut position = 0;
    loop {
        let stuck = (Halt::Stuck, position);
        match walker.run(program, &mut context, observe) {
            Need::End if token(position) == Kind::END => {
                observe(Event::AtEnd);
                walker.pass_token();
            }
            Need::Token(_, role) if program.matches(walker.at, token(position)) => {
                observe(Event::Token(role));
                walker.pass_token();
                position += 1;
            }
            Need::Choice(fork) => {
                if walker.rivals(program, &context, (fork, token(position)), &mut rivals) {
                    let barred = walker.operators.barred();
                    let situation =
                        Situation { fork: walker.at, context: &context, barred, position };
                    let chosen =
                        match read_ahead.choose(program, situation, &mut |n| token(position + n)) {
                            Ok(branch) => branch,
                            Err((Halt::Stuck, _)) => read_ahead.planned(situation).ok_or(stuck)?,
                            Err((halt, distance)) => return Err((halt, position + distance)),
                        };
                    rivals.retain(|rival| rival.branch == chosen);
                }
                let rival = *rivals.first().ok_or(stuck)?;
                observe(Event::Chose(rival.branch));
                walker.choose(rival);
            }
            Need::Nothing => return Ok(()),
            Need::Token(..) | Need::End | Need::Caller => return Err(stuck),
        }
    }
}
