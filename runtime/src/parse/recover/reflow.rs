//! Runs the layout again, over tokens that recovery has changed.
//!
//! One missing bracket takes every later line break from the scanner, and one wrong indentation
//! pairs indents with the wrong dedents. No edit of a single token mends that.

use alloc::collections::VecDeque;

use derivant_base::layout::{Fault, Item, Layout, Mark};
use derivant_base::recogniser::Kind;

use super::input::Token;
use crate::Span;
use crate::parse::tables::Tables;

/// A token, with what is wrong if it is the layout's error.
pub type Flowed = (Token, Option<Fault>);

#[derive(Clone, Copy)]
pub struct Reflow<'a> {
    tables: &'a Tables,
    source: &'a [u8],
    layout: Layout,
    newline: Kind,
    /// An indent and a dedent.
    indents: Option<(Kind, Kind)>,
    previous_end: usize,
}

impl<'a> Reflow<'a> {
    /// `None` if the lexer has no layout.
    pub fn new(tables: &'a Tables, source: &'a [u8]) -> Option<Self> {
        let kind = |mark| tables.kinds().find(|&kind| tables.duty(kind).mark == Some(mark));
        Some(Self {
            tables,
            source,
            layout: Layout::AT_LINE_START,
            newline: kind(Mark::Newline)?,
            indents: kind(Mark::Indent).zip(kind(Mark::Dedent)),
            previous_end: 0,
        })
    }

    pub fn has_indents(&self) -> bool {
        self.indents.is_some()
    }

    /// Adds what is due before `token` to `flowed`, and then `token`, unless a layout made that.
    pub fn pass(&mut self, token: Token, flowed: &mut VecDeque<Flowed>) {
        if token.is_from_layout {
            return;
        }
        let here = Span::new(token.span.start, token.span.start);
        if token.line.is_some() && self.layout.break_line() {
            flowed.push_back(self.made(Ok(Mark::Newline), self.line_break_before(here.start)));
        }
        if token.kind == Kind::END {
            while let Some(mark) = self.layout.take_last() {
                flowed.push_back(self.made(Ok(mark), here));
            }
        } else {
            if let Some(line) = token.line.filter(|_| self.has_indents()) {
                self.layout.measure(&self.source[line..], false);
            }
            self.layout.expect_token();
            while let Some(due) = self.layout.take_due() {
                flowed.push_back(self.made(due, here));
            }
            let is_invalid = token.kind == Kind::INVALID;
            self.layout.admit(if is_invalid {
                Item::Error
            } else {
                self.tables.duty(token.kind).item
            });
        }
        self.previous_end = token.span.end;
        flowed.push_back((token, None));
    }

    fn made(&self, due: Result<Mark, Fault>, span: Span) -> Flowed {
        let kind = match (due, self.indents) {
            (Err(_), _) => Kind::INVALID,
            (Ok(Mark::Indent), Some((indent, _))) => indent,
            (Ok(Mark::Dedent), Some((_, dedent))) => dedent,
            (Ok(_), _) => self.newline,
        };
        (Token { is_from_layout: true, ..Token::made_up(kind, span) }, due.err())
    }

    /// The first one since the previous token.
    fn line_break_before(&self, offset: usize) -> Span {
        let gap = self.source.get(self.previous_end..offset).unwrap_or_default();
        let Some(at) = gap.iter().position(|&byte| byte == b'\n') else {
            return Span::new(offset, offset);
        };
        let start = at - usize::from(gap[..at].ends_with(b"\r"));
        Span::new(self.previous_end + start, self.previous_end + at + 1)
    }
}
