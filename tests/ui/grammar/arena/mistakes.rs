use derivant::{Grammar, Lexer};

#[derive(Lexer)]
enum Token { #[regex("[a-z]+")] Name, #[token("-")] Minus }

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Owned<'s> {
    #[rule(_:Name)] Var(String),
    #[rule("-" _)] Negate(&'s Owned<'s>),
}

#[derive(Grammar)]
#[rule(_:Name*)]
struct Words<'s>(&'s [&'s str]);

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct Line<'s>(Words<'s>);

fn main() {
    _ = Line::parse("a");
    _ = Line::parser("a").parse_recovering();
}
