//! A language that needs reading ahead, soft keywords, restrictions and `EOF`, all at once.

use derivant::{Grammar, Lexer};

#[derive(Lexer)]
#[lexer(skip = " +")]
pub enum Token<'s> {
    #[regex("[a-z]+")]
    Name(&'s str),
    #[token("print", soft = Name)]
    Print,
    #[token("from", soft = Name)]
    From,
    #[token("on", soft = Name)]
    On,
    #[token("match")]
    Match,
    #[token("and")]
    And,
    #[token("between")]
    Between,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[token("{")]
    Begin,
    #[token("}")]
    End,
    #[token(",")]
    Comma,
    #[token("=>")]
    Arrow,
    #[token("=")]
    Is,
    #[token(";")]
    Semicolon,
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
pub struct Program<'s>(Vec<Line<'s>>);

#[derive(Grammar)]
#[rule(_ (";" | EOF))]
pub struct Line<'s>(Stmt<'s>);

#[derive(Grammar)]
pub enum Stmt<'s> {
    #[rule(_ ("=" _)?)]
    Plain(Expr<'s>, Option<Expr<'s>>),
    #[rule("print" _)]
    Print(Expr<'s>),
    #[rule("from" _:Name _:Name - "on"? ("on" _)?)]
    From(&'s str, Option<&'s str>, Option<Expr<'s>>),
}

#[derive(Grammar)]
#[grammar(lookahead = any)]
pub enum Expr<'s> {
    #[rule(_:Name)]
    Var(&'s str),
    #[rule("(" _+ % "," ")")]
    Group(Vec<Expr<'s>>),
    #[rule("(" _:Name* % "," ")" "=>" _, prec = 1)]
    Arrow(Vec<&'s str>, Box<Expr<'s>>),
    #[rule(_ "and" _, left = 2)]
    And(Box<Expr<'s>>, Box<Expr<'s>>),
    #[rule(_ "between" _@3 "and" _, left = 3)]
    Between(Box<Expr<'s>>, Box<Expr<'s>>, Box<Expr<'s>>),
    #[rule(_ "(" _ ")", prec = 4)]
    Call(Box<Expr<'s>>, Box<Expr<'s>>),
    #[rule(_:Name "{" "}")]
    Struct(&'s str),
    #[rule("match" _ - Struct "{" _? "}")]
    Match(Box<Expr<'s>>, Option<Box<Expr<'s>>>),
}
