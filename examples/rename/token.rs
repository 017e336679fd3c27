//! Lua's tokens over text, as a lossless tree needs them. Unlike the Lua example's, they keep comments,
//! and check neither escapes nor what a number touches.

use derivant::{Lexer, Scanner};

#[derive(Lexer, Debug, Clone, PartialEq)]
#[lexer(skip = r"[ \t\n\v\f\r]+", skip = r"\A#.*", trivia(Comment))]
#[lexer(define(escape = r"\\(z\s*|\r\n|\n\r|(?s:.))"))]
#[rustfmt::skip]
pub enum Token<'s> {
    #[regex(r"--[^\r\n]*", except = r"--\[=*\[.*")]
    #[regex(r"--\[=*\[", |scanner| long(scanner).is_some())]
    Comment,

    #[regex("[A-Za-z_][A-Za-z0-9_]*", name = "a name")]
    Name(&'s str),

    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", name = "a number")]
    #[regex(r"0[xX]([[:xdigit:]]+\.?[[:xdigit:]]*|\.[[:xdigit:]]+)([pP][+-]?[0-9]+)?")]
    Numeral(&'s str),

    #[regex(r#""([^"\\\r\n]|(?&escape))*""#, |scanner| scanner.slice().as_bytes(), name = "a string")]
    #[regex(r"'([^'\\\r\n]|(?&escape))*'", |scanner| scanner.slice().as_bytes())]
    #[regex(r"\[=*\[", long)]
    LiteralString(&'s [u8]),

    #[token("and")] And, #[token("break")] Break, #[token("do")] Do, #[token("else")] Else,
    #[token("elseif")] ElseIf, #[token("end")] End, #[token("false")] False, #[token("for")] For,
    #[token("function")] Function, #[token("goto")] Goto, #[token("if")] If, #[token("in")] In,
    #[token("local")] Local, #[token("nil")] Nil, #[token("not")] Not, #[token("or")] Or,
    #[token("repeat")] Repeat, #[token("return")] Return, #[token("then")] Then,
    #[token("true")] True, #[token("until")] Until, #[token("while")] While,

    #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash,
    #[token("//")] DoubleSlash, #[token("%")] Percent, #[token("^")] Caret, #[token("#")] Hash,
    #[token("&")] Ampersand, #[token("~")] Tilde, #[token("|")] Bar, #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight, #[token("==")] Equal, #[token("~=")] NotEqual,
    #[token("<=")] LessOrEqual, #[token(">=")] GreaterOrEqual, #[token("<")] Less,
    #[token(">")] Greater, #[token("=")] Assign, #[token("(")] OpenParen, #[token(")")] CloseParen,
    #[token("{")] OpenBrace, #[token("}")] CloseBrace, #[token("[")] OpenBracket,
    #[token("]")] CloseBracket, #[token("::")] DoubleColon, #[token(";")] Semicolon,
    #[token(":")] Colon, #[token(",")] Comma, #[token(".")] Dot, #[token("..")] Concat,
    #[token("...")] Ellipsis,
}

/// Takes in all up to the bracket with as many `=` as the one just matched, or else all that is left.
fn long<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Option<&'s [u8]> {
    let closer = format!("]{}]", "=".repeat(scanner.slice().matches('=').count()));
    let length = scanner.remainder().find(&closer).map(|start| start + closer.len());
    scanner.bump(length.unwrap_or(scanner.remainder().len()));
    length.map(|_| scanner.slice().as_bytes())
}
