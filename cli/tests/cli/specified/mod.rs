//! Every command on grammars that read ahead, or have soft keywords, restrictions or `EOF`.

#[expect(dead_code, reason = "only the parser is used")]
mod syntax;

use derivant::Grammar;
use fastrand::Rng;
use serde_json::{Value, json};

use crate::{EXAMPLES, Folder, each};
use syntax::Program;

const SYNTAX: &str = include_str!("syntax.rs");

fn folder() -> Folder {
    Folder::with(&[("g.rs", SYNTAX)])
}

fn changed(from: &str, to: &str) -> Folder {
    assert!(SYNTAX.contains(from));
    Folder::with(&[("g.rs", &SYNTAX.replace(from, to))])
}

/// `print a` is both a `Twin` and a `Print` here.
fn with_two_trees(options: &str) -> Folder {
    let rules = format!(r#"#[rule("print" Name{options})] Twin, #[rule("print" _)]"#);
    let text = SYNTAX.replace(r#"#[rule("print" _)]"#, &rules);
    Folder::with(&[("g.rs", &text)])
}

fn generated(count: &str) -> Vec<String> {
    let inputs = folder().json(&["generate", "g.rs", "-n", count]);
    serde_json::from_value(inputs["inputs"].clone()).unwrap()
}

fn cell<'a>(tables: &'a Value, rule: &str, token: &str) -> &'a Value {
    let mut cells = tables["table"].as_array().unwrap().iter();
    cells.find(|cell| cell["rule"] == rule && cell["lookahead"] == json!([token])).unwrap()
}

#[test]
fn check_says_which_decisions_read_ahead() {
    let run = folder().run(&["check", "g.rs"]).gives(
        0,
        &[
            "but for reading ahead in 2 decisions: 4 rules, 15 tokens",
            "`Stmt` reads ahead on `print`, to choose between `Stmt::Plain` and `Stmt::Print`",
            "`Expr` reads ahead on Name, to choose between `Expr::Group` and `Expr::Arrow`",
        ],
    );
    assert_eq!(run.err, "");
    let decisions = &folder().json(&["check", "g.rs"])["reads_ahead"];
    assert_eq!(each(decisions, "type"), ["Stmt", "Expr"]);
    assert_eq!(decisions[0]["tokens"], json!(["Print"]));
    assert_eq!(decisions[0]["rivals"], json!([["Stmt::Plain"], ["Stmt::Print"]]));

    let json = format!("{EXAMPLES}/json");
    assert!(!folder().run(&["check", &json]).gives(0, &["is LL(1):"]).out.contains("ahead"));
    assert_eq!(folder().json(&["check", &json]).get("reads_ahead"), None);
}

#[test]
fn a_soft_keyword_that_is_only_a_name_is_not_said_to_be_refused() {
    let run = changed(r#""print" _"#, r#""=" _"#).run(&["check", "g.rs"]);
    let run = run.gives(0, &["the soft keyword `Token::Print` is only ever taken as a name"]);
    assert!(!run.err.contains("refused"));
    let only_left_out = changed(r#"("on" _)?"#, r#"("=" _)?"#).run(&["check", "g.rs"]);
    assert_eq!(only_left_out.gives(0, &[]).err, "");
}

#[test]
fn a_tree_shows_what_a_soft_keyword_is_taken_as() {
    for flags in [&[][..], &["--backtrack"]] {
        let command = |text| [&["parse", "g.rs", "--text", text], flags].concat();
        let tree = &folder().json(&command("print = on"))["tree"];
        let line = &tree["children"][0]["children"];
        assert_eq!(each(line, "alternative"), ["Plain"]);
        let leaf = &line[0]["children"][0]["children"][0];
        assert_eq!([&leaf["token"], &leaf["soft_keyword"]], ["Name", "Print"]);
        folder().run(&command("print(on)")).gives(0, &["Stmt::Print", "Name `on`"]);
        folder().run(&command("(a, b, c) => a")).gives(0, &["Expr::Arrow"]);
        folder().run(&command("a = ;")).gives(1, &["expected Name, `match` or `(`, found `;`"]);
        folder().run(&command("from a on on on")).gives(1, &["found `on`"]);
    }
}

#[test]
fn a_trace_matches_the_end_without_consuming_it() {
    for flags in [&[][..], &["--backtrack"]] {
        let command = [&["parse", "g.rs", "--trace", "--text", "(on, a) => a"], flags].concat();
        let trace = &folder().json(&command)["trace"];
        let details = each(trace, "detail");
        assert!(details.contains(&&json!("Name  (the soft keyword on)")));
        assert!(details.contains(&&json!("$  (EOF, which is not consumed)")));
        let last = trace.as_array().unwrap().last().unwrap();
        assert_eq!([&last["stack"], &last["input"], &last["action"]], ["$", "$", "accept"]);
    }
}

#[test]
fn errors_and_the_depth_limit_are_those_of_the_compiled_parser() {
    let (folder, rng) = (folder(), &mut Rng::with_seed(1));
    let mut refused = 0;
    for text in generated("40") {
        let mut words: Vec<_> = text.split(' ').collect();
        let at = rng.usize(..words.len());
        words[at] = ["", "on", ")", "=>", "{"][rng.usize(..5)];
        let text = words.join(" ");
        folder.write("in", &text);
        let errors = Program::parse_recovering(&text).1;
        let rendered: Vec<_> = errors.iter().map(|error| error.render("in", &text)).collect();
        let rendered: Vec<_> = rendered.iter().map(String::as_str).collect();
        let run = folder.run(&["parse", "g.rs", "--input", "in"]);
        run.gives((!errors.is_empty()).into(), &rendered);
        refused += usize::from(!errors.is_empty());
    }
    assert!(refused > 10);
    for depth in [3, 8, 60] {
        let text = format!("print {}on{}", "(".repeat(depth), ")".repeat(depth));
        folder.write("in", &text);
        let run = folder.run(&["parse", "g.rs", "--input", "in", "--max-depth", "10"]);
        match Program::parser(&text).max_depth(10).parse() {
            Ok(_) => run.gives(0, &[]),
            Err(error) => run.gives(1, &[&error.render("in", &text)]),
        };
    }
}

#[test]
fn tables_have_rows_for_restrictions_and_cells_for_soft_keywords() {
    let tables = folder().json(&["tables", "g.rs"]);
    assert_eq!(tables["ok"], true);
    for name in ["Expr[@3]", "Expr[-Struct]", "Expr[-Struct]/Expr", "Name+soft", "Name+soft[-On]"] {
        assert!(each(&tables["rules"], "name").contains(&&json!(name)), "{name}");
    }
    assert_eq!(cell(&tables, "Stmt", "print")["settled_by"], "reading ahead");
    assert_eq!(cell(&tables, "Stmt", "from")["settled_by"], "lookahead");
    assert_eq!(cell(&tables, "Stmt", "on")["productions"].as_array().unwrap().len(), 1);
    let expr = &tables["types"][3];
    assert_eq!(expr["first"], json!([["Name"], ["print"], ["from"], ["on"], ["match"], ["("]]));
    assert!(expr["follow"].as_array().unwrap().contains(&json!(["{"])));

    let wider = folder().json(&["tables", "g.rs", "-k", "2"]);
    assert_eq!(wider["ok"], true);
    let goes_past_the_end = |window: &&Value| window[0] == "$" && window.get(1).is_some();
    assert_eq!(each(&wider["table"], "lookahead").into_iter().find(goes_past_the_end), None);
}

#[test]
fn a_conflict_stays_one_in_a_grammar_with_soft_keywords() {
    changed("lookahead = any", "lookahead = 1").run(&["tables", "g.rs"]).gives(1, &["marked !"]);
    with_two_trees("").run(&["tables", "g.rs"]).gives(1, &["marked !"]);
    let preferring = with_two_trees(", prefer");
    preferring.run(&["tables", "g.rs"]).gives(0, &["No conflicts."]);
    preferring.run(&["parse", "g.rs", "--text", "print a"]).gives(0, &["Stmt::Twin"]);
}

#[test]
fn generated_inputs_parse_and_use_every_feature() {
    let inputs = generated("200");
    inputs.iter().for_each(|text| assert!(Program::parse(text).is_ok(), "{text}"));
    let count = |has: &dyn Fn(&str) -> bool| inputs.iter().filter(|text| has(text)).count();
    assert!(count(&|text| text.ends_with(';')) > 10);
    assert!(count(&|text| text.contains(';') && !text.ends_with(';')) > 10);
    for phrase in ["on {", "between", "match", "=>"] {
        assert!(count(&|text| text.contains(phrase)) > 5, "{phrase}");
    }
}

#[test]
fn transform_keeps_restrictions_and_soft_keywords_and_refuses_eof() {
    folder().run(&["transform", "g.rs"]).gives(1, &["BNF cannot say the `EOF` in `Line`"]);
    let folder = changed(r#"(";" | EOF)"#, r#"";""#);
    folder.write("g.bnf", folder.run(&["transform", "g.rs"]).gives(0, &[]).out);
    for (text, code) in [
        ("print = on ;", 0),
        ("from on Name ;", 0),
        ("from on on ;", 1),
        ("match ( Name { } ) { } ;", 0),
        ("match Name { } { } ;", 1),
        ("Name between Name and Name ;", 0),
        ("Name between ( ) => Name and Name ;", 1),
    ] {
        folder.run(&["parse", "g.bnf", "--backtrack", "--text", text]).gives(code, &[]);
    }
}

#[test]
fn the_report_shows_them_all() {
    let folder = with_two_trees(", prefer");
    folder.run(&["report", "g.rs", "-o", "g.html"]).gives(0, &[]);
    let page = std::fs::read_to_string(folder.path().join("g.html")).unwrap();
    for phrase in [
        "between <code>Expr::Group</code> and <code>Expr::Arrow</code>",
        "lookahead any",
        "Twin, prefer",
        "Expr @3",
        "Expr -Struct",
        "Name -on",
        "Soft keywords",
        "settled by reading ahead",
    ] {
        assert!(page.contains(phrase), "{phrase}");
    }
}
