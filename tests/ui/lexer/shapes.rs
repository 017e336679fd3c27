use derivant::Lexer;

#[derive(Lexer)]
struct NotAnEnum;

#[derive(Lexer)]
enum NoRules {
    A,
}

#[derive(Lexer)]
enum Token<T> {
    #[token("a")]
    Two(T, T),
    #[token("b")]
    Named { text: String },
    #[lexer(skip = " ")]
    Misplaced,
}

fn main() {}
