//! Parses Lua into a tree that has every byte, and drops it.
//!
//! The peer is full_moon, whose tree is typed and owns its trivia. Both must give the text back.

#[path = "../examples/rename/lua.rs"]
mod lua;

use std::hint::black_box;

use crate::harness::{Corpus, Row, Section, race};

pub fn run(corpus: &Corpus) -> Vec<Section> {
    let mut texts = corpus.lua_programs();
    texts.retain(|text| full_moon::parse(text).is_ok_and(|tree| tree.to_string() == *text));
    assert!(texts.iter().all(|text| lua::File::parse_lossless(text).0.text() == **text));
    let count = |parses: fn(&str) -> bool| texts.iter().filter(|text| parses(text)).count();
    let ours = || count(|text| black_box(lua::File::parse_lossless(text)).1.is_empty());
    let theirs = || count(|text| black_box(full_moon::parse(text)).is_ok());
    let (name, bytes) =
        (format!("{} files", texts.len()), Some(texts.iter().map(String::len).sum()));
    vec![Section {
        title: "A lossless tree of Lua".to_owned(),
        contestants: vec!["derivant", "full_moon"],
        rows: vec![Row { name, bytes, times: race(&[&ours, &theirs]) }],
    }]
}
