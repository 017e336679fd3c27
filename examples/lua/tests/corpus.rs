//! Real Lua files, and copies of them without a token.

use std::path::{Path, PathBuf};

use derivant::{Lexer, Span};

use crate::token::Token;

pub fn corpus() -> Vec<(PathBuf, Vec<u8>)> {
    let folder = std::env::var_os("DERIVANT_CORPUS").expect("DERIVANT_CORPUS is set");
    let (mut waiting, mut files) = (vec![Path::new(&folder).join("lua")], Vec::new());
    while let Some(path) = waiting.pop() {
        if path.is_dir() {
            waiting.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else {
            files.push((path.clone(), std::fs::read(path).unwrap()));
        }
    }
    files.sort();
    assert!(!files.is_empty(), "the corpus has no Lua files");
    files
}

/// The token gives way to spaces, so that its neighbours stay apart and keep their offsets.
pub fn without(source: &[u8], token: Span) -> Vec<u8> {
    let mut copy = source.to_vec();
    copy[token.range()].fill(b' ');
    copy
}

pub fn token_spans(source: &[u8]) -> Vec<Span> {
    Token::lexer(source).spanned().map(|(_, span)| span).collect()
}
