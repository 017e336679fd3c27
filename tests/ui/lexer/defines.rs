use derivant::Lexer;

#[derive(Lexer)]
#[lexer(define(list = r"\((?&item)*\)", item = "x|(?&list)", digit = "[0-9]", digit = "1"))]
enum Token {
    #[regex("(?&list)")]
    List,
    #[regex("(?&digt)+")]
    Int,
    #[regex("(?&letter)+")]
    Name,
    #[regex("#[(?&digit)a-f]")]
    Hex,
}

fn main() {}
