//! The example's tree, with slices in an arena for its `Vec`s.

#![expect(dead_code, reason = "the tree is only compared as `Debug` shows it")]

use std::hint::black_box;

use derivant::{Arena, Grammar};

use super::by_hand;
use super::syntax::{self, Token};
use crate::harness::{File, Row, race};

#[derive(Grammar, Debug)]
#[grammar(tokens = Token)]
#[rustfmt::skip]
enum Value<'s> {
    #[rule("null")]           Null,
    #[rule(_:Bool)]           Bool(bool),
    #[rule(_:Number)]         Number(f64),
    #[rule(_:Text)]           Text(&'s str),
    #[rule("[" _* % "," "]")] Array(&'s [Value<'s>]),
    #[rule("{" _* % "," "}")] Object(&'s [Member<'s>]),
}

#[derive(Grammar, Debug)]
#[rule(key:Text ":" value)]
struct Member<'s> {
    key: &'s str,
    value: Value<'s>,
}

pub const CONTESTANTS: [&str; 3] = ["derivant", "logos by hand", "sonic-rs"];

/// Each parse has a new arena, as each of sonic-rs's has.
pub fn row(file: &File) -> Row {
    let text = &file.text[..];
    let on_heap = syntax::Value::parse(text).expect("the file is JSON");
    let is_same =
        format!("{:?}", Value::parse_in(text, &Arena::new()).unwrap()) == format!("{on_heap:?}");
    assert!(is_same, "the trees differ");
    drop(on_heap);

    let ours = || black_box(Value::parse_in(text, &Arena::new())).is_ok();
    let by_hand = || black_box(by_hand::parse(text)).is_some();
    let sonic = || black_box(sonic_rs::from_str::<sonic_rs::Value>(text)).is_ok();
    Row {
        name: file.name.clone(),
        bytes: Some(text.len()),
        times: race(&[&ours, &by_hand, &sonic]),
    }
}
