use derivant::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", ignore(ascii_case))]
    A,
    #[token("b", ignore_case = unicode)]
    B,
    #[token("c", ignore_case, ignore_case = ascii)]
    C,
    #[regex(r"d\p{Nonsense}", ignore_case = ascii)]
    D,
}

fn main() {}
