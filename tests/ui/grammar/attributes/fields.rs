include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum Stmt {
    #[rule("let" name:Name)]
    Unbound { name: String, value: i64 },
    #[rule("(" _:Int* ")")]
    NoCollection(i64),
    #[rule("+" _:Int?)]
    NoOption(i64),
    #[rule("-" nmae:Name)]
    Misspelt { name: String },
    #[rule("*" _ _)]
    TooFew(Box<Stmt>),
    NoRuleType(String),
    NoRule,
    #[rule("=" _)]
    NoSource(#[grammar(with = str::parse)] u8),
    #[grammar(error)]
    Broken(String),
}

fn uses_it() -> bool {
    Stmt::parse("").is_ok()
}
