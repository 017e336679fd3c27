include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token, lookahead = 5)]
enum Stmt {
    #[rule("let", "=")]
    Comma,
    #[rule(Name % ",")]
    Separator,
    #[rule(Name*?)]
    Stacked,
    #[rule("(" + = ")")]
    Bare,
    #[rule("+", lefty = 1)]
    Misspelt,
    #[rule("-", left = 1, right = 2)]
    Twice,
    #[rule("*")]
    #[grammar(lookahead = 2)]
    Misplaced,
}

#[derive(Grammar)]
struct Generic<T, const N: usize>(Vec<T>);
