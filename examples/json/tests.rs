use std::path::PathBuf;

use derivant::Grammar;

use super::syntax::{Member, Value};
use super::{Summary, summarize};

#[test]
fn builds_the_tree() {
    let elements =
        vec![Value::Number(-150.0), Value::Bool(false), Value::Null, Value::Text(r#""\n""#)];
    let member = Member { key: r#""a""#, value: Value::Array(elements) };
    assert_eq!(
        Value::parse(r#"{"a": [-1.5e2, false, null, "\n"]}"#),
        Ok(Value::Object(vec![member]))
    );
}

#[test]
fn prints_the_tree() {
    let value = Value::parse(r#"{"a":[ 1.50e2,-0,1e300,-1E400 ,{}],"b" :true}"#).unwrap();
    assert_eq!(value.print().unwrap(), r#"{"a": [150, -0, 1e300, -1e999, {}], "b": true}"#);
}

#[test]
#[ignore = "needs the corpus named by DERIVANT_CORPUS, and DERIVANT_JSON_SUITE"]
fn real_files_read_back() {
    let mut count = 0;
    for folder in
        ["DERIVANT_CORPUS", "DERIVANT_JSON_SUITE"].map(|name| std::env::var_os(name).unwrap())
    {
        for entry in PathBuf::from(folder).read_dir().unwrap() {
            let text = std::fs::read_to_string(entry.unwrap().path()).unwrap_or_default();
            if let Ok(value) = Value::parse(&text) {
                assert_eq!(Value::parse(&value.print().unwrap()), Ok(value));
                count += 1;
            }
        }
    }
    assert!(count > 95, "only {count} files");
}

#[test]
fn counts_each_kind_of_value() {
    let mut summary = Summary::default();
    summary.add(&Value::parse(r#"[{"a": [1, 2]}, "b", true, null]"#).unwrap(), 1);
    assert_eq!(
        summary,
        Summary { objects: 1, arrays: 2, strings: 1, numbers: 2, booleans: 1, nulls: 1, depth: 4 }
    );
}

#[test]
#[ignore = "needs JSONTestSuite's test_parsing folder, named by DERIVANT_JSON_SUITE"]
fn agrees_with_the_json_test_suite() {
    let folder =
        PathBuf::from(std::env::var_os("DERIVANT_JSON_SUITE").expect("DERIVANT_JSON_SUITE is set"));
    let (mut accepted, mut refused) = (0, 0);
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let result = summarize(&path);
        match &path.file_name().unwrap().to_string_lossy()[..2] {
            "y_" => accepted += result.map(|_| 1).unwrap(),
            "n_" => refused += result.map_or(1, |_| panic!("{} was accepted", path.display())),
            _ => {}
        }
    }
    assert_eq!((accepted, refused), (95, 188));
}
