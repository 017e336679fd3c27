//! logos, and recursive descent by hand. It keeps no depth limit and gives no message.

use logos::{Lexer, Logos};

use super::syntax::{Member, Value};

#[derive(Logos, Clone, Debug)]
#[logos(skip r"[ \t\r\n]+")]
#[rustfmt::skip]
pub enum Token<'s> {
    #[token("{")] OpenBrace, #[token("}")] CloseBrace, #[token("[")] OpenBracket, #[token("]")] CloseBracket,
    #[token(":")] Colon, #[token(",")] Comma, #[token("null")] Null,
    #[token("true", |_| true)] #[token("false", |_| false)] Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", |lexer| lexer.slice().parse().ok())] Number(f64),
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)] Text(&'s str),
}

type Tokens<'s> = Lexer<'s, Token<'s>>;

pub fn parse(text: &str) -> Option<Value<'_>> {
    let mut tokens = Token::lexer(text);
    value(next(&mut tokens)?, &mut tokens).filter(|_| tokens.next().is_none())
}

fn next<'s>(tokens: &mut Tokens<'s>) -> Option<Token<'s>> {
    tokens.next()?.ok()
}

fn value<'s>(first: Token<'s>, tokens: &mut Tokens<'s>) -> Option<Value<'s>> {
    match first {
        Token::Null => Some(Value::Null),
        Token::Bool(truth) => Some(Value::Bool(truth)),
        Token::Number(number) => Some(Value::Number(number)),
        Token::Text(text) => Some(Value::Text(text)),
        Token::OpenBracket => {
            list(tokens, |token| matches!(token, Token::CloseBracket), value).map(Value::Array)
        }
        Token::OpenBrace => {
            list(tokens, |token| matches!(token, Token::CloseBrace), member).map(Value::Object)
        }
        _ => None,
    }
}

fn member<'s>(first: Token<'s>, tokens: &mut Tokens<'s>) -> Option<Member<'s>> {
    let (Token::Text(key), Token::Colon) = (first, next(tokens)?) else { return None };
    Some(Member { key, value: value(next(tokens)?, tokens)? })
}

fn list<'s, T>(
    tokens: &mut Tokens<'s>,
    closes: impl Fn(&Token) -> bool,
    element: impl Fn(Token<'s>, &mut Tokens<'s>) -> Option<T>,
) -> Option<Vec<T>> {
    let mut elements = Vec::new();
    let mut first = next(tokens)?;
    if closes(&first) {
        return Some(elements);
    }
    loop {
        elements.push(element(first, tokens)?);
        match next(tokens)? {
            Token::Comma => first = next(tokens)?,
            other => return closes(&other).then_some(elements),
        }
    }
}
