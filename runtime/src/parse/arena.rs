//! Trees in an arena. Without the feature `arena` there is none to give, and a parse carries nothing.

#[cfg(not(feature = "arena"))]
use core::marker::PhantomData;

/// Where a tree's `&T` and `&[T]` fields are allocated. It frees them all at once, and drops none.
#[cfg(feature = "arena")]
pub type Arena = bumpalo::Bump;

/// The arena of a parse, if it has been given one.
#[derive(Clone, Copy, Default)]
pub struct MaybeArena<'s>(
    #[cfg(feature = "arena")] pub(super) Option<&'s Arena>,
    #[cfg(not(feature = "arena"))] PhantomData<&'s ()>,
);

#[cfg(feature = "arena")]
impl<'s> From<&'s Arena> for MaybeArena<'s> {
    #[inline]
    fn from(arena: &'s Arena) -> Self {
        Self(Some(arena))
    }
}

#[cfg(feature = "arena")]
pub use allocation::{ArenaList, allocate, into_slice};

#[cfg(feature = "arena")]
mod allocation {
    use core::mem::needs_drop;

    use super::Arena;

    /// A list that grows in the arena. What it outgrows is not used again.
    pub type ArenaList<'s, T> = bumpalo::collections::Vec<'s, T>;

    /// A rule type checks its own fields, with a better message, unless it has type parameters.
    const fn refuse_drop<T>() {
        assert!(!needs_drop::<T>(), "an arena drops nothing, so a type in it must not need `Drop`");
    }

    #[inline]
    pub fn allocate<T>(arena: &Arena, value: T) -> &T {
        const { refuse_drop::<T>() };
        arena.alloc(value)
    }

    #[inline]
    pub fn into_slice<'s, T>(list: ArenaList<'s, T>) -> &'s [T] {
        const { refuse_drop::<T>() };
        list.into_bump_slice()
    }
}
