use derivant::{Grammar, Lexer};

#[derive(Lexer)]
#[lexer(skip = " +")]
pub enum Token<'s> {
    #[token("if")] If,
    #[token("else")] Else,
    #[token("let")] Let,
    #[regex("[a-z]+")] Name(&'s str),
    #[regex("[0-9]+")] Int(i64),
    #[token("=")] Assign,
    #[token(";")] Semi,
    #[token(",")] Comma,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("(")] Open,
    #[token(")")] Close,
}

fn main() {}
