include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Stmt {
    #[rule("let" Name ("=" Int)? ";", greedy = "=")]
    Let,
    #[rule("(" _ ")", prec = 9)]
    Group(Box<Stmt>),
}
