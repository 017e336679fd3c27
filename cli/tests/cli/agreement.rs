//! The interpreter against the examples' compiled parsers.

#[path = "../../../examples/json"]
#[allow(dead_code, reason = "only the parser is used")]
mod json {
    pub mod syntax;
}
#[path = "../../../examples/lua"]
#[allow(dead_code, reason = "only the parser is used")]
mod lua {
    pub mod strings;
    pub mod syntax;
    pub mod token;
}
#[path = "../../../examples/minilang"]
#[allow(dead_code, reason = "only the parser is used")]
mod minilang {
    pub mod syntax;
    pub mod token;
}

use derivant::{Grammar, ParseError};
use fastrand::Rng;

use crate::{EXAMPLES, Folder};

type Compiled = fn(&str) -> Option<ParseError>;

const JSON: Compiled = |text| json::syntax::Value::parser(text).max_stack(1 << 26).parse().err();
const MINILANG: Compiled =
    |text| minilang::syntax::Program::parser(text).max_stack(1 << 26).parse().err();
const LUA: Compiled = |text| lua::syntax::Chunk::parse(text.as_bytes()).err();

/// Says whether both refuse the text.
fn compare(example: &str, compiled: Compiled, text: &str) -> bool {
    let thread = std::thread::Builder::new().stack_size(1 << 27);
    let error = std::thread::scope(|it| {
        thread.spawn_scoped(it, || compiled(text)).unwrap().join().unwrap()
    });
    let run = Folder::with(&[("in", text)]).run(&[
        "parse",
        &format!("{EXAMPLES}/{example}"),
        "--input",
        "in",
    ]);
    match &error {
        Some(error) => run.gives(1, &[&error.render("in", text)]),
        None => run.gives(0, &[]),
    };
    error.is_some()
}

fn generated(example: &str, count: &str) -> Vec<String> {
    let inputs =
        Folder::with(&[]).json(&["generate", &format!("{EXAMPLES}/{example}"), "-n", count]);
    serde_json::from_value(inputs["inputs"].clone()).unwrap()
}

#[test]
fn all_that_is_generated_parses_when_compiled() {
    for (example, compiled) in [("json", JSON), ("minilang", MINILANG), ("lua", LUA)] {
        let inputs = generated(example, "300");
        assert!(inputs.iter().map(String::len).sum::<usize>() > 300 * 20);
        inputs.iter().for_each(|text| assert_eq!(compiled(text), None, "{text}"));
    }
}

#[test]
fn damaged_inputs_get_the_same_verdict_position_and_words() {
    let rng = &mut Rng::with_seed(6);
    for (example, compiled, count) in
        [("json", JSON, "40"), ("minilang", MINILANG, "40"), ("lua", LUA, "12")]
    {
        let mut refused = 0;
        for text in generated(example, count) {
            let mut words: Vec<_> = text.split(' ').collect();
            let (at, other) = (rng.usize(..words.len()), words[rng.usize(..words.len())]);
            // Lua words its lexer's errors itself.
            words[at] = ["", other, "\n)", "@"][rng.usize(..if example == "lua" { 3 } else { 4 })];
            refused += usize::from(compare(example, compiled, &words.join(" ")));
        }
        assert!(refused > 5);
    }
}

#[test]
fn limits_and_conversions_agree() {
    assert!(!compare("json", JSON, &("[".repeat(1024) + &"]".repeat(1024))));
    assert!(compare("json", JSON, &"[".repeat(1024)));
    assert!(compare("json", JSON, &"[{\"\":".repeat(5000)));
    assert!(compare("minilang", MINILANG, "x = 99999999999999999999;"));
    assert!(compare("minilang", MINILANG, &format!("x = {}1;", "(1) + -2 * ".repeat(1100))));
    assert!(compare("minilang", MINILANG, &format!("x = {}1;", "-(".repeat(600))));
    assert!(!compare("minilang", MINILANG, &format!("x = {}1;", "1 + ".repeat(1000))));
}

#[test]
#[ignore = "needs DERIVANT_JSON_SUITE"]
fn the_json_test_suite_gets_the_same_answers() {
    let suite =
        std::env::var_os("DERIVANT_JSON_SUITE").expect("DERIVANT_JSON_SUITE names a folder");
    let paths = std::fs::read_dir(suite).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.filter(|path| path.extension().is_some_and(|it| it == "json"));
    // Those that begin with a zero byte in every two are UTF-16, which is decoded first.
    let texts = files.filter_map(|path| std::fs::read_to_string(path).ok());
    let texts = texts.filter(|text| text.matches('\0').count() < 2);
    assert!(texts.filter(|text| compare("json", JSON, text)).count() > 150);
}

#[test]
fn every_error_is_shown_as_recovery_finds_it() {
    let text = "x = ;\nprint (1 + ;\ny = 2 $ 3;\nz = 4";
    let errors = minilang::syntax::Program::parse_recovering(text).1;
    let shown = Folder::with(&[("in", text)]).json(&[
        "parse",
        &format!("{EXAMPLES}/minilang"),
        "--input",
        "in",
    ]);
    let rendered: Vec<_> = errors.iter().map(|error| error.render("in", text)).collect();
    assert_eq!(rendered.len(), 4);
    assert_eq!(crate::each(&shown["errors"], "rendered"), rendered.iter().collect::<Vec<_>>());
}
