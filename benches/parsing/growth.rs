//! What ten times the input costs: one array of a file's JSON, beside one of ten copies.

use std::hint::black_box;

use derivant::Grammar;

use super::syntax::Value;
use crate::harness::{Corpus, File, Language, Row, Section, race};

pub fn run(corpus: &Corpus) -> Vec<Section> {
    let row = |file: &File| {
        let texts = [1, 10].map(|copies| format!("[{}]", vec![&file.text[..]; copies].join(",")));
        let [once, tenfold] =
            texts.each_ref().map(|text| move || black_box(Value::parse(text)).is_ok());
        Row { name: file.name.clone(), bytes: None, times: race(&[&once, &tenfold]) }
    };
    vec![Section {
        title: "Parsing ten times the input".to_owned(),
        contestants: vec!["once", "ten times"],
        rows: corpus.files.iter().filter(|file| file.language == Language::Json).map(row).collect(),
    }]
}
