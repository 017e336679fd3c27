#![deny(deprecated)]

use derivant::{Grammar, Lexer};

#[derive(Lexer)]
#[lexer(modes(Field))]
enum Token {
    #[token("{", push = Field)] Open,
    #[token(":", mode = Field)] FormatColon,
    #[token(":")] Colon,
    #[token("2", mode = Field)] Byte(u8),
    #[token("2")] Float(f32),
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Line {
    #[rule("{" ":")] Any,
    #[rule(":")] First,
    #[rule(Colon)] Second,
    #[rule(_:"2")] Number(u8),
}

fn main() {}
