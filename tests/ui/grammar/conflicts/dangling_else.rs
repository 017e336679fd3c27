include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Stmt {
    #[rule("if" Name _ ("else" _)?)]
    If(Box<Stmt>, Option<Box<Stmt>>),
    #[rule(";")]
    Empty,
}
