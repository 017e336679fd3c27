//! A parser that reads ahead, with and without recovery. Each token is one character, so that most
//! mutations reach the parser.

#![no_main]

use derivant::{Grammar, Lexer, Span};

#[derive(Lexer)]
#[lexer(skip = " +")]
enum Token<'s> {
    #[regex("[a-z]")]
    Name(&'s str),
    #[token("p", soft = Name)]
    Print,
    #[token("m", soft = Name)]
    Match,
    #[token("o", soft = Name)]
    On,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("=")]
    Is,
    #[token(">")]
    Arrow,
    #[token("<")]
    Less,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("#")]
    Hash,
    #[token(":")]
    Colon,
}

#[derive(Grammar, Debug, PartialEq)]
#[grammar(tokens = Token, default_lookahead = any)]
struct Program<'s>(Vec<Statement<'s>>);

#[derive(Grammar, Debug, PartialEq)]
enum Statement<'s> {
    #[rule(_* "p" _ _:Name - "o"? (";" | EOF))]
    Print(Vec<Attribute<'s>>, Expr<'s>, Option<&'s str>),
    #[rule((_ "=")* _ (";" | EOF))]
    Assign(Vec<Target<'s>>, Expr<'s>),
    #[rule(_* "m" _ - Record "{" _* "}")]
    Match(Vec<Attribute<'s>>, Expr<'s>, Vec<Statement<'s>>),
    #[grammar(error)]
    Broken(Span),
}

#[derive(Grammar, Debug, PartialEq)]
#[rule("#" _:Name)]
struct Attribute<'s>(&'s str);

#[derive(Grammar, Debug, PartialEq)]
enum Target<'s> {
    #[rule(_:Name)]
    Name(&'s str),
    #[rule("(" _+ %% "," ")")]
    Tuple(Vec<Target<'s>>),
}

#[derive(Grammar, Debug, PartialEq)]
enum Expr<'s> {
    #[rule(_:Name)]
    Var(&'s str),
    #[rule("(" _+ % "," ")")]
    Group(Vec<Expr<'s>>),
    #[rule("(" _:Name* % "," ")" ">" _, prec = 1)]
    Arrow(Vec<&'s str>, Box<Expr<'s>>),
    #[rule(_:Name "{" (_:Name ":" _@3)* % "," "}")]
    Record(&'s str, Vec<&'s str>, Vec<Expr<'s>>),
    #[rule(_ "<" _, nonassoc = 2)]
    Less(Box<Expr<'s>>, Box<Expr<'s>>),
    #[rule(_ "-" _, left = 3)]
    Sub(Box<Expr<'s>>, Box<Expr<'s>>),
    #[rule("-" _, prec = 4)]
    Negate(Box<Expr<'s>>),
    #[rule("(" _ "*"* ")" "-" _, prec = 4, prefer)]
    Cast(Target<'s>, Box<Expr<'s>>),
    #[rule(_ "(" _* % "," ")", prec = 5)]
    Call(Box<Expr<'s>>, Vec<Expr<'s>>),
    #[grammar(error)]
    Broken(Span),
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    derivant_fuzz::recovery::check::<Program>(&String::from_utf8_lossy(bytes));
});
