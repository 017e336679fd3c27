//! The lossless tree of Lua.

#![no_main]

#[path = "../../examples/rename/lua.rs"]
mod lua;

use derivant::Grammar;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let (tree, errors) = lua::File::parse_lossless(&text);
    assert!(tree.text() == *text);
    assert!(errors.is_empty() || lua::File::parse(&text).is_err());
});
