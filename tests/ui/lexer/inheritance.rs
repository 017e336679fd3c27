use derivant::Lexer;

#[derive(Lexer)]
#[lexer(modes(Initial: A, A: B, B: Initial, Own: Own))]
enum Cycle {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(modes(Base, Inner: Bsae, Both: Base + Inner, Initial: Base, Initial: Inner))]
enum Bases {
    #[token("a")]
    A,
}

#[derive(Lexer)]
#[lexer(modes(Base, Initial: Base, Forgotten: Base))]
enum Tie {
    #[token("a", mode = Base)]
    A,
    #[token("a", mode = Base, mode = Initial)]
    B,
}

fn main() {}
