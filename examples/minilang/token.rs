//! The tokens.

use derivant::Lexer;

#[derive(Lexer, Debug, Clone, PartialEq)]
#[lexer(skip = r"\s+", skip = r"//[^\r\n]*")]
#[rustfmt::skip]
pub enum Token<'s> {
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*", name = "a name")]
    Name(&'s str),
    #[regex("[0-9]+", name = "an integer")]
    Integer(i64),
    #[token("true")]
    #[token("false")]
    Truth(bool),

    #[token("let")] Let,
    #[token("if")] If,
    #[token("else")] Else,
    #[token("while")] While,
    #[token("for")] For,
    #[token("int")] Int,
    #[token("bool")] Bool,

    #[token("||")] Or,
    #[token("&&")] And,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessOrEqual,
    #[token(">=")] GreaterOrEqual,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("!")] Bang,
    #[token("=")] Assign,
    #[token(":")] Colon,
    #[token(";")] Semicolon,
    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
}
