//! The Lua example's parser, with and without recovery.

#![no_main]

#[path = "../../examples/lua/strings.rs"]
mod strings;
#[path = "../../examples/lua/syntax.rs"]
mod syntax;
#[path = "../../examples/lua/token.rs"]
mod token;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    derivant_fuzz::recovery::check::<syntax::Chunk>(bytes);
});
