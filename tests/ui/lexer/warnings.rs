#![deny(deprecated)]

use derivant::Lexer;

#[derive(Lexer)]
enum Strings {
    #[regex(r"'[^']*'|'''.*?'''")]
    Text,
}

#[derive(Lexer)]
enum Dates {
    #[regex("[a-z0-9-]+", priority = 2)]
    Key,
    #[regex(r"\d{4}-\d\d-\d\d")]
    Date,
}

#[derive(Lexer)]
enum Words {
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[regex(r"[a-z]+\b")]
    Name,
}

#[derive(Lexer)]
#[allow(deprecated)]
enum Allowed {
    #[regex(r"'[^']*'|'''.*?'''")]
    Text,
}

fn main() {}
