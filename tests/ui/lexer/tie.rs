use derivant::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9a-f]+")]
    Hex,
    #[regex("[a-z]+")]
    Name,
    #[token("+")]
    Plus,
    #[token("+")]
    Add,
    #[regex("[A-Z]+", followed_by = r" *\(")]
    Call,
    #[regex("[A-Z]+", followed_by = " ")]
    Word,
}

fn main() {}
