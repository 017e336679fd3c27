use derivant::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("if")]
    If,
    #[regex("[a-z]+", priority = 2)]
    Name,
    #[regex("[+-]")]
    Sign,
    #[token("+")]
    Plus,
    #[regex("-")]
    Minus,
    #[token("<", followed_by = "=")]
    Less,
    #[token("<=")]
    AtMost,
}

fn main() {}
