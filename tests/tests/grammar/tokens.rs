//! The lexer that most of these grammars share.

use derivant::{Lexer, ParseError};

#[derive(Lexer, Debug, Clone, PartialEq)]
#[lexer(skip = r"\s+", skip = "//.*")]
#[rustfmt::skip]
pub enum Token<'s> {
    #[token("let")] Let, #[token("mut")] Mut, #[token("if")] If, #[token("else")] Else,
    #[token("not")] Not, #[token("in")] In, #[token("is")] Is, #[token("null")] Null,
    #[token("true")] #[token("false")] Bool(bool),
    #[regex("[a-zA-Z_é]+")] Name(&'s str),
    #[regex("[0-9]+")] Int(i64),
    #[regex(r#""[^"\n]*""#)] Text,
    #[token("(")] Open, #[token(")")] Close, #[token("{")] OpenBrace, #[token("}")] CloseBrace,
    #[token("[")] OpenBracket, #[token("]")] CloseBracket,
    #[token(";")] Semi, #[token(",")] Comma, #[token(".")] Dot, #[token(":")] Colon, #[token("?")] Question,
    #[token("=")] Assign, #[token("<")] Less, #[token("==")] Equal, #[token("&&")] And, #[token("!")] Bang,
    #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Star, #[token("^")] Caret,
}

/// The text at fault, and what was expected there, without backticks.
pub fn failure<T: std::fmt::Debug>(text: &str, result: Result<T, ParseError>) -> (&str, String) {
    let error = result.unwrap_err();
    (&text[error.span().start..], error.expected().join(" ").replace('`', ""))
}
