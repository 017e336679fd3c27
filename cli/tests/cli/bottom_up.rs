//! `tables --lr`, `parse --lr` and `classify`.

use serde_json::{Value, json};

use crate::{EXAMPLES, Folder, each};

const SUMS_AND_PRODUCTS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
const DANGLING_ELSE: &str = "S -> if S | if S else S | x";

fn states(folder: &Folder, kind: &str) -> usize {
    folder.json(&["tables", "g.bnf", "--lr", kind])["states"].as_array().unwrap().len()
}

#[test]
fn the_states_are_the_textbooks() {
    let folder = Folder::bnf(SUMS_AND_PRODUCTS);
    assert_eq!(["lr0", "slr", "lalr", "lr1"].map(|kind| states(&folder, kind)), [12, 12, 12, 22]);
    let row = "2      r2  s7  ·   r2   ·   r2   ·  ·  ·";
    folder.run(&["tables", "g.bnf", "--lr", "slr"]).gives(0, &["E' → · E", row]);
    folder.run(&["tables", "g.bnf", "--lr", "lr0"]).gives(1, &["!s7/r2", "reached by: id · *"]);
}

#[test]
fn each_class_has_a_grammar_that_the_one_before_lacks() {
    let cases = [
        ("S -> ( S ) | x", json!([1, true, true, true, true])),
        ("S -> a b | a c | a", json!([2, false, true, true, true])),
        (SUMS_AND_PRODUCTS, json!([null, false, true, true, true])),
        ("S -> L = R | R\nL -> * R | id\nR -> L", json!([null, false, false, true, true])),
        (
            "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c",
            json!([3, false, false, false, true]),
        ),
        ("S -> A x y | B x z\nA -> a\nB -> a", json!([3, false, false, false, false])),
    ];
    for (grammar, classes) in cases {
        let answer = Folder::bnf(grammar).json(&["classify", "g.bnf"]);
        let keys = ["ll", "lr0", "slr", "lalr", "lr1"];
        assert_eq!(
            keys.map(|key| answer[key].clone()).into_iter().collect::<Value>(),
            classes,
            "{grammar}"
        );
        for key in keys {
            assert_eq!(
                answer["conflicts"][key].is_object(),
                answer[key].is_null() || answer[key] == false
            );
        }
        assert_eq!(answer["ambiguity"], Value::Null);
    }
}

#[test]
fn an_ambiguous_grammar_gets_an_input_with_two_trees() {
    let sums = Folder::bnf("E -> E + E | id").run(&["classify", "g.bnf"]);
    sums.gives(0, &["E[E[E[id] + E[id]] + E[id]]", "E[E[id] + E[E[id] + E[id]]]"]);
    let answer = Folder::bnf(DANGLING_ELSE).json(&["classify", "g.bnf"]);
    assert_eq!(answer["ambiguity"]["input"], json!(["if", "if", "x", "else", "x"]));
}

#[test]
fn a_parse_is_traced_and_a_conflict_refuses_it() {
    let folder = Folder::bnf(SUMS_AND_PRODUCTS);
    let parse =
        |kind, text| folder.json(&["parse", "g.bnf", "--lr", kind, "--trace", "--text", text]);
    let actions =
        ["shift", "reduce", "reduce", "shift", "shift", "reduce", "reduce", "reduce", "accept"];
    assert_eq!(each(&parse("lalr", "id * id")["trace"], "action"), actions);
    assert_eq!(parse("slr", "id + )")["errors"][0]["column"], 6);
    folder.run(&["parse", "g.bnf", "--lr", "lr0", "--text", "id"]).gives(1, &["shift/reduce"]);
}

#[test]
fn greedy_shifts() {
    let (folder, text) = (Folder::bnf(DANGLING_ELSE), "if if x else x");
    let answer =
        folder.json(&["parse", "g.bnf", "--lr", "lalr", "--greedy", "else", "--text", text]);
    assert_eq!(answer["tree"]["children"].as_array().unwrap().len(), 2);
}

#[test]
fn rust_types_get_the_tree_of_the_derived_parser() {
    let (folder, lua) = (Folder::with(&[]), format!("{EXAMPLES}/lua"));
    let text =
        "local a, b = -1 + 2 * 3 ^ 4 ^ 5 .. x, {1; k = f(2),} if a then g 'x' (3) else return end";
    let top_down = folder.json(&["parse", &lua, "--text", text]);
    assert_eq!(top_down["ok"], true);
    assert_eq!(folder.json(&["parse", &lua, "--lr", "lalr", "--text", text]), top_down);
}

#[test]
fn a_huge_automaton_is_refused() {
    // After any of the letters, a state has to know which ones have not come yet.
    let rules = (0..16).map(|own| {
        let others: String =
            (0..16).filter(|&it| it != own).map(|it| format!("a{it} A{own} | ")).collect();
        format!("S -> A{own}\nA{own} -> {others}b{own}\n")
    });
    let folder = Folder::bnf(&rules.collect::<String>());
    folder.run(&["tables", "g.bnf", "--lr", "lr0"]).gives(1, &["more than 10000 states"]);
}

#[test]
fn options_that_do_not_apply_are_refused() {
    let folder = Folder::bnf(SUMS_AND_PRODUCTS);
    for arguments in [
        &["tables", "g.bnf", "--dot"][..],
        &["tables", "g.bnf", "--lr", "slr", "--dot", "--json"],
        &["tables", "g.bnf", "--lr", "slr", "-k", "2"],
        &["parse", "g.bnf", "--lr", "slr", "--backtrack", "--text", "id"],
        &["parse", "g.bnf", "--lr", "slr", "--lossless", "--text", "id"],
    ] {
        assert_eq!(folder.run(arguments).code, 2, "{arguments:?}");
    }
}
