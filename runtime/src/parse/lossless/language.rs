//! A grammar's kinds of nodes and tokens, as rowan wants them.

use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

/// The [`rowan::Language`] of the start symbol `G`, whose lifetimes are all `'static` here.
///
/// `G::parse_lossless` gives a `rowan::SyntaxNode<Syntax<G>>`.
pub struct Syntax<G>(PhantomData<fn() -> G>);

/// What a node or a token of a lossless tree is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SyntaxKind {
    raw: u16,
    name: &'static str,
}

/// A start symbol with `lossless`.
#[doc(hidden)]
pub trait Named {
    fn names() -> &'static [&'static str];
}

impl SyntaxKind {
    /// Such as `"Program"`, `"Stmt::Let"` or `"Token::Name"`. Skipped text is `"(skipped)"`. What
    /// recovery gave up is `"(error)"`, and so is text that is no token.
    #[must_use]
    pub fn name(self) -> &'static str {
        self.name
    }
}

impl fmt::Debug for SyntaxKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl<G: Named> rowan::Language for Syntax<G> {
    type Kind = SyntaxKind;

    fn kind_from_raw(rowan::SyntaxKind(raw): rowan::SyntaxKind) -> SyntaxKind {
        let names = G::names();
        SyntaxKind {
            raw,
            name: names.get(usize::from(raw)).unwrap_or(&names[usize::from(super::ERROR)]),
        }
    }

    fn kind_to_raw(kind: SyntaxKind) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind.raw)
    }
}

// rowan asks for these, and deriving them would ask the same of `G`.

impl<G> Clone for Syntax<G> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G> Copy for Syntax<G> {}

impl<G> fmt::Debug for Syntax<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Syntax")
    }
}

impl<G> PartialEq for Syntax<G> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<G> Eq for Syntax<G> {}

impl<G> PartialOrd for Syntax<G> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<G> Ord for Syntax<G> {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl<G> Hash for Syntax<G> {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}
