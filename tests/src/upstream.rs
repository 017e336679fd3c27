//! A lexer and rule types that the tests use from another crate.

use derivant::{Grammar, Lexer};

#[derive(Lexer)]
#[non_exhaustive]
pub enum Token {
    #[regex("[0-9]+")]
    Number(u32),
    #[token(".")]
    Dot,
    #[token(",")]
    Comma,
}

#[derive(Grammar, Debug)]
#[rule(parts+ % ".")]
#[non_exhaustive]
pub struct Version {
    parts: Vec<crate::upstream::Part>,
}

#[derive(Grammar, Debug)]
#[rule(_:Number)]
pub struct Part(u32);

impl Version {
    pub fn numbers(&self) -> Vec<u32> {
        self.parts.iter().map(|part| part.0).collect()
    }
}
