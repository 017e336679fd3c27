//! The tokens and the tree of a template. Four modes share the work, and no rule has a callback.

use derivant::{Grammar, Lexer, Spanned};

#[derive(Lexer, Debug, Clone, PartialEq)]
#[lexer(modes(Code, Quoted, Comment))]
#[lexer(skip(r"\s+", mode = Code))]
#[lexer(skip(r"\{#", mode = Initial, mode = Comment, push = Comment))]
#[lexer(skip(r"#\}", mode = Comment, pop), skip(r"[^{#]+|[{#]", mode = Comment))]
pub enum Token<'s> {
    #[regex(r"[^{]+|\{", name = "text")]
    #[regex(r#"[^"$\\]+|\$"#, mode = Quoted)]
    Text(&'s str),
    #[regex(r#"\\["$\\]"#, mode = Quoted, name = "an escape")]
    Escape(&'s str),

    #[token("{{", push = Code)]
    Open,
    #[token("}}", mode = Code, pop)]
    Close,
    #[token("${", mode = Quoted, push = Code)]
    OpenInString,
    #[token("}", mode = Code, pop)]
    CloseInString,
    #[token("\"", mode = Code, push = Quoted)]
    #[token("\"", mode = Quoted, pop)]
    Quote,

    #[regex(r"\w+", mode = Code, name = "a name")]
    Name(&'s str),
    #[token("|", mode = Code)]
    Pipe,
}

#[derive(Grammar, Debug)]
#[grammar(tokens = Token)]
pub struct Template<'s> {
    pub parts: Vec<Part<'s>>,
}

#[derive(Grammar, Debug)]
pub enum Part<'s> {
    #[rule(_:Text)]
    Text(&'s str),
    #[rule(_:Escape)]
    Escape(&'s str),
    #[rule("{{" _ "}}")]
    Hole(Pipeline<'s>),
    #[rule("${" _ "}")]
    HoleInString(Pipeline<'s>),
}

#[derive(Grammar, Debug)]
#[rule(value ("|" filters:Name)*)]
pub struct Pipeline<'s> {
    pub value: Value<'s>,
    pub filters: Vec<Spanned<&'s str>>,
}

#[derive(Grammar, Debug)]
pub enum Value<'s> {
    #[rule(_:Name)]
    Variable(Spanned<&'s str>),
    #[rule("\"" _* "\"")]
    Quoted(Vec<Part<'s>>),
}
