//! `#[derive(Lexer)]`.
