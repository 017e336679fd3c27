use derivant::Lexer;

#[derive(Lexer)]
#[lexer(skip r"\s+", subpattern digit = "[0-9]", utf8 = false, error(String, describe))]
enum Token {
    #[token("select", ignore(case))]
    Select,
    #[regex("//.*", allow_greedy = true)]
    Comment,
    #[regex("(?&digit)+")]
    Int,
}

fn main() {}
