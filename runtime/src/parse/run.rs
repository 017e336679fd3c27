//! Runs a generated parser once.

use alloc::string::String;

use derivant_base::recogniser::Kind;

use super::ParseError;
use super::arena::MaybeArena;
use super::feed::{Feed, Supply};
use super::limits::Limits;
use super::outlook::MaybeOutlook;
use super::recover::Salvage;
use super::state::ParseState;
use super::tables::Tables;
use super::tap::Tap;
use crate::print::generated::Lines;
use crate::{Lexer, PrintError, Span};

/// What the derive makes of a start symbol.
pub struct Compiled<'s, T: Lexer<'s>, O, G> {
    pub tables: &'static Tables,
    pub start: fn(&mut ParseState<'s, '_, T, O>) -> Option<G>,
    pub arena: MaybeArena<'s>,
}

/// Where a generated parser gave up, and why, unless it was for a token.
pub(super) struct Stop {
    pub span: Span,
    pub failure: Option<ParseError>,
}

/// Stands in for a parser that could not be generated, in a crate that therefore does not compile.
/// A generated parser's inherent function of the same name takes precedence.
pub trait Unfinished: Sized {
    /// A parser that needs an arena says so in an inherent constant of this name.
    const __DERIVANT_NEEDS_ARENA: bool = false;

    fn __derivant_compiled<'s, T: Lexer<'s>>(_: MaybeArena<'s>) -> Compiled<'s, T, (), Self> {
        unreachable!("a crate with a faulty grammar does not compile")
    }

    fn __derivant_print(&self, _: Lines) -> Result<String, PrintError> {
        unreachable!("a crate with a faulty grammar does not compile")
    }

    #[cfg(feature = "rowan")]
    const __DERIVANT_KINDS: &'static [&'static str] = &[];

    #[cfg(feature = "rowan")]
    fn __derivant_lossless(_: &str) -> super::lossless::Lossless<Self>
    where
        Self: super::lossless::Named,
    {
        unreachable!("a crate with a faulty grammar does not compile")
    }
}

impl<T> Unfinished for T {}

impl<'s, T: Lexer<'s>, O: MaybeOutlook, G> Compiled<'s, T, O, G> {
    /// Gives the tree, and where its last token ends.
    #[inline]
    pub(super) fn run<'p>(
        &self,
        tap: Tap<'s, 'p, T>,
        supply: Option<Supply<'s, 'p, T>>,
        salvage: Option<&'p mut Salvage>,
        limits: Limits,
    ) -> Result<(G, usize), Stop> {
        let mut state = ParseState::new(Feed::new(tap, supply), limits, salvage, self.arena);
        state.begin();
        match (self.start)(&mut state) {
            Some(tree) if state.kind() == Kind::END.0 => Ok((tree, state.span_from(0).end)),
            _ => Err(Stop { span: state.span(), failure: state.failure.take() }),
        }
    }
}
