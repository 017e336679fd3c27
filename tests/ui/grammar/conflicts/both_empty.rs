include!("../tokens.rs");

#[derive(Grammar)]
#[grammar(tokens = Token)]
enum A {
    B(B),
    C(C),
}

#[derive(Grammar)]
#[rule(Name?)]
struct B;

#[derive(Grammar)]
#[rule(Int?)]
struct C;
