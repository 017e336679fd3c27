//! What a parser needs to read ahead: the calls that it is in, and the recogniser.

use alloc::boxed::Box;
use alloc::vec::Vec;

use derivant_base::recogniser::{
    Address, Branch, Budget, Halt, Kind, Level, ReadAhead, Situation, Skim,
};

use super::limits::Limits;
use super::tables::Tables;

/// Room for the calls of most inputs, so that a short parse allocates it once.
const USUAL_DEPTH: usize = 32;

/// How many tokens a skim may look at again. Without a bound, nested decisions take quadratic time.
const MOST_SKIMMED_AGAIN: usize = 256;

/// A fork that is left to the tables past its first token.
pub struct OpenFork {
    pub tables: &'static Tables,
    pub at: Address,
    pub skim: Option<&'static Skim<'static>>,
}

/// A parser has an [`Outlook`], or else `()` and none of this code.
pub trait MaybeOutlook {
    fn new() -> Self;

    /// The parser has left the way that was planned.
    fn forget(&mut self);
}

pub struct Outlook {
    /// Outermost first. Calls under which nothing reads ahead are left out.
    calls: Vec<Address>,
    read_ahead: Option<Box<ReadAhead>>,
}

/// The tokens from the current one on.
pub(super) trait Upcoming {
    /// That of the token so many after the current one.
    fn kind_at(&mut self, distance: usize) -> Kind;

    /// The greatest distance that has been looked at.
    fn horizon(&self) -> usize;

    /// The current token's number, as a [`Situation`] wants it.
    fn count(&mut self) -> usize;

    fn budget(&self, limits: Limits) -> Budget;
}

impl Outlook {
    /// Notes the call at `site`. Returns what [`Self::end_call`] needs.
    #[inline]
    pub(super) fn begin_call(&mut self, site: Address) -> usize {
        let outer = self.calls.len();
        self.calls.push(site);
        outer
    }

    #[inline]
    pub(super) fn end_call(&mut self, outer: usize) {
        self.calls.truncate(outer);
    }

    /// The branch to take where the peeks of `fork` do not tell. An error comes with the distance of
    /// the token at fault.
    #[inline]
    pub(super) fn look_further(
        &mut self,
        fork: &OpenFork,
        barred: Level,
        tokens: &mut impl Upcoming,
        limits: Limits,
    ) -> Result<Branch, (Halt, usize)> {
        let Self { calls, read_ahead } = self;
        let situation =
            Situation { fork: fork.at, context: calls, barred, position: tokens.count() };
        if let Some(branch) = read_ahead.as_mut().and_then(|it| it.planned(situation)) {
            return Ok(branch);
        }
        let is_far_ahead = tokens.horizon() > MOST_SKIMMED_AGAIN;
        let mut distances = 0..if is_far_ahead { MOST_SKIMMED_AGAIN } else { usize::MAX };
        let next = || distances.next().map(|distance| tokens.kind_at(distance));
        if let Some(branch) = fork.skim.and_then(|skim| skim.choose(calls.last().copied(), next)) {
            return Ok(branch);
        }
        let read_ahead =
            read_ahead.get_or_insert_with(|| Box::new(ReadAhead::new(tokens.budget(limits))));
        read_ahead.choose(fork.tables.program, situation, &mut |distance| tokens.kind_at(distance))
    }
}

impl MaybeOutlook for () {
    #[inline]
    fn new() {}

    #[inline]
    fn forget(&mut self) {}
}

impl MaybeOutlook for Outlook {
    #[inline]
    fn new() -> Self {
        Self { calls: Vec::with_capacity(USUAL_DEPTH), read_ahead: None }
    }

    #[inline]
    fn forget(&mut self) {
        if let Some(read_ahead) = &mut self.read_ahead {
            read_ahead.forget();
        }
    }
}
