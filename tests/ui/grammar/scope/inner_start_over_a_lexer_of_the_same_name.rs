use derivant::{Grammar, Lexer};

mod fine {
    #[derive(derivant::Lexer)]
    pub enum Token {
        #[token("+")]
        Plus,
        #[token("-")]
        Minus,
    }

    #[derive(derivant::Grammar)]
    #[grammar(tokens = Token)]
    pub enum Inner {
        Pos(crate::Pos),
        Neg(crate::Neg),
    }
}

#[derive(Grammar)]
#[rule("+")]
pub struct Pos;

#[derive(Grammar)]
#[rule("-")]
pub struct Neg;

#[derive(Lexer)]
enum Token {
    #[token("+")]
    #[token("-")]
    Sign,
    #[token("x")]
    X,
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule("x" _)]
struct Outer(fine::Inner);

fn main() {}
