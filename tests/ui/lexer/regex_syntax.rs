use derivant::Lexer;

#[derive(Lexer)]
#[lexer(define(digit = "[0-9]"))]
enum Token {
    #[regex("(?&digit)+[z-a]")]
    Range,
    #[regex("(ab|c")]
    Group,
    #[regex(r"[a-z]+(?=\()")]
    Lookahead,
    #[regex(r"(?-u:\xFF)")]
    Byte,
    #[regex("x", not_followed_by = "yz")]
    TwoCharacters,
}

#[derive(Lexer)]
#[lexer(bytes)]
enum Bytes {
    #[regex(r"\p{Greek}")]
    Greek,
    #[regex(r"(?u:\b)a")]
    Boundary,
}

fn main() {}
