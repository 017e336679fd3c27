//! What generated code writes a tree with, in one pass.
//!
//! At each split of a rule it takes the first way that the node's fields leave open. That is the
//! [router's](super::route) route, unless the router would have to go back. Then it gives up.

use alloc::string::String;
use alloc::vec::Vec;
use core::iter::Peekable;
use core::mem;

use derivant_base::layout::Mark;

use super::Language;
use super::fields::Show;
use super::proof::{Claim, ClaimedNode, ClaimedToken};
use super::style::{Edge, Style};
use super::tables::{ListMark, Tables, Token, Way};
use super::writer::{Lines, Writer};
use crate::stack::StackMark;

/// Room for a short tree, so that it allocates once.
const USUAL_TOKENS: usize = 96;

pub struct Drafter<'a> {
    tables: &'a Tables,
    writer: Writer<'a>,
    claim: Claim,
    /// Whether the tokens and nodes settle all that is in the tree.
    is_plain: bool,
    scratch: String,
    stack_base: StackMark,
}

/// A text that may yet read back wrongly.
pub struct Draft {
    pub text: String,
    /// `None` if only a parser can tell.
    pub claim: Option<Claim>,
}

/// A node that is being written.
pub struct Progress {
    /// As a [`ClaimedNode`]'s.
    start: usize,
    edge: Edge,
    /// A bit for each field that has an element left.
    pending: u32,
    has_parts: bool,
    /// How many elements it has taken.
    taken: usize,
}

impl Draft {
    /// `write` writes the tree.
    pub(super) fn new(
        language: &Language,
        lines: Lines,
        write: &dyn Fn(&mut Drafter) -> Option<()>,
    ) -> Option<Self> {
        let mut drafter = Drafter {
            tables: &language.tables,
            writer: Writer::new(language, lines, 3 * USUAL_TOKENS),
            claim: Claim {
                tokens: Vec::with_capacity(USUAL_TOKENS),
                nodes: Vec::with_capacity(USUAL_TOKENS),
            },
            is_plain: true,
            scratch: String::new(),
            stack_base: StackMark::here(),
        };
        write(&mut drafter)?;
        let Drafter { writer, claim, is_plain, .. } = drafter;
        Some(Self { text: writer.finish().0, claim: is_plain.then_some(claim) })
    }
}

impl Drafter<'_> {
    /// Begins a node at `edge`, whose fields with a bit in `pending` have elements.
    #[inline]
    pub fn open(&mut self, edge: Edge, pending: u32) -> Option<Progress> {
        let start = self.claim.tokens.len() + self.claim.nodes.len();
        let progress = Progress { start, edge, pending, has_parts: false, taken: 0 };
        self.stack_base.allows_a_shortcut().then_some(progress)
    }

    /// Ends a node, if none of its elements is left.
    #[inline]
    pub fn close(&mut self, Progress { start, pending, .. }: Progress, kind: u16) -> Option<()> {
        (pending == 0).then(|| self.claim_node(start, kind))
    }

    fn claim_node(&mut self, start: usize, kind: u16) {
        self.claim.nodes.push(ClaimedNode { kind, start, end: self.claim.tokens.len() });
    }

    /// Notes a node whose fields are not settled by its tokens and children.
    #[inline]
    pub fn needs_a_parser(&mut self) {
        self.is_plain = false;
    }

    #[inline]
    pub fn begin_operand(&mut self) {
        self.writer.begin_operand();
    }

    /// A token that is written by its first text.
    pub fn token(&mut self, edge: Edge, token: u16, style: Option<Style>) {
        let Token { texts, style: usual, .. } = self.tables.token(token);
        let span = self.writer.plain_token(texts[0], token, style.unwrap_or(*usual).at(edge));
        self.claim.tokens.push(ClaimedToken { token, others: &[], span });
    }

    /// A field's text, which is to be `token` or one of `others`.
    pub fn text(&mut self, edge: Edge, token: u16, others: &'static [u16], text: &str) {
        let style = self.tables.token(token).style_of(text).at(edge);
        let span = self.writer.plain_token(text, token, style);
        self.claim.tokens.push(ClaimedToken { token, others, span });
    }

    /// The same by `Display` or `show`.
    pub fn shown(
        &mut self,
        edge: Edge,
        token: u16,
        others: &'static [u16],
        show: Show,
    ) -> Option<()> {
        self.with_text(show, |this, text| this.text(edge, token, others, text))
    }

    /// The text of a rule type that is not the field's own.
    pub fn phrase(&mut self, show: Show) -> Option<()> {
        self.with_text(show, |this, text| this.writer.phrase(text, 0))
    }

    fn with_text(&mut self, show: Show, write: impl FnOnce(&mut Self, &str)) -> Option<()> {
        let mut text = mem::take(&mut self.scratch);
        text.clear();
        show(&mut text).ok()?;
        write(self, &text);
        self.scratch = text;
        Some(())
    }

    pub fn layout(&mut self, mark: Mark) {
        self.writer.layout(mark);
    }

    #[inline]
    pub fn list(&mut self, mark: ListMark) {
        self.writer.list(mark);
    }
}

/// A field is given by its bit.
impl Progress {
    /// Whether the way is open that `may` take these fields, and `must` take those.
    #[inline]
    pub fn allows(&self, may: u32, must: u32) -> bool {
        Way { at: 0, may, must }.is_open(self.pending)
    }

    /// Where the next part stands. If `may_end`, no part follows it unless an element is left.
    #[inline]
    pub fn part(&mut self, may_end: bool) -> Edge {
        self.edge.of_part(!mem::replace(&mut self.has_parts, true), may_end && self.pending == 0)
    }

    /// Takes a field's only element.
    #[inline]
    pub fn take<T>(&mut self, field: u32, element: Option<T>) -> Option<T> {
        let was_pending = self.pending & field != 0;
        (self.pending, self.taken) = (self.pending & !field, self.taken + 1);
        element.filter(|_| was_pending)
    }

    /// Takes the next element of a list.
    #[inline]
    pub fn next<I: Iterator>(&mut self, field: u32, list: &mut Peekable<I>) -> Option<I::Item> {
        let element = list.next();
        self.taken += 1;
        self.open_list(field, list);
        element
    }

    /// Passes the group that makes a list `Some`, which is all that an empty one asks for.
    #[inline]
    pub fn open_list<I: Iterator>(&mut self, field: u32, list: &mut Peekable<I>) {
        if list.peek().is_none() {
            self.pending &= !field;
        }
    }

    /// Whether an element has been taken since it was last asked with `count`. If not, a loop is endless.
    #[inline]
    pub fn has_moved(&self, count: &mut usize) -> bool {
        mem::replace(count, self.taken) != self.taken
    }
}
