//! The JSON example's parser, with and without recovery.

#![no_main]

#[allow(dead_code, reason = "nothing here prints")]
#[path = "../../examples/json/syntax.rs"]
mod syntax;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    derivant_fuzz::recovery::check::<syntax::Value>(&String::from_utf8_lossy(bytes));
});
