#![deny(deprecated)]

use derivant::{Grammar, Lexer};

#[derive(Lexer)]
enum Token { #[token("a")] A, #[token("and")] And, #[token("between")] Between }

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Expr {
    #[rule("a")] A,
    #[rule(_ "and" _, left = 1)] And(Box<Expr>, Box<Expr>),
    #[rule(_ "between" _ "and" _, left = 2, greedy = "and")] Between(Box<Expr>, Box<Expr>, Box<Expr>),
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Line {
    #[rule("and" _)] Open(Last),
    #[rule("between" _ "and")] Closed(Last),
}

#[derive(Grammar)]
#[rule("a" EOF)]
struct Last;

fn main() {}
