//! Grammars with known answers.

use serde_json::json;

use crate::{Folder, each};

const PALINDROMES: &str = "S -> a S a | b S b | ε";

/// A file with a token for each of `tokens`, and `types`, of which the first is the start symbol.
fn derived(tokens: &str, types: &[&str]) -> Folder {
    let variants: String =
        tokens.chars().map(|it| format!("#[token(\"{it}\")] T{},", it as u32)).collect();
    let types = types.join("\n#[derive(Grammar)] ");
    let lexer = format!("#[derive(Lexer)] #[lexer(skip = \" \")] enum Token {{ {variants} }}");
    Folder::with(&[(
        "main.rs",
        &format!("{lexer}\n#[derive(Grammar)] #[grammar(tokens = Token)] {types}"),
    )])
}

#[test]
fn the_expression_grammar_has_the_textbooks_sets() {
    let folder = Folder::bnf("E → T E'\nE' → + T E' | ε\nT → F T'\nT' → * F T' | ε\nF → ( E ) | a");
    let tables = folder.json(&["tables", "g.bnf"]);
    assert_eq!(tables["table"].as_array().unwrap().len(), 13);
    let (operand, sum, term) =
        (json!([["("], ["a"]]), json!([[")"], ["$"]]), json!([["+"], [")"], ["$"]]));
    assert_eq!(
        each(&tables["rules"], "first"),
        [&operand, &json!([["+"]]), &operand, &json!([["*"]]), &operand]
    );
    assert_eq!(
        each(&tables["rules"], "follow"),
        [&sum, &sum, &term, &term, &json!([["+"], ["*"], [")"], ["$"]])]
    );
    assert_eq!(each(&tables["rules"], "nullable"), [false, true, false, true, false]);
    folder.run(&["check", "g.bnf"]).gives(0, &["LL(1)"]);
}

#[test]
fn brackets_are_traced_step_by_step() {
    let parse =
        Folder::bnf("S → ( S ) S | ε").json(&["parse", "g.bnf", "--trace", "--text", "( )"]);
    assert_eq!(
        each(&parse["trace"], "action"),
        ["expand", "match", "expand", "match", "expand", "accept"]
    );
    assert_eq!(each(&parse["trace"], "detail"), ["S → ( S ) S", "(", "S → ε", ")", "S → ε", ""]);
    assert_eq!(parse["trace"][1]["stack"], "( S ) S $");
    assert_eq!(each(&parse["tree"]["children"], "rule")[3], "S");
}

#[test]
fn common_beginnings_conflict_until_they_are_factored() {
    let folder = Folder::bnf("S → c D d\nD → a | a E\nE → b b | b d");
    let tables = folder.json(&["tables", "g.bnf"]);
    let conflicts =
        tables["table"].as_array().unwrap().iter().filter(|cell| cell["conflict"] == true);
    let conflicts: Vec<_> =
        conflicts.map(|cell| json!([cell["rule"], cell["lookahead"][0]])).collect();
    assert_eq!(conflicts, [json!(["D", "a"]), json!(["E", "b"])]);
    folder.run(&["check", "g.bnf"]).gives(1, &["conflict in `D`", "conflict in `E`", "transform"]);
    folder
        .run(&["parse", "g.bnf", "--backtrack", "--trace", "--text", "c a b d d"])
        .gives(0, &["retreat to step 3"]);
    folder.write("factored.bnf", folder.run(&["transform", "g.bnf"]).out);
    folder.run(&["parse", "factored.bnf", "--text", "c a b d d"]).gives(0, &[]);
}

#[test]
fn indirect_left_recursion_is_removed_as_in_the_textbook_and_derived_as_it_is() {
    let removed = Folder::bnf("S → A a | b\nA → A c | S d | e").run(&["transform", "g.bnf"]);
    assert_eq!(removed.out, "S -> A a | b\nA -> b d A' | e A'\nA' -> c A' | a d A' | ε\n");
    let folder = derived(
        "abcde",
        &[
            r#"enum S { #[rule(_ "a")] A(Box<A>), #[rule("b")] B }"#,
            r#"enum A { #[rule(_ "c")] C(Box<A>), #[rule(_ "d")] D(Box<S>), #[rule("e")] E }"#,
        ],
    );
    let tables = folder.json(&["tables"]);
    assert_eq!(each(&tables["types"], "follow"), [&json!([["d"], ["$"]]), &json!([["a"], ["c"]])]);
    for (text, code) in [("b", 0), ("eccadca", 0), ("bdada", 0), ("bd", 1), ("ec", 1), ("ba", 1)] {
        folder.run(&["parse", "--text", text]).gives(code, &[]);
    }
}

#[test]
fn palindromes_need_a_middle_or_backtracking() {
    Folder::bnf("S → a S a | b S b | c").run(&["check", "g.bnf"]).gives(0, &["LL(1)"]);
    let folder = Folder::bnf(PALINDROMES);
    assert!(!folder.run(&["check", "g.bnf"]).gives(1, &["conflict"]).err.contains("-k"));
    let parse = |text| folder.run(&["parse", "g.bnf", "--backtrack", "--text", text]);
    parse("a b b a").gives(0, &[]);
    parse("a a a a").gives(0, &[]);
    parse("a b a").gives(1, &["found end of input"]);
    folder
        .run(&["parse", "g.bnf", "--backtrack", "--max-steps", "5", "--text", "a a a a"])
        .gives(1, &["gave up after 5 steps"]);
}

#[test]
fn a_dangling_else_is_ambiguous_and_greedy_gives_it_to_the_nearest() {
    let folder = Folder::bnf("S → i S | i S e S | a");
    folder.run(&["check", "g.bnf"]).gives(1, &["can take `e`", "`i i a e a` has two trees"]);
    folder.write("f.bnf", folder.run(&["transform", "g.bnf"]).out);
    folder.run(&["check", "f.bnf"]).gives(1, &["--greedy e"]);
    folder.run(&["tables", "f.bnf", "--greedy", "e"]).gives(0, &["(3/4)"]);
    let parse = folder.json(&["parse", "f.bnf", "--greedy", "e", "--text", "i i a e a"]);
    assert_eq!(parse["tree"]["children"][1]["children"][2]["alternative"], "S' → e S");

    let rule = r#"enum S { #[rule("i" _)] I(Box<S>), #[rule("i" _ "e" _, greedy = "e")] E(Box<S>, Box<S>), #[rule("a")] A }"#;
    let tree = &derived("iea", &[rule]).json(&["parse", "--text", "iiaea"])["tree"];
    assert_eq!([&tree["alternative"], &tree["children"][1]["alternative"]], ["I", "E"]);
}

#[test]
fn operators_ask_for_precedences_and_backtracking_does_without() {
    let rule = r#"enum E { #[rule(_ "+" _)] P(Box<E>, Box<E>), #[rule(_ "*" _)] T(Box<E>, Box<E>), #[rule("a")] A }"#;
    for (folder, source) in
        [(Folder::bnf("E → E + E | E * E | a"), "g.bnf"), (derived("+*a", &[rule]), ".")]
    {
        folder.run(&["check", source]).gives(1, &["give each operator a precedence"]);
        folder.run(&["parse", source, "--backtrack", "--text", "a + a * a"]).gives(0, &[]);
        folder
            .run(&["parse", source, "--backtrack", "--text", "a + * a"])
            .gives(1, &["expected `a`, found `*`"]);
    }
}

#[test]
fn backtracking_copes_with_left_recursion() {
    let folder = Folder::bnf("E → E + T | T\nT → T * F | F\nF → ( E ) | a");
    let parse = |text| folder.run(&["parse", "g.bnf", "--backtrack", "--text", text]);
    parse("( a + ( a * a ) ) * ( a + a ) + a * ( a + a * a )").gives(0, &[]);
    parse("a + a *").gives(1, &["expected `(` or `a`, found end of input"]);
}

#[test]
fn strong_ll3_is_not_strong_ll2() {
    let folder = Folder::bnf("S → a A a a | b A b a\nA → b | ε");
    folder.run(&["check", "g.bnf"]).gives(1, &["-k 3"]);
    folder.run(&["tables", "g.bnf", "-k", "2"]).gives(1, &["not strong LL(2)"]);
    folder.run(&["tables", "g.bnf", "-k", "3"]).gives(0, &[]);
    folder.run(&["parse", "g.bnf", "-k", "3", "--text", "b b a"]).gives(0, &["A ε"]);
}

#[test]
fn each_defect_is_named() {
    for (grammar, phrase) in [
        ("A → B A x | y\nB → z | ε", "hidden left recursion"),
        ("A → x A", "no finite input matches `A`"),
        ("A → B | C\nB → x | ε\nC → y | ε", "can both be empty"),
        ("A → x y | x y", "g.bnf:1:5"),
        ("A → x y | x y", "g.bnf:1:11"),
    ] {
        Folder::bnf(grammar).run(&["check", "g.bnf"]).gives(1, &[phrase]);
    }
    derived("x", &[r#"#[rule(("x"?)*)] struct A;"#]).run(&["check"]).gives(1, &["can be empty"]);
    Folder::bnf("A → B A x | y\nB → z | ε").run(&["transform", "g.bnf"]).gives(1, &["hidden"]);
    Folder::bnf("S → aSb | ε\nT → x")
        .run(&["check", "g.bnf"])
        .gives(0, &["one token", "reaches `T`"]);
}

#[test]
fn generated_inputs_are_seeded_and_parse() {
    let folder = Folder::bnf(PALINDROMES);
    let generate = |seed| folder.run(&["generate", "g.bnf", "--seed", seed]).gives(0, &[]).out;
    assert_eq!(generate("1"), generate("1"));
    assert_ne!(generate("1"), generate("2"));
    for line in generate("1").lines() {
        assert!(line.split(' ').eq(line.split(' ').rev()), "{line}");
    }
}

#[test]
fn a_report_marks_conflicts_and_keeps_text_as_text() {
    let folder = Folder::bnf(
        "# <img src=x> *Two* [ways](javascript:f)\nS → <script> | <script> T\nT → &amp;",
    );
    folder.run(&["report", "g.bnf", "-o", "g.html"]).gives(1, &[]);
    let page = std::fs::read_to_string(folder.path().join("g.html")).unwrap();
    for wanted in ["&lt;script&gt;", "&amp;amp;", "<td class=\"conflict\"", "id=\"rule-T\"", "<svg"]
    {
        assert!(page.contains(wanted), "{wanted}");
    }
    assert!(["<script", "<img", "href=\"javascript"].iter().all(|markup| !page.contains(markup)));
}

#[test]
fn check_gives_the_warnings_of_the_derive() {
    let unreached = include_str!("../../../tests/ui/grammar/warnings/unreached.rs");
    let shared_text = include_str!("../../../tests/ui/grammar/warnings/shared_text.rs");
    let folder = Folder::with(&[("a.rs", unreached), ("b.rs", shared_text)]);
    folder
        .run(&["check", "a.rs"])
        .gives(0, &["warning: no input of `Expr` reaches `Expr::Between`"]);
    folder.run(&["check", "b.rs"]).gives(0, &["warning: \":\" means only `FormatColon` here"]);
}

#[test]
fn every_command_names_an_instance_with_its_arguments() {
    let folder = derived(
        "ab(),",
        &[
            "struct Start(Parens<Pair<A, Box<B>>>, Parens<A>);",
            r#"#[rule("(" _ ")")] struct Parens<T>(T);"#,
            r#"#[rule(_ "," _)] struct Pair<L, R>(L, R);"#,
            r#"#[rule("a")] struct A;"#,
            r#"#[rule("b")] struct B;"#,
        ],
    );
    let checked = folder.run(&["check", "main.rs"]).gives(0, &["LL(1): 6 rules, 5 tokens"]);
    assert_eq!(checked.err, "");
    folder.run(&["tables", "main.rs"]).gives(0, &["Parens<Pair<A,Box<B>>>", "Parens<A>"]);
    folder
        .run(&["parse", "main.rs", "--text", "(a, b) (a)"])
        .gives(0, &["Parens<Pair<A, Box<B>>>", "Parens<A>"]);
    folder.run(&["parse", "main.rs", "--text", "(a, b) (b)"]).gives(1, &["expected `a`"]);
    let generated = folder.json(&["generate", "main.rs", "-n", "1"]);
    assert_eq!(generated["inputs"][0].as_str().unwrap().replace(' ', ""), "(a,b)(a)");
    folder.run(&["report", "main.rs", "-o", "page.html"]).gives(0, &[]);
    let page = std::fs::read_to_string(folder.path().join("page.html")).unwrap();
    assert!(page.contains("Parens&lt;A&gt;") && !page.contains("Parens<A>"));
    folder.write("g.bnf", folder.run(&["transform", "main.rs"]).out);
    folder.run(&["check", "g.bnf"]).gives(0, &["LL(1): 6 rules, 5 tokens"]);
}

#[test]
fn too_many_instances_and_too_large_ones_are_refused() {
    let check = |body: &dyn Fn(usize) -> String| {
        let mut types = vec!["struct Start(G0<A>);".to_owned()];
        types.extend((0..40).map(|level| format!("struct G{level}<T>({});", body(level + 1))));
        let ends = ["struct G40<T>(T);", "struct Pair<L, R>(L, R);", r#"#[rule("a")] struct A;"#];
        let types: Vec<&str> = types.iter().map(String::as_str).chain(ends).collect();
        derived("a", &types).run(&["check", "main.rs"])
    };
    check(&|next| format!("G{next}<Pair<T, T>>")).gives(1, &["made of more than 64 types"]);
    check(&|next| format!("G{next}<Box<T>>, G{next}<Rc<T>>"))
        .gives(1, &["at most 1000 types with arguments"]);
}
