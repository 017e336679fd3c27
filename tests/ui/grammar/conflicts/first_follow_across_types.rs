include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct Line(Numbers, Last);

#[derive(Grammar)]
#[rule(_:Int+ % ",")]
struct Numbers(Vec<i64>);

#[derive(Grammar)]
#[rule("," _:Name)]
struct Last(String);
