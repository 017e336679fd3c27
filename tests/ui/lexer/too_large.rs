use derivant::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[c-z]+")]
    Name,
    #[regex("[ab]*a[ab]{30}")]
    Explodes,
    #[regex("(0{1000}){1000}")]
    Long,
}

fn main() {}
