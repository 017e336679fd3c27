//! Decides a fork by a finite automaton over the coming tokens, which passes over bracketed parts.
//!
//! The automaton lets each rival take more than it really can. So when only one is left, no other
//! has a reading. When several are, the parser reads ahead.

use super::kind::Kind;
use super::program::{Address, Branch};

/// A skim gives up on brackets nested deeper, which may be past the parser's limit.
const MOST_NESTED: usize = 64;

/// What a token leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SkimStep {
    /// One of the first [`Skim::MOST_STATES`].
    State(u8),
    /// One of the first [`Skim::MOST_BRANCHES`].
    Take(Branch),
    GiveUp,
}

#[derive(Clone, Copy, Debug)]
pub struct Skim<'a> {
    /// It holds only inside these calls, each with the state of its own index. If there are none,
    /// it holds anywhere, from state 0.
    pub sites: &'a [Address],
    /// For each kind, its column.
    pub columns: &'a [u8],
    /// For each column, the kind that closes it if it is a bracket. Otherwise the end of input.
    pub closers: &'a [Kind],
    /// For each state, a row of encoded [`SkimStep`]s.
    pub steps: &'a [u8],
}

impl SkimStep {
    pub fn encode(self) -> u8 {
        match self {
            Self::State(state) => state,
            Self::Take(branch) => (Skim::MOST_STATES + branch.index()) as u8,
            Self::GiveUp => u8::MAX,
        }
    }

    #[inline(always)]
    fn decode(code: u8) -> Self {
        match code.checked_sub(Skim::MOST_STATES as u8) {
            None => Self::State(code),
            Some(_) if code == u8::MAX => Self::GiveUp,
            Some(branch) => Self::Take(Branch(branch.into())),
        }
    }
}

impl Skim<'_> {
    pub const MOST_STATES: usize = 128;
    pub const MOST_BRANCHES: usize = 127;

    /// The only branch that can be right inside the call at `site`. `next` gives the tokens from the
    /// current one on, for as long as they may be read.
    #[inline]
    pub fn choose(
        &self,
        site: Option<Address>,
        mut next: impl FnMut() -> Option<Kind>,
    ) -> Option<Branch> {
        let mut state = match self.sites {
            [] => 0,
            sites => sites.iter().position(|&known| Some(known) == site)?,
        };
        loop {
            let token = next()?;
            let column = usize::from(self.columns[usize::from(token.0)]);
            state = match SkimStep::decode(self.steps[state * self.closers.len() + column]) {
                SkimStep::State(state) => state.into(),
                SkimStep::Take(branch) => return Some(branch),
                SkimStep::GiveUp => return None,
            };
            let closer = self.closers[column];
            let mut depth = usize::from(closer != Kind::END);
            while depth > 0 {
                let inner = next().filter(|inner| inner.variant().is_some())?;
                depth = depth + usize::from(inner == token) - usize::from(inner == closer);
                if depth > MOST_NESTED {
                    return None;
                }
            }
        }
    }
}
