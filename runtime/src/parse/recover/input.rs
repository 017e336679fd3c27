//! The tokens that recovery works on: no payloads, and brackets paired.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use derivant_base::recogniser::Kind;

use crate::Span;
use crate::parse::ParseError;
use crate::parse::lines::line_begun;
use crate::parse::tables::{Bracket, Tables};
use crate::parse::wording::too_many_errors;

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    /// Its index among the scanner's tokens. `None` if it was made up.
    pub origin: Option<usize>,
    /// Of the first made-up token of an edit: all that the edit deleted.
    pub span: Span,
    /// For an opening bracket, how many tokens further its partner is. Otherwise zero.
    pub reach: usize,
    /// The start of its line, if it is the first there.
    pub line: Option<usize>,
    /// Whether a layout made it, and it is no text of the user's.
    pub is_from_layout: bool,
}

impl Token {
    pub fn made_up(kind: Kind, span: Span) -> Self {
        Self { kind, origin: None, span, reach: 0, line: None, is_from_layout: false }
    }
}

/// A scanner's tokens, and its errors.
pub struct Input {
    pub(super) tokens: Vec<Token>,
    pub(super) errors: Vec<ParseError>,
    pub(super) max_errors: usize,
    pushed: usize,
}

impl Input {
    pub fn new(max_errors: usize) -> Self {
        Self { tokens: Vec::new(), errors: Vec::new(), max_errors, pushed: 0 }
    }

    /// Whether it has its end, or as many errors as it may.
    pub fn is_whole(&self) -> bool {
        self.tokens.last().is_some_and(|token| token.kind == Kind::END)
    }

    pub fn push(&mut self, kind: Kind, span: Span, error: Option<ParseError>) {
        let token = Token { origin: Some(self.pushed), ..Token::made_up(kind, span) };
        self.pushed += 1;
        let Some(error) = error else { return self.tokens.push(token) };
        match self.tokens.last_mut() {
            // A run of bad characters is one mistake.
            Some(last) if last.kind == Kind::INVALID && last.span.end == span.start => {
                last.span.end = span.end
            }
            _ if self.errors.len() == self.max_errors => {
                self.errors.push(too_many_errors(span));
                self.tokens.push(Token {
                    kind: Kind::END,
                    span: Span::new(span.end, span.end),
                    ..token
                });
            }
            _ => {
                self.errors.push(error);
                self.tokens.push(token);
            }
        }
    }
}

pub fn kind_at(tokens: &VecDeque<Token>, index: usize) -> Kind {
    if index < tokens.len() { tokens[index].kind } else { Kind::END }
}

/// Tells the layout's tokens from the others, and which of those begin a line.
pub fn mark_lines(tables: &Tables, source: &[u8], tokens: &mut [Token]) {
    let (mut previous_end, mut is_after_layout) = (None, false);
    for token in tokens {
        let Span { start, end } = token.span;
        let is_fault = token.kind == Kind::INVALID && start == end && end < source.len();
        token.is_from_layout = tables.token(token.kind).is_layout
            && source[start..end].trim_ascii().is_empty()
            || is_fault && !tables.duties.is_empty();
        if !token.is_from_layout {
            // Inside brackets only the text shows a break. The lexer may well skip an escaped one.
            let is_escaped =
                |line| source[..line].ends_with(b"\\\n") || source[..line].ends_with(b"\\\r\n");
            token.line = line_begun(source, previous_end, start)
                .filter(|&line| is_after_layout || !is_escaped(line));
            previous_end = Some(end);
        }
        is_after_layout = token.is_from_layout;
    }
}

/// A closer that fits none of the innermost few openers is a stray one.
pub fn pair_brackets(tables: &Tables, tokens: &mut [Token]) {
    const FORGOTTEN: usize = 2;
    let mut open: Vec<(u8, usize)> = Vec::new();
    for index in 0..tokens.len() {
        tokens[index].reach = 0;
        match tables.token(tokens[index].kind).bracket() {
            Some(Bracket::Open(pair)) => open.push((pair, index)),
            Some(Bracket::Close(pair)) => {
                if let Some(inside) =
                    open.iter().rev().take(FORGOTTEN + 1).position(|&(opened, _)| opened == pair)
                {
                    let level = open.len() - 1 - inside;
                    tokens[open[level].1].reach = index - open[level].1;
                    open.truncate(level);
                }
            }
            None => {}
        }
    }
}
