//! JSON (RFC 8259). Strings borrow from the input and keep their escapes.

use std::fmt;

use derivant::{Grammar, Lexer};

#[derive(Lexer, Debug, Clone, PartialEq)]
#[lexer(skip = r"[ \t\r\n]+")]
pub enum Token<'s> {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true")]
    #[token("false")]
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", name = "a number")]
    Number(f64),
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#, name = "a string")]
    Text(&'s str),
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[grammar(tokens = Token, name = "a value", print)]
pub enum Value<'s> {
    #[rule("null")]
    Null,
    #[rule(_:Bool)]
    Bool(bool),
    #[rule(_:Number)]
    Number(#[grammar(show = number)] f64),
    #[rule(_:Text)]
    Text(&'s str),
    #[rule("[" _* % "," "]")]
    Array(Vec<Value<'s>>),
    #[rule("{" _* % "," "}")]
    Object(Vec<Member<'s>>),
}

#[derive(Grammar, Debug, Clone, PartialEq)]
#[rule(key:Text ":" value)]
pub struct Member<'s> {
    pub key: &'s str,
    pub value: Value<'s>,
}

/// `Display` writes no exponent, and calls a number that is too large for an `f64` "inf".
fn number(&value: &f64) -> impl fmt::Display {
    fmt::from_fn(move |f| match value.abs() {
        f64::INFINITY => write!(f, "{}e999", value.signum()),
        0.0 | 1e-6..1e21 => write!(f, "{value}"),
        _ => write!(f, "{value:e}"),
    })
}
