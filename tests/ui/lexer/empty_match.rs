use derivant::Lexer;

#[derive(Lexer)]
#[lexer(skip = r"\s*")]
enum Token {
    #[token("")]
    Nothing,
    #[regex("^")]
    LineStart,
    #[regex("a", followed_by = "b?")]
    Always,
}

fn main() {}
