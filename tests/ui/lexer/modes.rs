use derivant::Lexer;

#[derive(Lexer)]
#[lexer(modes(Text))]
enum Unknown {
    #[token("'", push = Txet)]
    Quote,
    #[token("a", mode = Comment)]
    A,
    #[token("b", push = Text, pop)]
    B,
}

#[derive(Lexer)]
#[lexer(modes(Empty, Forgotten))]
enum Unreachable {
    #[token("a", switch = Empty)]
    A,
    #[token("b", mode = Forgotten)]
    B,
}

fn main() {}
