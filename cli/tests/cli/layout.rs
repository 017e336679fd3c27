//! Trivia and layout in the interpreter, against the compiled lexer.

#[allow(dead_code, reason = "the trees are not read")]
#[path = "layout/blocks.rs"]
mod blocks;

use derivant::{Grammar, Lexer};
use fastrand::Rng;
use serde_json::json;

use crate::Folder;
use blocks::{Program, Token};

const BLOCKS: &str = include_str!("layout/blocks.rs");

fn folder(input: &str) -> Folder {
    Folder::with(&[("blocks.rs", BLOCKS), ("in", input)])
}

fn generated(source: &str) -> Vec<String> {
    let inputs = Folder::with(&[("g.rs", source)]).json(&["generate", "g.rs", "-n", "100"]);
    serde_json::from_value(inputs["inputs"].clone()).unwrap()
}

#[test]
fn lex_gives_what_the_compiled_lexer_does() {
    let rng = &mut Rng::with_seed(3);
    let pieces = ["\n", "\n", "\n  ", "\n    ", "\r\n\t", " ", "a", "if", "()", "(\n)", "# c", "?"];
    let mut random = || (0..300).map(|_| rng.choice(pieces).unwrap()).collect::<String>();
    let deep: String = (0..200).map(|depth| " ".repeat(depth) + "a\n").collect();
    for text in std::iter::repeat_with(&mut random).take(20).chain([deep]) {
        let describe = |(item, span): (Result<Token, derivant::LexError>, derivant::Span)| {
            let token = item.as_ref().ok().map(|token| format!("{token:?}"));
            json!([token, item.err().map(|error| error.kind().__message()), span.start, span.end])
        };
        let compiled: Vec<_> = Token::lexer(&text).spanned().map(describe).collect();
        let output = folder(&text).json(&["lex", "blocks.rs", "--input", "in"]);
        let tokens = output["tokens"].as_array().unwrap().iter();
        let fields = tokens.map(|it| json!([it["token"], it["error"], it["start"], it["end"]]));
        assert_eq!(fields.collect::<Vec<_>>(), compiled, "{text:?}");
    }
}

#[test]
fn parse_passes_over_trivia_and_names_the_layouts_tokens() {
    let parse = |text: &str| folder(text).run(&["parse", "blocks.rs", "--input", "in"]);
    parse("# one\r\nif a: # two\r\n  b (c\r\n# three\r\nd)").gives(0, &["Indent", "Dedent"]);
    parse("if a: # one\nb\n").gives(1, &["expected an indent", "in:2:1"]);
    parse("a b\n").gives(1, &["the end of the line", "in:1:3"]);
    parse("if a:\n b\n :").gives(1, &["a dedent", "in:3:2"]);
    let deep: String = (0..1_000).map(|depth| " ".repeat(depth) + "if a:\n").collect();
    for (text, phrases) in [
        ("if a:\n    b\n   c\n    d\n", ["matches no enclosing block", "in:3:4"]),
        ("if a:\n    b\n\tc\n    d\n", ["in tabs and spaces", "in:3:2"]),
        (&deep, ["the limit is 128 levels", "in:130:130"]),
    ] {
        let run = parse(text).gives(1, &phrases);
        assert_eq!(run.err.matches("error").count(), 1, "{}", run.err);
    }
}

#[test]
fn check_does_not_call_trivia_unused() {
    assert_eq!(folder("").run(&["check", "blocks.rs"]).gives(0, &["ok: lexer"]).err, "");
}

#[test]
fn generate_writes_lines_and_indents() {
    let inputs = generated(BLOCKS);
    inputs.iter().for_each(|text| assert!(Program::parse(text).is_ok(), "{text:?}"));
    assert!(inputs.iter().any(|text| text.contains(":\n        ")), "{inputs:?}");
}

#[test]
fn generate_spells_a_newline_where_no_line_break_would_be_one() {
    let inputs = generated(
        r#"#[derive(Lexer)] #[lexer(trivia(Space), layout(newline = Semi, after(Name)))]
        enum Token {
            #[token(";")] Semi, #[token("+")] Plus, #[regex("[a-z]+")] Name, #[regex(" +")] Space,
        }
        #[derive(Grammar)] #[grammar(tokens = Token)] #[rule((Name (Name | "+") ";")+)] struct Lines;"#,
    );
    assert!(inputs.iter().any(|text| text.contains(';')), "{inputs:?}");
    assert!(inputs.iter().any(|text| text.lines().count() > 2), "{inputs:?}");
}
