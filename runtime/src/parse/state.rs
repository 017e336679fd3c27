//! What a generated parser runs on: its tokens, its limits, and recovery's instructions.
//!
//! Nothing here is `inline(always)`: in a debug build, that would add to every frame of the recursion.

use alloc::string::String;
use core::fmt;
use core::ops::{Deref, DerefMut};

use derivant_base::recogniser::{Address, Branch, Glance, Halt, Keywords, Kind, Level, UnitId};

use super::arena::MaybeArena;
use super::feed::Feed;
use super::height::Height;
use super::lengths::Lengths;
use super::limits::Limits;
use super::outlook::{MaybeOutlook, OpenFork, Outlook, Upcoming};
use super::recover::Salvage;
use super::tables::Tables;
use super::wording::{out_of_stack, past_a_limit};
use super::{ParseError, ParseErrorKind};
use crate::stack::StackMark;
use crate::{Lexer, Span};

/// It dereferences to its tokens. `'p` is for what is lent to one parse.
pub struct ParseState<'s, 'p, T: Lexer<'s>, O = ()> {
    feed: Feed<'s, 'p, T>,
    salvage: Option<&'p mut Salvage>,
    height: Height,
    stack_base: StackMark,
    limits: Limits,
    outlook: O,
    pub lengths: Lengths,
    #[cfg_attr(not(feature = "arena"), expect(dead_code))]
    arena: MaybeArena<'s>,
    /// Why the parse failed, unless it was for a token.
    pub(super) failure: Option<ParseError>,
}

impl<'s, 'p, T: Lexer<'s>, O> Deref for ParseState<'s, 'p, T, O> {
    type Target = Feed<'s, 'p, T>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.feed
    }
}

impl<'s, T: Lexer<'s>, O> DerefMut for ParseState<'s, '_, T, O> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.feed
    }
}

/// A part of the tree that recovery may give up, from where it begins.
#[derive(Clone, Copy)]
pub struct UnitMark {
    index: Option<usize>,
    is_sound: bool,
    height: Height,
}

impl UnitMark {
    /// Whether it is worth parsing.
    #[inline]
    pub fn is_sound(self) -> bool {
        self.is_sound
    }
}

impl<'s, 'p, T: Lexer<'s>, O: MaybeOutlook> ParseState<'s, 'p, T, O> {
    #[inline]
    pub(super) fn new(
        feed: Feed<'s, 'p, T>,
        limits: Limits,
        salvage: Option<&'p mut Salvage>,
        arena: MaybeArena<'s>,
    ) -> Self {
        Self {
            feed,
            salvage,
            height: Height::default(),
            stack_base: StackMark::here(),
            limits,
            outlook: O::new(),
            lengths: Lengths::new(),
            arena,
            failure: None,
        }
    }

    #[cfg(feature = "arena")]
    #[inline]
    pub fn arena(&self) -> &'s super::Arena {
        self.arena.0.expect("a parse that needs an arena compiles only with one")
    }

    /// Whether a node may be begun at `depth`.
    #[inline]
    pub fn enter(&mut self, depth: usize) -> bool {
        self.height.reach(depth);
        let is_allowed =
            depth <= self.limits.depth && self.stack_base.bytes_since() <= self.limits.stack;
        is_allowed || self.refuse(depth)
    }

    /// Starts to measure a left-recursive rule's tree. Returns what [`Self::end_chain`] needs.
    #[inline]
    pub fn begin_chain(&mut self, depth: usize) -> usize {
        self.height.begin_chain(depth)
    }

    /// Whether all that was built since [`Self::begin_chain`] may go under one more node.
    #[inline]
    pub fn deepen(&mut self) -> bool {
        let depth = self.height.deepen();
        depth <= self.limits.depth || self.refuse(depth)
    }

    #[inline]
    pub fn end_chain(&mut self, outer: usize) {
        self.height.reach(outer);
    }

    #[cold]
    fn refuse(&mut self, depth: usize) -> bool {
        self.failure = Some(if depth > self.limits.depth {
            past_a_limit(Halt::TooDeep, self.span(), self.limits.depth)
        } else {
            out_of_stack(self.span(), self.limits.stack)
        });
        false
    }

    /// The result of a `with` function.
    #[inline]
    pub fn converted<V>(&mut self, result: Result<V, String>, span: Span) -> Option<V> {
        result
            .map_err(|message| {
                self.failure = Some(ParseError::of_kind(ParseErrorKind::Conversion, span, &message))
            })
            .ok()
    }

    /// Whether the current token is one of the soft `keywords`, and has now been made a name.
    #[inline(never)]
    pub fn take_as_name(&mut self, tables: &Tables, keywords: u32) -> bool {
        if !tables.program.has_keyword(Keywords(keywords), Kind(self.kind())) {
            return false;
        }
        if self.is_made_up() {
            return true;
        }
        let Err(error) = self.make_a_name() else { return true };
        let message = fmt::from_fn(|f| match &error {
            Some(error) => T::__describe(error, f),
            None => f.write_str(
                "this keyword cannot be a name: the name's callback makes no name of it",
            ),
        });
        self.failure = Some(ParseError::of_kind(ParseErrorKind::Conversion, self.span(), &message));
        false
    }

    #[inline]
    pub fn is_recovering(&self) -> bool {
        self.salvage.is_some()
    }

    /// Parses a rule that has an error variant, or gives it up for that variant.
    #[cold]
    pub fn unit<V>(
        &mut self,
        number: u32,
        parse: impl FnOnce(&mut Self) -> Option<V>,
        replace: fn(Span) -> V,
    ) -> Option<V> {
        let unit = self.begin_unit(number);
        let value = if unit.is_sound { parse(self) } else { None };
        if value.is_some() { value } else { self.give_up(unit).map(replace) }
    }

    #[inline]
    pub fn begin_unit(&self, number: u32) -> UnitMark {
        let (index, is_sound) = match &self.salvage {
            None => (None, true),
            Some(salvage) => salvage.unit_at(self.feed.position(), UnitId(number)),
        };
        UnitMark { index, is_sound, height: self.height }
    }

    /// Skips the rest of a unit that is broken or has failed, and returns all its span. `None`
    /// means that the failure is for a unit further out, or final.
    #[cold]
    pub fn give_up(&mut self, unit: UnitMark) -> Option<Span> {
        let (index, salvage) = (unit.index?, self.salvage.as_mut()?);
        if self.failure.as_ref().is_some_and(|failure| failure.kind() != ParseErrorKind::Conversion)
        {
            return None;
        }
        let (span, end) = salvage.give_up(index, self.failure.take());
        self.feed.skip_to(end, span);
        self.outlook.forget();
        self.height = unit.height;
        Some(span)
    }
}

impl<'s, T: Lexer<'s>> ParseState<'s, '_, T, Outlook> {
    /// Notes the call at `site`. Returns what [`Self::end_call`] needs.
    #[inline]
    pub fn begin_call(&mut self, site: u32) -> usize {
        self.outlook.begin_call(Address(site))
    }

    #[inline]
    pub fn end_call(&mut self, outer: usize) {
        self.outlook.end_call(outer);
    }

    /// The branch to take at a fork that the current token does not decide.
    #[inline(never)]
    pub fn decide(&mut self, fork: &OpenFork, floor: u16, barred: u16) -> Option<usize> {
        let program = fork.tables.program;
        match program.glance(fork.at, Level(floor), |distance| self.feed.kind_at(distance)) {
            Glance::Take(branch) => Some(branch.index()),
            Glance::ReadAhead => self.look_further(fork, Level(barred)).map(Branch::index),
            Glance::Stuck => None,
        }
    }

    #[inline(never)]
    fn look_further(&mut self, fork: &OpenFork, barred: Level) -> Option<Branch> {
        let Self { feed, outlook, limits, .. } = self;
        match outlook.look_further(fork, barred, feed, *limits) {
            Ok(branch) => Some(branch),
            Err((Halt::Stuck, _)) => None,
            Err((limit, distance)) => {
                let error = past_a_limit(limit, feed.span_at(distance), limits.depth);
                self.failure = Some(limits.blame(error));
                None
            }
        }
    }
}
