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
use super::proof::{IntendedNode, IntendedToken, Intent};
use super::style::{Edge, Style};
use super::tables::{ListMark, Needs, Tables, Token};
use super::writer::{Lines, Writer};
use crate::stack::StackMark;

/// Room for a short tree, so that it allocates once.
const USUAL_TOKENS: usize = 96;

pub struct Drafter<'a> {
    tables: &'a Tables,
    writer: Writer<'a>,
    /// It is dropped at the first node that is not evident.
    intent: Option<Intent>,
    scratch: String,
    stack_base: StackMark,
}

/// A text that may yet read back wrongly.
pub struct Draft {
    pub text: String,
    intent: Option<Intent>,
}

/// A node that is being written.
pub struct OpenNode {
    /// As an [`IntendedNode`]'s.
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
            intent: language.proves.map(|_| Intent {
                tokens: Vec::with_capacity(USUAL_TOKENS),
                nodes: Vec::with_capacity(USUAL_TOKENS),
            }),
            scratch: String::new(),
            stack_base: StackMark::here(),
        };
        write(&mut drafter)?;
        Some(Self { text: drafter.writer.finish().0, intent: drafter.intent })
    }

    /// Whether it is sure to read back, without a parser.
    pub(super) fn is_proved(&self, language: &Language) -> bool {
        language.proves.zip(self.intent.as_ref()).is_some_and(|(proves, it)| proves(&self.text, it))
    }
}

impl Drafter<'_> {
    /// Begins a node at `edge`, whose fields with a bit in `pending` have elements.
    #[inline]
    pub fn open(&mut self, edge: Edge, pending: u32) -> Option<OpenNode> {
        let start = self.intent.as_ref().map_or(0, Intent::length);
        let node = OpenNode { start, edge, pending, has_parts: false, taken: 0 };
        self.stack_base.allows_a_shortcut().then_some(node)
    }

    /// Ends a node, if none of its elements is left.
    #[inline]
    pub fn close(&mut self, OpenNode { start, pending, .. }: OpenNode, kind: u16) -> Option<()> {
        (pending == 0).then(|| self.intend_node(start, kind))
    }

    fn intend_node(&mut self, start: usize, kind: u16) {
        if let Some(Intent { tokens, nodes }) = &mut self.intent {
            nodes.push(IntendedNode { kind, start, end: tokens.len() });
        }
    }

    /// Notes a node that is not evident.
    pub fn leave_to_the_parser(&mut self) {
        self.intent = None;
    }

    #[inline]
    pub fn begin_operand(&mut self) {
        self.writer.begin_operand();
    }

    /// A token that is written by its first text.
    pub fn token(&mut self, edge: Edge, token: u16, style: Option<Style>) {
        let Token { texts, style: usual, .. } = self.tables.token(token);
        self.write(texts[0], token, &[], style.unwrap_or(*usual).at(edge));
    }

    /// A field's text, which is to be one of `tokens`.
    pub fn text(&mut self, edge: Edge, tokens: &'static [u16], text: &str) {
        let style = self.tables.token(tokens[0]).style_of(text).at(edge);
        self.write(text, tokens[0], &tokens[1..], style);
    }

    #[inline(always)]
    fn write(&mut self, text: &str, token: u16, others: &'static [u16], style: Style) {
        let span = self.writer.draft_token(text, token, style);
        if let Some(intent) = &mut self.intent {
            intent.tokens.push(IntendedToken { token, others, span });
        }
    }

    /// Whether `text` belongs here, and not at another token of its field.
    pub fn spells(&self, tokens: &[u16], text: &str) -> bool {
        self.tables.spells_one_of(text, tokens)
    }

    /// Calls `write` with the text that `show` gives.
    pub fn shown(
        &mut self,
        show: Show,
        write: &mut dyn FnMut(&mut Self, &str) -> Option<()>,
    ) -> Option<()> {
        let mut text = mem::take(&mut self.scratch);
        text.clear();
        show(&mut text).ok()?;
        write(self, &text)?;
        self.scratch = text;
        Some(())
    }

    /// The text of a rule type that is not the field's own.
    pub fn phrase(&mut self, text: &str) {
        self.writer.draft_phrase(text);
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
impl OpenNode {
    /// Whether the way is open that `may` take these fields, and `must` take those.
    #[inline]
    pub fn allows(&self, may: u32, must: u32) -> bool {
        Needs { may, must }.allow(self.pending)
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
        self.finish_if_empty(field, list);
        element
    }

    /// A list without elements asks for nothing more.
    #[inline]
    pub fn finish_if_empty<I: Iterator>(&mut self, field: u32, list: &mut Peekable<I>) {
        if list.peek().is_none() {
            self.pending &= !field;
        }
    }

    /// Gives up on a loop whose last round took no element, since it is endless. `taken` is the loop's own.
    #[inline]
    pub fn begin_round(&self, taken: &mut usize) -> Option<()> {
        (mem::replace(taken, self.taken) != self.taken).then_some(())
    }
}
