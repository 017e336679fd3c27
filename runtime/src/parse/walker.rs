//! Runs [`Tables`] on token kinds. It builds nothing and keeps its stack on the heap, so it can be
//! forked cheaply to try what would happen on other tokens.

use alloc::vec;
use alloc::vec::Vec;

use super::tables::{Kind, NO_LEVEL, Op, Role, Tables, Unit};

#[derive(Clone, Copy, PartialEq, Eq)]
struct Frame {
    next: u32,
    floor: u16,
    barred: u16,
    /// How many rules are open.
    depth: u32,
    /// Whether a rule with an error variant is.
    sheltered: bool,
}

#[derive(Clone)]
pub struct Walker<'a> {
    tables: &'a Tables,
    /// What is left of the stack of the walker that this was forked from.
    shared: &'a [Frame],
    own: Vec<Frame>,
    frame: Frame,
    /// The outermost named rule begun since the last token, and the stack's height inside it.
    named: Option<(u16, usize)>,
    /// How many operations it has run.
    pub effort: usize,
}

/// What a walk passes. Only units that recovery would really give up are reported.
#[derive(Clone, Copy)]
pub enum Event {
    Begin(u32),
    Token(Role),
    End,
}

/// Where a walk cannot go on without knowing the input.
enum Need {
    Token(Kind, Role),
    Decision { shortest: u32 },
    Test { ahead: usize, set: u16, target: u32 },
    Nothing,
}

impl<'a> Walker<'a> {
    pub fn new(tables: &'a Tables, address: u32) -> Self {
        let frame = Frame { next: address, floor: 0, barred: NO_LEVEL, depth: 0, sheltered: false };
        Self { tables, shared: &[], own: Vec::new(), frame, named: None, effort: 0 }
    }

    /// A copy that costs nothing, of a walker that is itself no fork.
    pub fn fork(&self) -> Walker<'_> {
        debug_assert!(self.shared.is_empty());
        Walker { shared: &self.own, own: Vec::new(), effort: 0, ..*self }
    }

    pub fn depth(&self) -> usize {
        self.frame.depth as usize
    }

    fn height(&self) -> usize {
        self.shared.len() + self.own.len()
    }

    /// Whether two forks of one walker will behave alike from here on.
    pub fn agrees_with(&self, other: &Self) -> bool {
        let common = self.shared.len().min(other.shared.len());
        let (mine, theirs) = (
            self.shared[common..].iter().chain(&self.own),
            other.shared[common..].iter().chain(&other.own),
        );
        self.frame == other.frame && self.height() == other.height() && mine.eq(theirs)
    }

    /// Takes the token `ahead(0)`, and ends whatever must end with it. Says whether it could.
    pub fn take(&mut self, ahead: &dyn Fn(usize) -> Kind, observe: &mut dyn FnMut(Event)) -> bool {
        let token = ahead(0);
        loop {
            match self.run(observe) {
                Need::Token(kind, role) if kind == token => {
                    observe(Event::Token(role));
                    self.pass_token(observe);
                    return true;
                }
                Need::Test { ahead: distance, set, target } => {
                    if self.tables.set_has(set, if distance == 0 { token } else { ahead(distance) })
                    {
                        self.frame.next = target;
                    }
                }
                Need::Decision { .. } => {}
                Need::Token(..) | Need::Nothing => return false,
            }
        }
    }

    /// One way past all of `known`, if some input that begins so is valid. With it comes the name
    /// of the outermost named rule that begins at the last of them.
    pub fn past(&self, known: &[Kind]) -> Option<(Self, Option<&'static str>)> {
        let mut waiting = vec![(self.clone(), known)];
        let mut name = None;
        while let Some((mut walker, mut known)) = waiting.pop() {
            loop {
                let Some(&token) = known.first() else { return Some((walker, name)) };
                match walker.run(&mut |_| {}) {
                    Need::Token(kind, _) if kind == token => {
                        name = walker.named.map(|(name, _)| self.tables.names[usize::from(name)]);
                        walker.pass_token(&mut |_| {});
                        known = &known[1..];
                    }
                    Need::Test { ahead, set, target } => match known.get(ahead) {
                        Some(&kind) if !self.tables.set_has(set, kind) => {}
                        Some(_) => walker.frame.next = target,
                        None => {
                            waiting.push((walker.clone(), known));
                            walker.frame.next = target;
                        }
                    },
                    Need::Decision { .. } => {}
                    Need::Token(..) | Need::Nothing => break,
                }
            }
        }
        None
    }

    /// The fewest tokens that finish all that is open.
    pub fn shortest_finish(mut self) -> impl Iterator<Item = Kind> {
        core::iter::from_fn(move || {
            loop {
                match self.run(&mut |_| {}) {
                    Need::Token(Kind::END, _) | Need::Nothing => return None,
                    Need::Token(kind, _) => return Some(kind),
                    Need::Decision { shortest } => self.frame.next = shortest,
                    Need::Test { .. } => {}
                }
            }
        })
    }

    fn pass_token(&mut self, observe: &mut dyn FnMut(Event)) {
        self.named = None;
        while let op @ (Op::Return | Op::End(_) | Op::Bar(_)) =
            self.tables.ops[self.frame.next as usize]
        {
            if self.step(op, observe).is_some() {
                break;
            }
        }
    }

    fn run(&mut self, observe: &mut dyn FnMut(Event)) -> Need {
        loop {
            if let Some(need) = self.step(self.tables.ops[self.frame.next as usize], observe) {
                return need;
            }
        }
    }

    fn step(&mut self, op: Op, observe: &mut dyn FnMut(Event)) -> Option<Need> {
        self.effort += 1;
        if matches!(op, Op::Fail) || matches!(op, Op::Return) && self.height() == 0 {
            return Some(Need::Nothing);
        }
        self.frame.next += 1;
        match op {
            Op::Match(kind, role) => return Some(Need::Token(Kind(kind), role)),
            Op::Decide(shortest) => return Some(Need::Decision { shortest }),
            Op::If(ahead, set, target) => {
                return Some(Need::Test { ahead: ahead.into(), set, target });
            }
            Op::Rank(level, looser) if level < self.frame.floor => self.frame.next = looser,
            Op::Rank(level, _) if level == self.frame.barred => return Some(Need::Nothing),
            Op::Rank(..) | Op::Fail => {}
            Op::Jump(target) => self.frame.next = target,
            Op::Enter(next) => self.push(Frame { next, ..self.frame }),
            Op::Call(next, floor) => self.push(Frame {
                next,
                floor,
                barred: NO_LEVEL,
                depth: self.frame.depth.saturating_add(1),
                ..self.frame
            }),
            Op::Return => self.pop(),
            Op::Name(name) => self.named = self.named.or(Some((name, self.height()))),
            Op::Bar(level) => self.frame.barred = level,
            Op::Begin(number, unit) => {
                if self.gives_up(unit) {
                    observe(Event::Begin(number));
                }
                self.push(Frame {
                    sheltered: self.frame.sheltered || unit == Unit::Replaced,
                    ..self.frame
                });
            }
            Op::End(unit) => {
                let next = self.frame.next;
                self.pop();
                self.frame.next = next;
                if self.gives_up(unit) {
                    observe(Event::End);
                }
            }
        }
        None
    }

    fn gives_up(&self, unit: Unit) -> bool {
        unit != Unit::Element || !self.frame.sheltered
    }

    fn push(&mut self, frame: Frame) {
        self.own.push(core::mem::replace(&mut self.frame, frame));
    }

    fn pop(&mut self) {
        if let Some(frame) = self.own.pop().or_else(|| self.shared.split_off_last().copied()) {
            self.frame = frame;
        }
        if matches!(self.named, Some((_, height)) if self.height() < height) {
            self.named = None;
        }
    }
}
