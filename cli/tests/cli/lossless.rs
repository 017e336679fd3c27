//! `parse --lossless`.

use serde_json::Value;

use crate::{EXAMPLES, Folder, each};

fn text_of(tree: &Value) -> String {
    match tree["children"].as_array() {
        Some(children) => children.iter().map(text_of).collect(),
        None => tree["text"].as_str().unwrap().to_owned(),
    }
}

#[test]
fn the_tree_has_every_byte() {
    let json = format!("{EXAMPLES}/json");
    let run =
        Folder::with(&[]).run(&["parse", &json, "--lossless", "--text", " [1 ]"]).gives(0, &[]);
    let lines = [
        "Value::Array  0..5",
        "  (skipped) ` `  0..1",
        "  Token::OpenBracket `[`  1..2",
        "  Value::Number  2..3",
        "    Token::Number `1`  2..3",
        "  (skipped) ` `  3..4",
        "  Token::CloseBracket `]`  4..5",
    ];
    assert_eq!(run.out.lines().collect::<Vec<_>>(), lines);
}

#[test]
fn an_input_with_mistakes_has_a_tree_too() {
    let (json, text) = (format!("{EXAMPLES}/json"), "[1, {\"a\" 2 $}, 3]\n");
    let answer = Folder::with(&[]).json(&["parse", &json, "--lossless", "--text", text]);
    assert_eq!(text_of(&answer["tree"]), text);
    assert_eq!(each(&answer["errors"], "kind")[0], "unexpected_token");
    assert!(answer["tree"].to_string().contains("(error)"));
}

#[test]
fn it_takes_a_bnf_file_but_no_lexer_of_bytes() {
    let folder = Folder::bnf("S -> ( S ) S | ε");
    folder
        .run(&["parse", "g.bnf", "--lossless", "--text", "( )"])
        .gives(0, &["S  0..3", "(skipped)"]);
    folder
        .run(&["parse", &format!("{EXAMPLES}/lua"), "--lossless", "--text", ""])
        .gives(2, &["bytes"]);
}
