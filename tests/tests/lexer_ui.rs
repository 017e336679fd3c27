//! Pins each message of `#[derive(Lexer)]`. `TRYBUILD=overwrite` records them anew.

#[test]
fn mistakes_in_a_lexer() {
    trybuild::TestCases::new().compile_fail("ui/lexer/*.rs");
}
