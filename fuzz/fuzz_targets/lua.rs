//! The Lua example's parser, with and without recovery, and its printer.

#![no_main]

#[path = "../../examples/lua/strings.rs"]
mod strings;
#[path = "../../examples/lua/syntax.rs"]
mod syntax;
#[path = "../../examples/lua/token.rs"]
mod token;

use derivant::Grammar;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    derivant_fuzz::recovery::check::<syntax::Chunk>(bytes);
    if let Ok(chunk) = syntax::Chunk::parse(bytes) {
        let printed = chunk.print_lines().expect("a parsed tree can be printed");
        assert_eq!(syntax::Chunk::parse(printed.as_bytes()), Ok(chunk));
    }
});
