use derivant::Lexer;

#[derive(Lexer)]
#[lexer(error(String), error(1, stray), error(String, "stray"), error(String, stray))]
enum Shapes {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(error(String, |scanner| scanner.slice().len()))]
enum Mismatch {
    #[token("a")]
    A,
}

fn main() {}
