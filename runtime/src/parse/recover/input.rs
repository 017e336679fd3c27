//! The tokens that recovery works on: no payloads, and brackets paired.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use derivant_base::recogniser::Kind;

use crate::Span;
use crate::parse::ParseError;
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
        let token = Token { kind, origin: Some(self.pushed), span, reach: 0 };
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

/// A closer that fits none of the innermost few openers is a stray one.
pub fn pair_brackets(tables: &Tables, tokens: &mut [Token]) {
    const FORGOTTEN: usize = 2;
    let mut open: Vec<(u8, usize)> = Vec::new();
    for index in 0..tokens.len() {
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
