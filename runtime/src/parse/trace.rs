//! What a generated tracer runs on.
//!
//! A tracer is the parser without its tree. It decides as the parser does, on tokens that have been
//! scanned, and tells an [`Observer`] where each node begins and ends. On bad input it only gives up.

use derivant_base::recogniser::{Address, Budget, Glance, Keywords, Kind, Level};

use super::height::Height;
use super::limits::Limits;
use super::outlook::{MaybeOutlook, OpenFork, Outlook, Upcoming};
use super::tables::Tables;
use crate::stack::StackMark;

/// Nodes are numbered as the kinds of a lossless tree.
pub trait Observer {
    /// Says where a node began.
    type Start: Copy;

    /// A node begins at the token with this number.
    fn open(&mut self, position: usize) -> Self::Start;

    /// One begins whose first child is the node that has just ended. It has that one's start.
    fn reopen(&mut self);

    /// A token is taken as `kind`.
    fn token(&mut self, position: usize, kind: Kind);

    /// A node ends before the token with this number.
    fn close(&mut self, start: Self::Start, node: u16, position: usize);
}

/// Traces the start symbol.
pub type Trace<O> = fn(&mut Tracer<'_, O>) -> Option<u16>;

pub struct Tracer<'a, O> {
    tokens: Tokens<'a>,
    observer: O,
    outlook: Outlook,
    height: Height,
    most_calls: usize,
    stack_base: StackMark,
}

struct Tokens<'a> {
    text: &'a str,
    kinds: &'a [Kind],
    position: usize,
    /// What the current token is taken as.
    current: Kind,
    /// The last position that a decision has looked at.
    furthest: usize,
}

/// Gives `observer` back if `kinds`, the tokens of `text`, are valid, and take no more than `most_calls`
/// at a time.
pub fn trace<O: Observer>(
    start: Trace<O>,
    text: &str,
    kinds: &[Kind],
    most_calls: usize,
    observer: O,
) -> Option<O> {
    let current = kinds.first().copied().unwrap_or(Kind::END);
    let tokens = Tokens { text, kinds, position: 0, current, furthest: 0 };
    let (outlook, stack_base) = (Outlook::new(), StackMark::here());
    let mut tracer =
        Tracer { tokens, observer, outlook, height: Height::default(), most_calls, stack_base };
    start(&mut tracer)?;
    (tracer.tokens.current == Kind::END).then_some(tracer.observer)
}

/// Those that a [`ParseState`](super::state::ParseState) has too mean the same here.
impl<O: Observer> Tracer<'_, O> {
    #[inline]
    pub fn kind(&self) -> u16 {
        self.tokens.current.0
    }

    #[inline]
    pub fn peek(&self, distance: usize) -> u16 {
        self.tokens.get(self.tokens.position + distance).0
    }

    #[inline(never)]
    pub fn advance(&mut self) {
        let Tokens { position, current, .. } = self.tokens;
        (self.tokens.position, self.tokens.current) = (position + 1, self.tokens.get(position + 1));
        self.observer.token(position, current);
    }

    #[inline(never)]
    pub fn take_as_name(&mut self, tables: &Tables, keywords: u32) -> bool {
        let keyword = self.tokens.current;
        if tables.program.has_keyword(Keywords(keywords), keyword)
            && let Some(name) = tables.token(keyword).soft
        {
            self.tokens.current = Kind::of_variant(name);
            return true;
        }
        false
    }

    /// Begins a node at `depth`, if the limits allow it.
    #[inline]
    pub fn open(&mut self, depth: usize) -> Option<O::Start> {
        self.height.reach(depth);
        let is_allowed = depth <= self.most_calls && self.stack_base.allows_a_shortcut();
        is_allowed.then(|| self.observer.open(self.tokens.position))
    }

    /// Puts all that was traced since [`Self::begin_chain`] under one more node, if the limit allows it.
    #[inline]
    pub fn reopen(&mut self) -> bool {
        self.observer.reopen();
        self.height.deepen() <= Limits::DEFAULT.depth
    }

    #[inline(never)]
    pub fn close(&mut self, start: O::Start, node: u16) {
        self.observer.close(start, node, self.tokens.position);
    }

    #[inline]
    pub fn begin_chain(&mut self, depth: usize) -> usize {
        self.height.begin_chain(depth)
    }

    #[inline]
    pub fn end_chain(&mut self, outer: usize) {
        self.height.reach(outer);
    }

    #[inline]
    pub fn begin_call(&mut self, site: u32) -> usize {
        self.outlook.begin_call(Address(site))
    }

    #[inline]
    pub fn end_call(&mut self, outer: usize) {
        self.outlook.end_call(outer);
    }

    #[inline]
    pub fn decide(&mut self, fork: &OpenFork, floor: u16, barred: u16) -> Option<usize> {
        self.tokens.decide(&mut self.outlook, fork, Level(floor), Level(barred))
    }
}

impl Tokens<'_> {
    #[inline]
    fn get(&self, position: usize) -> Kind {
        self.kinds.get(position).copied().unwrap_or(Kind::END)
    }

    fn decide(
        &mut self,
        outlook: &mut Outlook,
        fork: &OpenFork,
        floor: Level,
        barred: Level,
    ) -> Option<usize> {
        let ahead = |distance| self.get(self.position + distance);
        let branch = match fork.tables.program.glance(fork.at, floor, ahead) {
            Glance::Take(branch) => branch,
            Glance::ReadAhead => outlook.look_further(fork, barred, self, Limits::DEFAULT).ok()?,
            Glance::Stuck => return None,
        };
        Some(branch.index())
    }
}

impl Upcoming for Tokens<'_> {
    #[inline]
    fn kind_at(&mut self, distance: usize) -> Kind {
        self.furthest = self.furthest.max(self.position + distance);
        self.get(self.position + distance)
    }

    fn horizon(&self) -> usize {
        self.furthest.saturating_sub(self.position)
    }

    fn count(&mut self) -> usize {
        self.position
    }

    fn budget(&self, limits: Limits) -> Budget {
        limits.budget(self.text.as_bytes())
    }
}
