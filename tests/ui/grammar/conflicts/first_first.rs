include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct Program<'s>(Vec<Stmt<'s>>);

#[derive(Grammar)]
enum Stmt<'s> {
    #[rule(_:Name "=" _ ";")]
    Assign(&'s str, Expr<'s>),
    #[rule(_ ";")]
    Eval(Expr<'s>),
}

#[derive(Grammar)]
enum Expr<'s> {
    #[rule(_:Int)]
    Int(i64),
    #[rule(_:Name)]
    Var(&'s str),
}

// The parser can still be called, so the conflict is the only error.
fn uses_it() -> bool {
    Program::parse("a;").is_ok()
}
