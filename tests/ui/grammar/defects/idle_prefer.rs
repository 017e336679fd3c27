include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Stmt {
    #[rule("let" Name ";", prefer)] Let,
    #[rule("if" _ ("else" _)?, greedy = ("else" | ";"))] If(Box<Stmt>, Option<Box<Stmt>>),
}
