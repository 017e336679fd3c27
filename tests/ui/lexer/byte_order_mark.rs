#![deny(deprecated)]

use derivant::Lexer;

#[derive(Lexer)]
enum Skipped {
    #[token("\u{FEFF}")]
    Mark,
}

#[derive(Lexer)]
#[lexer(keep_bom)]
enum Kept {
    #[token("\u{FEFF}")]
    Mark,
}

#[derive(Lexer)]
#[lexer(bytes)]
enum Bytes {
    #[token("\u{FEFF}")]
    Mark,
}

fn main() {}
