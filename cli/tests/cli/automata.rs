//! Patterns with known answers.

use serde_json::json;

use crate::{EXAMPLES, Folder, each};

#[test]
fn minimal_automata_have_the_known_sizes_also_by_way_of_a_grammar() {
    let folder = Folder::with(&[]);
    let states = |arguments: &[&str]| folder.json(arguments)["states"].as_array().unwrap().len();
    for (pattern, count) in [("(a|b)*abb", 4), ("a(b|c)*", 2), ("fee|fie", 4), (r"[|#]\|ε#", 5)] {
        assert_eq!(states(&["dfa", pattern]), count);
        for stage in ["nfa", "subset", "minimal"] {
            folder.write("g.bnf", folder.run(&["dfa", pattern, "--grammar", "--stage", stage]).out);
            assert_eq!(states(&["dfa", "--source", "g.bnf"]), count, "{pattern} {stage}");
        }
    }
}

#[test]
fn subsets_name_the_rules_of_a_right_linear_grammar() {
    let folder = Folder::bnf("S -> a S | a T\nT -> b T | ε");
    let dfa = folder.json(&["dfa", "--source", "g.bnf", "--stage", "subset"]);
    assert_eq!(
        each(&dfa["states"], "nfa_states"),
        [&json!(["S"]), &json!(["S", "T"]), &json!(["T"])]
    );
    Folder::bnf("S -> a S b | ε")
        .run(&["dfa", "--source", "g.bnf"])
        .gives(1, &["not right-linear", "1:6"]);
}

#[test]
fn equiv_gives_a_shortest_witness() {
    let folder = Folder::with(&[]);
    folder.run(&["equiv", "(a|b)*", "(a*b*)*"]).gives(0, &["same"]);
    folder.run(&["equiv", "a*ab", "aa*b"]).gives(0, &["same"]);
    let answer = folder.json(&["equiv", r"/\*([^*]|\*+[^/])*\*/", r"/\*([^*]|\*+[^*/])*\*+/"]);
    assert_eq!(answer, json!({ "ok": false, "witness": "/***/", "matched_by": "second" }));
    folder.run(&["equiv", "a(", "a"]).gives(2, &["unclosed group", "<regex>:1:2"]);
}

#[test]
fn dot_labels_are_escaped() {
    let run = Folder::with(&[]).run(&["dfa", "--dot", r#""\\&"#]);
    run.gives(0, &[r#"[label="\""]"#, r#"[label="\\\\"]"#, r#"[label="&amp;"]"#]);
}

#[test]
fn a_trace_shows_the_rollback() {
    let lexed =
        Folder::with(&[]).json(&["lex", &format!("{EXAMPLES}/json"), "--trace", "--text", "1.e 2"]);
    assert_eq!(each(&lexed["tokens"], "text"), ["1", ".", "e", " ", "2"]);
    assert_eq!(each(&lexed["tokens"], "rolled_back"), [1, 0, 0, 0, 0]);
    assert_eq!(lexed["ok"], false);
}

#[test]
fn scanning_heeds_inheritance_ascii_case_and_a_kept_mark() {
    let source = r#"
        #[derive(Lexer)]
        #[lexer(keep_bom, modes(Base, Initial: Base), error(Fault, stray))]
        enum Token {
            #[token("\u{FEFF}", mode = Base)] Mark,
            #[regex("[^s\u{FEFF}]", ignore_case = ascii, mode = Base)] Other,
            #[regex("[sS]", mode = Base)] Inherited,
            #[regex("s", ignore_case = ascii)] Own,
        }"#;
    let folder = Folder::with(&[("token.rs", source)]);
    let lexed = folder.json(&["lex", "token.rs", "--text", "\u{FEFF}Sſ"]);
    assert_eq!(each(&lexed["tokens"], "token"), ["Mark", "Own", "Other"]);
}
