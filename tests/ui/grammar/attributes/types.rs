include!("../tokens.rs");

fn digits(count: usize) -> Result<u8, String> {
    u8::try_from(count).map_err(|error| error.to_string())
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(_:Int _:Name)]
struct Wrong(u8, #[grammar(with = digits)] u8);
