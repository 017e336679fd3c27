include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token, default_lookahead = all)]
struct Program(Stmt);

#[derive(Grammar)]
#[grammar(default_lookahead = any, prefer)]
enum Stmt {
    #[rule("let", prefer = true)] Valued,
    #[rule("if", prefer, prefer)] Twice,
    #[rule("+" Name?, greedy = ())] EmptyGroup,
    #[rule("-" Name?, greedy = (Name, Int))] Commas,
    #[rule("*" Name?, greedy = Name | Int)] NoParentheses,
    #[rule("=" Name?, lookahead = any)] OnARule,
}
