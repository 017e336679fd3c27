//! Pins each message of `#[derive(Grammar)]`. `TRYBUILD=overwrite` records them anew.

#[test]
fn mistakes_in_a_grammar() {
    trybuild::TestCases::new().compile_fail("ui/grammar/*/*.rs");
}
