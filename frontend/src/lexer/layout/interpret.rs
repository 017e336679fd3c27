//! `layout(..)` in the interpreter: the layout's tokens, put among the DFA's steps.

use std::collections::VecDeque;

use derivant_base::layout::{self, Fault, Item, Mark};

use super::Layout;
use crate::lexer::{CheckedLexer, ModeId, Outcome, Produces, ScanError, Step};

pub struct Lines<'a> {
    lexer: &'a CheckedLexer,
    options: &'a Layout,
    input: &'a [u8],
    layout: layout::Layout,
    pub ready: VecDeque<Step>,
}

impl<'a> Lines<'a> {
    /// `None` if the lexer has no layout.
    pub fn new(lexer: &'a CheckedLexer, input: &'a [u8]) -> Option<Self> {
        let (options, layout) = (lexer.layout.as_ref()?, layout::Layout::AT_LINE_START);
        Some(Self { lexer, options, input, layout, ready: VecDeque::new() })
    }

    /// Makes `step` ready, after whatever is due before it.
    pub fn add(&mut self, mut step: Step) {
        if self.options.indents.is_some() {
            self.layout.measure(&self.input[step.span.start..], false);
        }
        if self.begins_token(&step) && self.layout.expect_token() {
            while let Some(due) = self.layout.take_due() {
                self.add_without_text(due, step.span.start, step.mode);
            }
        }
        let is_admitted = match step.outcome {
            Outcome::Token(variant) => self.layout.admit(self.lexer.layout_item(variant)),
            Outcome::Error(_) => self.layout.admit(Item::Error),
            Outcome::Skip => true,
        };
        let is_break = step.rule == Some(self.options.line_break) && step.mode == ModeId::INITIAL;
        if is_break && self.layout.break_line() {
            step.outcome = Outcome::Token(self.options.newline);
        } else if !is_admitted {
            step.outcome = Outcome::Skip;
        }
        self.ready.push_back(step);
    }

    /// Makes ready what the end of the input closes.
    pub fn finish(&mut self, mode: ModeId) {
        while let Some(mark) = self.layout.take_last() {
            self.add_without_text(Ok(mark), self.input.len(), mode);
        }
    }

    fn begins_token(&self, step: &Step) -> bool {
        match step.rule.map(|rule| self.lexer.rule(rule).produces) {
            Some(Produces::Token(variant)) => !self.lexer.is_trivia(variant),
            Some(Produces::Skip) => false,
            None => step.outcome == Outcome::Error(ScanError::NoMatch),
        }
    }

    fn add_without_text(&mut self, due: Result<Mark, Fault>, at: usize, mode: ModeId) {
        let outcome = match due {
            Ok(mark) => Outcome::Token(self.options.variant(mark)),
            Err(fault) => Outcome::Error(ScanError::Indentation(fault)),
        };
        let visits = Vec::new();
        self.ready.push_back(Step { outcome, span: at..at, rule: None, mode, reached: at, visits });
    }
}
