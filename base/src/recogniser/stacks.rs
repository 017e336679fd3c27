//! The stacks of many readings as one graph (Tomita's graph-structured stack).
//!
//! Readings that begin the same rule at the same token share one [`Frame`], which lists them all as
//! its callers. So each rule is read once at each place, however many readings want it.

use alloc::vec;
use alloc::vec::Vec;

use super::history::History;
use super::precedence::OperatorState;
use super::program::{Address, Level};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct FrameId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CallerId(u32);

/// A rule that is being read.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub entry: Address,
    pub floor: Level,
    /// How many rules are open, by way of its first caller.
    pub depth: u32,
    /// Whether a rule with an error value is.
    pub is_sheltered: bool,
    /// The first of its callers. One that was open before reading ahead began has none yet.
    pub callers: Option<CallerId>,
    /// How it has matched nothing, if it has.
    pub empty_match: Option<History>,
    /// Whether it and all above it have one caller, once that has been asked.
    is_single: Option<bool>,
    /// The latest of its visits at the current token.
    pub last_visit: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Caller {
    pub site: Address,
    pub frame: FrameId,
    pub operators: OperatorState,
    pub history: History,
    pub next: Option<CallerId>,
}

#[derive(Clone, Debug, Default)]
pub struct Stacks {
    frames: Vec<Frame>,
    callers: Vec<Caller>,
}

impl Frame {
    #[inline]
    pub fn new(entry: Address, floor: Level, depth: u32, is_sheltered: bool) -> Self {
        Self {
            entry,
            floor,
            depth,
            is_sheltered,
            callers: None,
            empty_match: None,
            is_single: None,
            last_visit: u32::MAX,
        }
    }
}

impl core::ops::Index<FrameId> for Stacks {
    type Output = Frame;

    #[inline(always)]
    fn index(&self, id: FrameId) -> &Frame {
        &self.frames[id.0 as usize]
    }
}

impl core::ops::IndexMut<FrameId> for Stacks {
    #[inline(always)]
    fn index_mut(&mut self, id: FrameId) -> &mut Frame {
        &mut self.frames[id.0 as usize]
    }
}

impl Stacks {
    pub fn clear(&mut self) {
        self.frames.clear();
        self.callers.clear();
    }

    pub fn size(&self) -> usize {
        self.frames.len() + self.callers.len()
    }

    /// What the next frame will be called.
    #[inline(always)]
    pub fn next_id(&self) -> FrameId {
        FrameId(self.frames.len() as u32)
    }

    #[inline]
    pub fn add(&mut self, frame: Frame) -> FrameId {
        self.frames.push(frame);
        FrameId(self.frames.len() as u32 - 1)
    }

    /// The frame from `first` on that is a call of this rule with this floor.
    #[inline]
    pub fn find(&self, first: FrameId, entry: Address, floor: Level) -> Option<FrameId> {
        let mut later = self.frames[first.0 as usize..].iter();
        let offset = later.position(|frame| frame.entry == entry && frame.floor == floor)?;
        Some(FrameId(first.0 + offset as u32))
    }

    /// The first caller stays first. It is older than the frame, so first callers lead to the root.
    #[inline]
    pub fn add_caller(&mut self, frame: FrameId, mut caller: Caller) -> CallerId {
        let id = CallerId(self.callers.len() as u32);
        match self[frame].callers {
            Some(first) => caller.next = self.caller_mut(first).next.replace(id),
            None => self[frame].callers = Some(id),
        }
        self.callers.push(caller);
        id
    }

    #[inline(always)]
    pub fn caller(&self, id: CallerId) -> Caller {
        self.callers[id.0 as usize]
    }

    #[inline(always)]
    pub fn caller_mut(&mut self, id: CallerId) -> &mut Caller {
        &mut self.callers[id.0 as usize]
    }

    #[inline]
    pub fn first_caller(&self, frame: FrameId) -> Option<Caller> {
        self[frame].callers.map(|id| self.caller(id))
    }

    /// Whether there is just one stack under `top`. No frame in it may gain a caller afterwards.
    pub fn is_single(&mut self, top: FrameId) -> bool {
        let mut frame = top;
        let answer = loop {
            match (self[frame].is_single, self.first_caller(frame)) {
                (Some(known), _) => break known,
                (None, None) => break true,
                (None, Some(Caller { next: Some(_), .. })) => break false,
                (None, Some(caller)) => frame = caller.frame,
            }
        };
        let mut passed = top;
        while passed != frame {
            self[passed].is_single = Some(answer);
            passed = self.first_caller(passed).map_or(frame, |caller| caller.frame);
        }
        answer
    }

    /// A copy of what `tops` lead to, in an order that depends only on the shape of that.
    pub fn reachable<'a>(&self, tops: impl Iterator<Item = &'a mut FrameId>) -> Self {
        let mut copy = Self::default();
        let mut new_ids = vec![None; self.frames.len()];
        let mut originals = Vec::new();
        let mut number = |old: FrameId, originals: &mut Vec<FrameId>| {
            *new_ids[old.0 as usize].get_or_insert_with(|| {
                originals.push(old);
                FrameId(originals.len() as u32 - 1)
            })
        };
        tops.for_each(|top| *top = number(*top, &mut originals));
        while let Some(&old) = originals.get(copy.frames.len()) {
            let new = copy.add(Frame { callers: None, ..self[old] });
            let mut next = self[old].callers;
            while let Some(caller) = next.map(|id| self.caller(id)) {
                let frame = number(caller.frame, &mut originals);
                copy.add_caller(new, Caller { frame, next: None, ..caller });
                next = caller.next;
            }
        }
        copy
    }

    /// Of two results of [`Self::reachable`].
    pub fn is_same_as(&self, other: &Self) -> bool {
        let shape = |caller: &Caller| (caller.site, caller.frame, caller.next);
        self.callers.iter().map(shape).eq(other.callers.iter().map(shape))
    }
}
