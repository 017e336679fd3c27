use derivant::{Grammar, Lexer};

#[derive(Lexer, Debug)]
#[lexer(skip = r"[ \t]+", trivia(Comment))]
#[lexer(layout(newline = Newline, indent = Indent, dedent = Dedent, brackets("(" ")")))]
#[rustfmt::skip]
pub enum Token {
    Newline,
    Indent,
    Dedent,
    #[regex("#.*$")] Comment,
    #[regex("[a-z]+")] Name,
    #[token("if")] If,
    #[token(":")] Colon,
    #[token("(")] Open,
    #[token(")")] Close,
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(_*)]
pub struct Program(Vec<Statement>);

#[derive(Grammar)]
pub enum Statement {
    #[rule("if" Name ":" Newline Indent _+ Dedent)]
    If(Vec<Statement>),
    #[rule(Name ("(" Name* ")")? Newline)]
    Call,
}
