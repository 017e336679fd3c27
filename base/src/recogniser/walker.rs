//! Goes one way through a program, and leaves each choice to its caller.

use alloc::vec::Vec;

use super::budget::Halt;
use super::kind::Kind;
use super::precedence::{OperatorState, Rival};
use super::program::{
    Address, Branch, Claim, Fork, Level, Node, Op, Open, Program, Role, Unit, UnitId,
};
use super::read_ahead::{ReadAhead, Situation};

/// The calls that are open.
pub trait CallStack {
    fn top(&self) -> Option<Address>;
    fn push(&mut self, site: Address);
    fn pop(&mut self);
}

impl CallStack for Vec<Address> {
    #[inline]
    fn top(&self) -> Option<Address> {
        self.last().copied()
    }

    #[inline]
    fn push(&mut self, site: Address) {
        Vec::push(self, site);
    }

    #[inline]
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
    /// With the kind that it is taken as.
    Token(Role, Kind),
    AtEnd,
    Call,
    Return,
    Claim(Claim),
    Reopen,
    Build(Node),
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
    #[inline]
    pub fn new(at: Address) -> Self {
        Self { at, operators: OperatorState::FRESH }
    }

    pub fn run(
        &mut self,
        program: Program,
        stack: &mut dyn CallStack,
        observe: &mut dyn FnMut(Event),
    ) -> Need {
        self.run_inlined(program, stack, observe)
    }

    #[inline(always)]
    fn run_inlined(
        &mut self,
        program: Program,
        stack: &mut (impl CallStack + ?Sized),
        observe: &mut (impl FnMut(Event) + ?Sized),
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
                Op::Reopen => observe(Event::Reopen),
                Op::Build(node) => observe(Event::Build(node)),
                Op::Goto(..) | Op::Tie(_) | Op::Peek(_) | Op::Halt => return Need::Nothing,
            }
            self.at = next;
        }
    }

    /// Moves past the token that it needs, or the check for the end.
    #[inline]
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
        let floor = floor_in(program, stack);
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

    #[inline]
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
    follow_inlined(program, read_ahead, token, observe)
}

/// The same, compiled for one caller to whom speed matters.
#[inline]
pub fn follow_inlined(
    program: Program,
    read_ahead: &mut ReadAhead,
    token: impl Fn(usize) -> Kind,
    mut observe: impl FnMut(Event),
) -> Result<(), (Halt, usize)> {
    let (mut walker, mut context, mut rivals) =
        (Walker::new(Address::START), Vec::new(), Vec::new());
    let (mut position, mut current) = (0, token(0));
    loop {
        let stuck = (Halt::Stuck, position);
        match walker.run_inlined(program, &mut context, &mut observe) {
            Need::End if current == Kind::END => {
                observe(Event::AtEnd);
                walker.pass_token();
            }
            Need::Token(kind, role) if kind == current || program.matches(walker.at, current) => {
                observe(Event::Token(role, kind));
                walker.pass_token();
                position += 1;
                current = token(position);
            }
            Need::Choice(fork) => {
                if let Some((branch, target)) = program.plain_branch(walker.at, fork, current) {
                    observe(Event::Chose(branch));
                    walker.at = target;
                    continue;
                }
                let (at, floor) = ((walker.at, fork), floor_in(program, &context));
                let rival = match program.open(walker.at, fork, current) {
                    Open::One(branch) => walker.operators.admit(program, at, floor, branch),
                    Open::Tie(tie) => {
                        let barred = walker.operators.barred();
                        let situation =
                            Situation { fork: walker.at, context: &context, barred, position };
                        let chosen = match read_ahead
                            .choose(program, situation, &mut |n| token(position + n))
                        {
                            Ok(branch) => branch,
                            Err((Halt::Stuck, _)) => read_ahead.planned(situation).ok_or(stuck)?,
                            Err((halt, distance)) => return Err((halt, position + distance)),
                        };
                        walker.operators.admit_all(program, at, floor, tie, &mut rivals);
                        rivals.iter().copied().find(|rival| rival.branch == chosen)
                    }
                };
                let rival = rival.ok_or(stuck)?;
                observe(Event::Chose(rival.branch));
                walker.choose(rival);
            }
            Need::Nothing => return Ok(()),
            Need::Token(..) | Need::End | Need::Caller => return Err(stuck),
        }
    }
}

/// That of the rule that was called last.
#[inline(always)]
fn floor_in(program: Program, stack: &(impl CallStack + ?Sized)) -> Level {
    stack.top().map_or(Level::LOOSEST, |site| program.call(site).floor)
}
