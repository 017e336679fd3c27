//! The languages that the benchmarks have input in.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Json,
    Lua,
    C,
}
