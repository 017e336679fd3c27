use derivant::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("a^b")]
    Anchored,
    #[regex("[0-9]", except = r"\d")]
    Excepted,
    #[regex("[x&&y]")]
    EmptyClass,
}

fn main() {}
