include!("../tokens.rs");

#[derive(Grammar)]
#[rule("(" _ ")")]
struct Parens<T>(T);

#[derive(Grammar)]
#[grammar(tokens = Token)]
struct Start<T>(Vec<T>);

#[derive(Grammar)]
struct NoRuleTypes<'s, T>(Parens<&'s str>, Parens<Parens<u8>>, Parens<Vec<T>>, Parens<(T, T)>);

#[derive(Grammar)]
struct Projection<T: Iterator>(T::Item);
