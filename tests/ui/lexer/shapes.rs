use derivant::Lexer;

#[derive(Lexer)]
struct NotAnEnum;

#[derive(Lexer)]
enum NoRules {
    // Not even a variant that another source of tokens could give.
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
