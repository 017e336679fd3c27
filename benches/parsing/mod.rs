//! Parses JSON into a tree with borrowed strings and `f64`s, and drops it.

mod by_hand;
mod growth;
mod in_arena;
#[allow(dead_code, reason = "nothing here prints")]
#[path = "../../examples/json/syntax.rs"]
mod syntax;
mod with_pest;
mod with_winnow;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    with_lalrpop,
    "/json.rs"
);

use std::hint::black_box;

use derivant::Grammar;
pub use growth::run as growth;
use logos::Logos;
use syntax::Value;

use crate::harness::{Corpus, File, Language, Row, Section, race};

type Parse = for<'s> fn(&'s str) -> Option<Value<'s>>;

const SAME_TREE: [Parse; 5] =
    [|text| Value::parse(text).ok(), by_hand::parse, with_winnow::parse, lalrpop, with_pest::parse];

fn lalrpop(text: &str) -> Option<Value<'_>> {
    let tokens = by_hand::Token::lexer(text)
        .spanned()
        .map(|(token, span)| token.map(|token| (span.start, token, span.end)));
    with_lalrpop::ValueParser::new().parse(tokens).ok()
}

pub fn run(corpus: &Corpus) -> Vec<Section> {
    let files = || corpus.files.iter().filter(|file| file.language == Language::Json);
    vec![
        Section {
            title: "Parsing JSON".to_owned(),
            contestants: vec![
                "derivant",
                "logos by hand",
                "serde_json",
                "winnow",
                "lalrpop",
                "pest",
            ],
            rows: files().map(row).collect(),
        },
        Section {
            title: "Parsing JSON in an arena".to_owned(),
            contestants: in_arena::CONTESTANTS.into(),
            rows: files().map(in_arena::row).collect(),
        },
    ]
}

pub fn short_line() -> Row {
    const LINE: &str = r#"{"id": 1207, "ok": true, "tags": ["a", "b"]}"#;
    const TIMES: usize = 10_000;
    let often = |parse: Parse| {
        move || (0..TIMES).filter(|_| black_box(parse(black_box(LINE))).is_some()).count()
    };
    Row {
        name: "parsing a small JSON object".to_owned(),
        bytes: Some(LINE.len() * TIMES),
        times: race(&[&often(SAME_TREE[0]), &often(by_hand::parse)]),
    }
}

fn row(file: &File) -> Row {
    let text = &file.text[..];
    let ours = Value::parse(text).expect("the file is JSON");
    assert!(SAME_TREE.iter().all(|parse| parse(text).as_ref() == Some(&ours)), "the trees differ");
    assert!(is_same(&ours, &serde_json::from_str(text).unwrap()), "serde_json's tree differs");
    drop(ours);

    let [derivant, by_hand, winnow, lalrpop, pest] =
        SAME_TREE.map(|parse| move || black_box(parse(text)).is_some());
    let serde = || black_box(serde_json::from_str::<serde_json::Value>(text)).is_ok();
    Row {
        name: file.name.clone(),
        bytes: Some(text.len()),
        times: race(&[&derivant, &by_hand, &serde, &winnow, &lalrpop, &pest]),
    }
}

/// serde_json unescapes strings, sorts keys, and by default may round a number's last digit.
fn is_same(ours: &Value, theirs: &serde_json::Value) -> bool {
    let unescaped = |text: &str| serde_json::from_str::<String>(text).unwrap();
    match ours {
        Value::Null => theirs.is_null(),
        Value::Bool(truth) => theirs == truth,
        Value::Number(number) => {
            theirs.as_f64().is_some_and(|other| (number - other).abs() <= number.abs() * 1e-15)
        }
        Value::Text(text) => *theirs == unescaped(text),
        Value::Array(elements) => theirs.as_array().is_some_and(|others| {
            elements.len() == others.len()
                && elements.iter().zip(others).all(|(a, b)| is_same(a, b))
        }),
        Value::Object(members) => theirs.as_object().is_some_and(|others| {
            let last_of_each: std::collections::BTreeMap<_, _> =
                members.iter().map(|member| (unescaped(member.key), &member.value)).collect();
            last_of_each.len() == others.len()
                && last_of_each.iter().all(|(key, value)| is_same(value, &theirs[key]))
        }),
    }
}
