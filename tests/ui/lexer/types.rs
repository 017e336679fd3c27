use derivant::Lexer;

struct Colour;
struct Fault;

#[derive(Lexer)]
enum Token {
    #[regex("#[0-9a-f]+")]
    Colour(Colour),
    #[regex("[0-9]+", |scanner| scanner.slice().len())]
    Int(i64),
    #[token("a", no_such_function)]
    A,
}

#[derive(Lexer)]
#[lexer(error = Fault)]
enum Other {
    #[token("a")]
    A,
}

fn main() {}
