//! Conflicts, their cures as edits, and `check --fix`.

use std::path::Path;

use regex_automata::meta::Regex;
use serde_json::Value;

use crate::{EXAMPLES, Folder};

const TOKENS: &str = r#"#[derive(Lexer)] #[lexer(skip = " +")] enum Token {
    #[regex("[a-z_]+")] Name, #[token("_")] Underscore, #[token("del")] Del, #[token("if")] If,
    #[token("and")] And, #[token("between")] Between, #[token("like")] Like, #[token("escape")] Escape,
    #[token("+")] Plus, #[token("=")] Is, #[token(".")] Dot, #[token(",")] Comma, #[token(";")] Semi,
    #[token("(")] A, #[token(")")] B, #[token("[")] C, #[token("]")] D, #[token("{")] E, #[token("}")] F,
}
"#;

/// A folder whose `g.rs` has the tokens and these types. The first is the start symbol.
fn grammar(types: &[&str]) -> Folder {
    let start = format!("#[grammar(tokens = Token)]\n{}", types[0]);
    let types = [start.as_str()].into_iter().chain(types[1..].iter().copied());
    let source: String = types.map(|it| format!("#[derive(Grammar)]\n{it}\n")).collect();
    Folder::with(&[("g.rs", &format!("{TOKENS}{source}"))])
}

fn errors(folder: &Folder, source: &str) -> Vec<Value> {
    let verdict = folder.json(&["check", source]);
    let all = verdict["diagnostics"].as_array().unwrap();
    assert!(all.iter().all(|it| !text(&it["message"]).starts_with("no input of")), "{all:?}");
    all.iter().filter(|it| it["level"] == "error").cloned().collect()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn messages(folder: &Folder) -> Vec<String> {
    errors(folder, "g.rs").iter().map(|it| text(&it["message"]).to_owned()).collect()
}

/// As an editor would make the first cure of each error: an equal edit once, and none that overlaps.
fn apply_first_cures(folder: &Folder, errors: &[Value]) {
    let range = |edit: &Value| {
        let source =
            std::fs::read_to_string(folder.path().join(text(&edit["at"]["file"]))).unwrap();
        let offset = |line: &str, column: &str| {
            let [line, column] =
                [line, column].map(|key| edit["at"][key].as_u64().unwrap() as usize - 1);
            let start: usize = source.split_inclusive('\n').take(line).map(str::len).sum();
            start + source[start..].chars().take(column).map(char::len_utf8).sum::<usize>()
        };
        (
            text(&edit["at"]["file"]).to_owned(),
            offset("line", "column"),
            offset("end_line", "end_column"),
        )
    };
    let mut made: Vec<((String, usize, usize), &str)> = Vec::new();
    for error in errors {
        let edits = error["cures"][0]["edits"].as_array().unwrap_or_else(|| panic!("{error:#}"));
        let mut new: Vec<_> = edits.iter().map(|edit| (range(edit), text(&edit["text"]))).collect();
        new.retain(|edit| !made.contains(edit));
        if !new.iter().any(|(a, _)| made.iter().any(|(b, _)| a.0 == b.0 && a.1 < b.2 && b.1 < a.2))
        {
            made.extend(new);
        }
    }
    made.sort();
    for ((file, start, end), new) in made.into_iter().rev() {
        let mut source = std::fs::read_to_string(folder.path().join(&file)).unwrap();
        source.replace_range(start..end, new);
        folder.write(&file, source);
    }
}

/// How many rounds of first cures it takes.
fn rounds(folder: &Folder, source: &str) -> usize {
    for round in 0..=4 {
        let errors = errors(folder, source);
        if errors.is_empty() {
            return round;
        }
        for conflict in errors.iter().filter(|it| text(&it["message"]).contains("conflict in")) {
            assert!(text(&conflict["notes"][0]).lines().count() >= 2, "no examples: {conflict:#}");
        }
        apply_first_cures(folder, &errors);
    }
    panic!("four rounds leave {:#?}", errors(folder, source));
}

/// Without any option that settles a conflict.
fn stripped(source: &str) -> String {
    const TEXT: &str = r#""(?:[^"\\]|\\.)*""#;
    let replace = |pattern: &str, source: &str, change: &dyn Fn(&str) -> String| {
        let (mut result, mut end) = (String::new(), 0);
        for found in Regex::new(pattern).unwrap().find_iter(source) {
            result += &(source[end..found.start()].to_owned() + &change(&source[found.range()]));
            end = found.end();
        }
        result + &source[end..]
    };
    let atoms = format!(r#"(?:\((?:{TEXT}|[^)"])*\)|{TEXT}|\w+)"#);
    let option = format!(
        r"{TEXT}|,\s*(?:(?:left|right|nonassoc|prec|greedy) = {atoms}|prefer\b)|@\d+| - {atoms}"
    );
    let only_texts =
        |found: &str| if found.starts_with('"') { found.to_owned() } else { String::new() };
    let rules = replace(&format!(r#"#\[rule\((?:{TEXT}|[^\]"])*\]"#), source, &|rule| {
        replace(&option, rule, &only_texts)
    });
    replace(
        r", (?:default_lookahead|lookahead|soft) = \w+|#\[grammar\(lookahead = \w+\)\]",
        &rules,
        &only_texts,
    )
}

fn copy_stripped(from: &Path, folder: &Folder, to: &str) {
    for path in from.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let to = format!("{to}/{}", path.file_name().unwrap().to_str().unwrap());
        if path.is_dir() {
            copy_stripped(&path, folder, &to);
        } else if !to.contains("/tests/") {
            folder.write(&to, stripped(&std::fs::read_to_string(path).unwrap()));
        }
    }
}

#[test]
fn the_examples_without_their_options_are_cured_within_four_rounds() {
    for example in ["lua", "sql", "python"] {
        let folder = Folder::with(&[]);
        copy_stripped(&Path::new(EXAMPLES).join(example), &folder, "g");
        assert!(rounds(&folder, "g") >= 1, "{example}");
    }
}

/// The helps of the only conflict, and the types once the first is applied.
fn cured(types: &[&str]) -> (Vec<String>, String) {
    let folder = grammar(types);
    let [error] = &errors(&folder, "g.rs")[..] else { panic!("{:#?}", messages(&folder)) };
    assert_eq!(rounds(&folder, "g.rs"), 1);
    let helps = error["help"].as_array().unwrap().iter().map(|it| text(it).to_owned()).collect();
    (helps, std::fs::read_to_string(folder.path().join("g.rs")).unwrap())
}

#[test]
fn between_gets_a_level_and_no_greedy_that_would_cut_it_off() {
    let (helps, source) = cured(&[r#"enum Expr {
        #[rule(Name)] Var,
        #[rule(_ "and" _, left = 2)] And(Box<Expr>, Box<Expr>),
        #[rule(_ "between" _ "and" _, left = 3)] Between(Box<Expr>, Box<Expr>, Box<Expr>),
    }"#]);
    assert!(
        helps[0].contains("add `@3` after the second `_` in the rule of `Expr::Between`"),
        "{helps:?}"
    );
    assert!(helps.iter().all(|it| it.ends_with(" tree") && !it.contains("greedy")), "{helps:?}");
    assert!(source.contains(r#""between" _@3 "and""#));
}

#[test]
fn a_struct_literal_can_be_left_out_of_a_condition() {
    let (helps, _) = cured(&[
        "struct File(Vec<Stmt>);",
        r#"enum Stmt { #[rule("if" test "{" "}")] If { test: Expr }, #[rule("{" "}")] Block, #[rule("del" _ ";")] Del(Expr) }"#,
        r#"enum Expr { #[rule(Name)] Var, #[rule(Name "{" "}")] Struct }"#,
    ]);
    assert!(helps.iter().any(|it| it.contains("add `- Struct` after `test`")), "{helps:?}");
}

#[test]
fn a_keyword_that_is_listed_as_a_name_becomes_soft() {
    let (helps, source) = cured(&[
        r#"enum Pattern { #[rule("_")] Wildcard, Capture(Ident) }"#,
        r#"#[rule(_:(Name | "_" | "del"))] struct Ident(String);"#,
    ]);
    assert!(
        helps[0].contains(r#"add `soft = Name` to the #[token] of "_" and "del""#),
        "{helps:?}"
    );
    assert!(
        source.contains(r#"#[token("del", soft = Name)]"#) && source.contains("#[rule(_:Name)]")
    );
    // The wildcard would never be built.
    assert!(helps.iter().all(|it| !it.contains("choose `Pattern::Capture`")), "{helps:?}");
}

#[test]
fn a_branch_of_a_group_gets_a_rule_of_its_own_to_be_preferred() {
    let (helps, source) = cured(&[
        r#"#[rule("if" ("(" items+ % "," ")" | items+ % ",") ";")]
        struct With { items: Vec<Item> }"#,
        r#"#[rule("(" Name ")" | Name)] struct Item;"#,
    ]);
    assert!(helps.iter().any(|it| it.contains("the first branch")), "{helps:?}");
    let two_rules = "#[rule(\"if\" \"(\" items+ % \",\" \")\" \";\", prefer)]\n#[rule(\"if\" items+ % \",\" \";\")]";
    assert!(source.contains(two_rules), "{source}");
}

#[test]
fn an_option_reaches_one_rule_of_several_in_an_attribute_and_one_that_is_not_written() {
    let (_, source) =
        cured(&[r#"#[rule("if" body ("," body)? | ";")] struct If { body: Vec<If> }"#]);
    assert!(source.contains("?, greedy = \",\")]\n#[rule(\";\")] struct"), "{source}");
    let (_, source) = cured(&[
        r#"enum Expr { #[rule(Name)] Var, Sum(Box<Expr>, Plus, Box<Expr>), Apply(Box<Expr>, Group) }"#,
        r#"#[rule("+" _?)] struct Plus(Option<Group>);"#,
        r#"#[rule("(" ")")] struct Group;"#,
    ]);
    assert!(source.contains("#[rule(_ _ _, left = 1)] Sum("), "{source}");
}

#[test]
fn each_token_is_blamed_on_the_alternative_that_takes_it() {
    let folder = grammar(&[
        r#"#[rule("del" _ ("[" "]" | "+"))] struct Del(Expr);"#,
        r#"enum Expr {
            #[rule(Name)] Var,
            #[rule(_ "+" _, left = 1)] Add(Box<Expr>, Box<Expr>),
            #[rule(_ "[" _ "]", prec = 2)] Subscript(Box<Expr>, Box<Expr>),
        }"#,
    ]);
    assert_eq!(
        messages(&folder),
        [
            "LL(1) conflict in `Expr`: `Add` can take `+`, or stop and leave it to `Del`",
            "LL(1) conflict in `Expr`: `Subscript` can take `[`, or stop and leave it to `Del`",
        ]
    );
}

#[test]
fn rivals_are_said_to_share_only_what_they_do() {
    let folder = grammar(&[
        r#"enum Pattern {
            #[rule("_")] Wildcard,
            Capture(Ident),
            #[rule(path ("." path)+)] Value { path: Vec<Ident> },
            #[rule(_+ % "." "(")] Class(Vec<Ident>),
        }"#,
        r#"#[rule(Name | "_")] struct Ident;"#,
    ]);
    assert_eq!(
        messages(&folder),
        [
            "LL(1) conflict in `Pattern`: `Wildcard` and `Capture` can both begin with `_`",
            "LL(1) conflict in `Pattern`: `Value` and `Class` begin alike, and can both go on with Name or `_`"
        ]
    );
}

#[test]
fn the_rival_of_a_loop_is_the_field_after_it() {
    let folder = grammar(&[
        r#"#[rule((targets "=")+ value)] struct Assign { targets: Vec<Target>, value: Expr }"#,
        "struct Target(Ident);",
        r#"#[rule(_+ % "+")] struct Expr(Vec<Ident>);"#,
        "#[rule(Name)] struct Ident;",
    ]);
    let [error] = &errors(&folder, "g.rs")[..] else { panic!() };
    assert!(text(&error["message"]).ends_with("or stop and leave it to `value`"), "{error:#}");
    assert_eq!(error["rivals"][0]["at"]["line"], error["at"]["line"]);
}

#[test]
fn two_trees_obey_the_stated_precedence() {
    let folder = grammar(&[r#"enum Expr {
        #[rule(Name)] Var,
        #[rule(first ("+" rest)+, left = 2)] Sum { first: Box<Expr>, rest: Vec<Expr> },
        #[rule(_ "=" _, right = 1)] Set(Box<Expr>, Box<Expr>),
    }"#]);
    let [error] = &errors(&folder, "g.rs")[..] else { panic!() };
    assert!(text(&error["notes"][1]).contains("`a + a + a` has two trees"), "{error:#}");
    assert!(!text(&error["rendered"]).contains("Expr::Set"), "{error:#}");
    assert_eq!(rounds(&folder, "g.rs"), 1);
}

/// A start symbol and `count` types, each of which needs two tokens.
fn many(count: usize) -> Vec<String> {
    let fields: Vec<_> = (0..count).map(|index| format!("T{index}")).collect();
    let rivals = r#"{ #[rule(Name "=")] Set, #[rule(_ ";")] Get(Ident) }"#;
    let mut types = vec![format!("struct File({});", fields.join(", "))];
    types.extend(fields.iter().map(|name| format!("pub enum {name} {rivals}")));
    types.push("#[rule(Name)] struct Ident;".to_owned());
    types
}

#[test]
fn any_number_of_conflicts_have_examples_and_helps_and_the_default_is_offered_once() {
    let types = many(40);
    let folder = grammar(&Vec::from_iter(types.iter().map(String::as_str)));
    let errors = errors(&folder, "g.rs");
    let count = |phrase| errors.iter().filter(|it| text(&it["rendered"]).contains(phrase)).count();
    assert_eq!(
        [count(" is T"), count("(lookahead = 2)"), count("default_lookahead = 2")],
        [40, 40, 1]
    );

    let before = std::fs::read_to_string(folder.path().join("g.rs")).unwrap();
    folder.run(&["check", "--fix", "g.rs"]).gives(0, &["fixed g.rs: 40 types need"]);
    let after = std::fs::read_to_string(folder.path().join("g.rs")).unwrap();
    assert_eq!(
        after,
        before.replace("struct File", "#[grammar(default_lookahead = 2)]\nstruct File")
    );
}

#[test]
fn fix_keeps_every_other_byte_and_leaves_the_choices_to_the_user() {
    let source = |first: &str, second: &str| {
        format!(
            "{TOKENS}// é\n#[derive(Grammar)] #[grammar(tokens = Token)] struct File(A, B, If);\n\
             #[derive(Grammar)]\n\t{first}pub(crate)  enum A {{ #[rule(Name \"=\")] Set, Get(Ident) }}\n\
             #[derive(Grammar)] #[grammar(lookahead = {second} )] enum B {{ #[rule(\"(\" \"(\" \"+\")] X, Y(Two) }}\n\
             #[derive(Grammar)] #[rule(Name)] struct Ident;\n\
             #[derive(Grammar)] #[rule(\"(\" \"(\" \";\")] struct Two;\n\
             #[derive(Grammar)] #[rule(\"if\" _? (\",\" Name)?)] struct If(Option<Box<If>>);"
        )
    };
    let utf16 = |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    let savings: [&dyn Fn(String) -> Vec<u8>; 4] = [
        &String::into_bytes,
        &|text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        &|text| utf16(&format!("\u{feff}{}", text.replace('\n', "\r\n")), u16::to_le_bytes),
        &|text| utf16(&text, u16::to_be_bytes),
    ];
    for saved in savings {
        let folder = Folder::with(&[]);
        folder.write("g.rs", saved(source("", "2")));
        let verdict = folder.json(&["check", "--fix", "g.rs"]);
        assert_eq!(verdict["fixed"].as_array().unwrap().len(), 2);
        assert_eq!(verdict["diagnostics"][0]["cures"][0]["chooses_no_tree"], false);
        let expected = saved(source("#[grammar(lookahead = 2)]\n\t", "3"));
        assert_eq!(std::fs::read(folder.path().join("g.rs")).unwrap(), expected);
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}

#[test]
fn fix_refuses_what_it_must_not_write() {
    let types = many(1);
    let folder = grammar(&Vec::from_iter(types.iter().map(String::as_str)));
    let path = folder.path().join("g.rs");
    let (before, mut permissions) =
        (std::fs::read(&path).unwrap(), path.metadata().unwrap().permissions());
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    folder.run(&["check", "--fix", "g.rs"]).gives(2, &["cannot write g.rs: it is read-only"]);
    assert_eq!(std::fs::read(&path).unwrap(), before);
    Folder::bnf("S -> a").run(&["check", "--fix", "g.bnf"]).gives(2, &["`--fix` is for Rust"]);
}
