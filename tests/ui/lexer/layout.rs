use derivant::Lexer;

#[derive(Lexer)]
#[lexer(skip = r"\s+", layout(newline = Newline))]
enum TakesLineBreaks {
    #[regex(r"\r?\n")]
    Newline,
    #[token("\r\n", followed_by = "a")]
    Return,
    #[regex(r"\\\n|'[^']*'")]
    OnlyContainsOne,
}

#[derive(Lexer)]
#[lexer(layout(indent = Indent))]
enum NoNewline {
    #[token("a")]
    A,
    Indent,
}

#[derive(Lexer)]
#[lexer(layout(newline = Newline, indent = Indent), layout(newline = Newline))]
enum NoDedent {
    #[token("a")]
    A,
    Newline,
    Indent,
}

#[derive(Lexer)]
#[lexer(trivia("a"), layout(newline, brackets("(", ")"), after(), dednet = A))]
enum Shapes {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(trivia(Coment), layout(newline = Newline, brackets("(" ")"), after(Word)))]
enum Unknown {
    #[token("#")]
    Comment,
    #[token("(")]
    Open,
    Newline,
}

#[derive(Lexer)]
#[lexer(trivia(Comment, Comment, Name), layout(newline = Line, indent = Block, dedent = Block))]
enum Parts {
    #[token("#")]
    Comment,
    #[regex("[a-z]+")]
    Name,
    #[token("on", soft = Name)]
    On,
    Line(usize),
    Block,
}

#[derive(Lexer)]
#[lexer(trivia(Comment), layout(newline = Newline, brackets("|" "|"), after("#", Newline)))]
enum Members {
    #[token("#")]
    Comment,
    #[token("|")]
    Bar,
    Newline,
}

fn main() {}
