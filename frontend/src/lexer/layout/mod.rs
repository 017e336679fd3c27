//! `trivia(..)` and `layout(..)`.
//!
//! The layout's line break is one more skip, the last rule, so it is found like any other match.

#[cfg(feature = "tooling")]
mod interpret;
mod line_break;
mod read;
mod resolve;

use derivant_automata_core::regular::RuleId;
use derivant_base::layout::{Bracket, Duty, Item, Mark};

#[cfg(feature = "tooling")]
pub(super) use interpret::Lines;
pub(super) use line_break::{line_break, rivals_of_line_break};
pub(super) use read::Written;
pub(super) use resolve::resolve;

use super::{CheckedLexer, VariantId};
use crate::TokenRole;

#[derive(Clone)]
pub struct Layout {
    pub line_break: RuleId,
    pub newline: VariantId,
    pub indents: Option<Indents>,
    opening: Vec<VariantId>,
    closing: Vec<VariantId>,
    /// Its `after(..)`, with the soft keywords of those.
    after: Option<Vec<VariantId>>,
}

#[derive(Clone, Copy)]
pub struct Indents {
    pub indent: VariantId,
    pub dedent: VariantId,
}

impl Layout {
    /// A layout without indents makes only newlines.
    pub fn variant(&self, mark: Mark) -> VariantId {
        match (mark, self.indents) {
            (Mark::Indent, Some(indents)) => indents.indent,
            (Mark::Dedent, Some(indents)) => indents.dedent,
            (Mark::Newline, _) | (_, None) => self.newline,
        }
    }

    /// What the layout makes `variant` for, if it does.
    pub fn mark(&self, variant: VariantId) -> Option<Mark> {
        let marks = [Mark::Newline, Mark::Indent, Mark::Dedent];
        marks.into_iter().find(|&mark| self.variant(mark) == variant)
    }

    fn bracket(&self, variant: VariantId) -> Option<Bracket> {
        if self.opening.contains(&variant) {
            Some(Bracket::Open)
        } else {
            self.closing.contains(&variant).then_some(Bracket::Close)
        }
    }
}

impl CheckedLexer {
    pub fn is_trivia(&self, variant: VariantId) -> bool {
        self.trivia.contains(&variant)
    }

    pub fn is_line_break(&self, rule: RuleId) -> bool {
        self.layout.as_ref().is_some_and(|layout| layout.line_break == rule)
    }

    pub fn role(&self, variant: VariantId) -> TokenRole {
        match self.layout.as_ref().and_then(|layout| layout.mark(variant)) {
            Some(_) => TokenRole::Layout,
            None if self.is_trivia(variant) => TokenRole::Trivia,
            None => TokenRole::Plain,
        }
    }

    pub(super) fn duty(&self, variant: VariantId) -> Duty {
        let mark = self.layout.as_ref().and_then(|layout| layout.mark(variant));
        Duty { mark, item: self.layout_item(variant) }
    }

    /// What a scanned token means to the layout.
    pub fn layout_item(&self, variant: VariantId) -> Item {
        if self.is_trivia(variant) {
            return Item::Trivia;
        }
        let layout = self.layout.as_ref();
        let after = layout.and_then(|layout| layout.after.as_ref());
        Item::Token {
            bracket: layout.and_then(|layout| layout.bracket(variant)),
            may_end_line: after.is_none_or(|after| after.contains(&variant)),
        }
    }
}
