//! Real Lua files, and copies of them without a token.

use derivant::{Lexer, Span};

pub use super::files::corpus;
use crate::token::Token;

/// The token gives way to spaces, so that its neighbours stay apart and keep their offsets.
pub fn without(source: &[u8], token: Span) -> Vec<u8> {
    let mut copy = source.to_vec();
    copy[token.range()].fill(b' ');
    copy
}

pub fn token_spans(source: &[u8]) -> Vec<Span> {
    Token::lexer(source).spanned().map(|(_, span)| span).collect()
}
