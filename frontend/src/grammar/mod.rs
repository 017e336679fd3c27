//! `#[derive(Grammar)]`.
