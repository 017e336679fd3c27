//! Indices that cannot be mixed up with each other.

/// Any of them, for the algorithms that serve several.
pub trait Index: Copy + Ord {
    fn from_index(index: usize) -> Self;
    fn to_index(self) -> usize;
}

/// Declares an index into one of an automaton's lists.
macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The one at this place in its list.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// Its place in its list.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl $crate::index::Index for $name {
            #[inline(always)]
            fn from_index(index: usize) -> Self {
                Self::new(index)
            }

            #[inline(always)]
            fn to_index(self) -> usize {
                self.index()
            }
        }
    };
}
pub(crate) use index_type;
