//! LR automata against bison's, and graphs through Graphviz.

use std::process::{Command, Output};

use fastrand::Rng;

use crate::{EXAMPLES, Folder};

fn tool(folder: &Folder, name: &str, arguments: &[&str]) -> Output {
    Command::new(name)
        .args(arguments)
        .current_dir(folder.path())
        .env("LC_ALL", "C")
        .output()
        .unwrap()
}

/// For each rule, its alternatives, with `empty` for one without symbols.
fn random_rules(seed: u64, empty: &str) -> Vec<(String, String)> {
    let mut rng = Rng::with_seed(seed);
    let count = rng.usize(1..6);
    let mut alternative = || {
        let length = rng.usize(..5);
        let symbol = |_| {
            if rng.u8(..5) < 2 {
                format!("R{}", rng.usize(..count))
            } else {
                rng.char('a'..='e').into()
            }
        };
        let symbols: Vec<String> = (0..length).map(symbol).collect();
        if symbols.is_empty() { empty.to_owned() } else { symbols.join(" ") }
    };
    let rule = |index| {
        let mut alternatives = vec![alternative(), alternative()];
        alternatives.dedup();
        (format!("R{index}"), alternatives.join(" | "))
    };
    (0..count).map(rule).collect()
}

#[test]
#[ignore = "needs bison"]
fn bison_counts_the_same_states_and_finds_conflicts_in_the_same_grammars() {
    let (mut clean, mut troubled) = (0, 0);
    for seed in 0..400 {
        let bnf: String = random_rules(seed, "ε")
            .iter()
            .map(|(left, right)| format!("{left} -> {right}\n"))
            .collect();
        let yacc: String = random_rules(seed, "%empty")
            .iter()
            .map(|(left, right)| format!("{left} : {right} ;\n"))
            .collect();
        let folder =
            Folder::with(&[("g.bnf", &bnf), ("g.y", &format!("%token a b c d e\n%%\n{yacc}"))]);
        for (kind, theirs) in [("lalr", "-Dlr.type=lalr"), ("lr1", "-Dlr.type=canonical-lr")] {
            let ran = tool(&folder, "bison", &[theirs, "-v", "g.y"]);
            let warnings = String::from_utf8_lossy(&ran.stderr);
            // bison drops the rules that match nothing, and refuses a start symbol that does.
            if warnings.contains("useless in grammar") || warnings.contains("does not derive") {
                continue;
            }
            assert!(ran.status.success(), "{warnings}");
            let report = std::fs::read_to_string(folder.path().join("g.output")).unwrap();
            let is_heading = |line: &&str| {
                line.strip_prefix("State ").is_some_and(|it| it.parse::<u32>().is_ok())
            };
            let ours = folder.json(&["tables", "g.bnf", "--lr", kind]);
            // It shifts the end of input into a state of its own.
            assert_eq!(
                ours["states"].as_array().unwrap().len() + 1,
                report.lines().filter(is_heading).count(),
                "{kind}:\n{bnf}"
            );
            assert_eq!(ours["ok"], !warnings.contains("reduce conflict"), "{kind}:\n{bnf}");
            *(if ours["ok"] == true { &mut clean } else { &mut troubled }) += 1;
        }
    }
    assert!(clean > 50 && troubled > 50, "{clean} and {troubled}");
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_takes_every_graph() {
    let folder = Folder::bnf("S -> \" S \\ | { S } | < \\n > | '|' | é &amp; | S S | ε");
    let [json, minilang, template] =
        ["json", "minilang", "template"].map(|name| format!("{EXAMPLES}/{name}"));
    let mut commands = vec![
        vec!["tables", &json, "--lr", "lr1"],
        vec!["tables", &template, "--lr", "lalr"],
        vec!["tables", &minilang, "--lr", "lr0"],
    ];
    commands
        .extend(["lr0", "slr", "lalr", "lr1"].map(|kind| vec!["tables", "g.bnf", "--lr", kind]));
    for stage in ["nfa", "subset", "minimal"] {
        commands.push(vec!["dfa", r#"("|\\|\n|[<>{}é])*\x00"#, "--stage", stage]);
        commands.push(vec!["dfa", "--source", &json, "--stage", stage]);
    }
    for command in commands {
        let run = folder.run(&[&command[..], &["--dot"]].concat());
        assert!(run.out.starts_with("digraph"), "{command:?}: {run:?}");
        folder.write("g.dot", &run.out);
        let drawn = tool(
            &folder,
            "dot",
            &["-Tsvg", "-Gnslimit=1", "-Gmclimit=0.1", "-Gsplines=line", "g.dot"],
        );
        assert_eq!(String::from_utf8_lossy(&drawn.stderr), "", "{command:?}");
        assert!(String::from_utf8_lossy(&drawn.stdout).contains("class=\"edge\""), "{command:?}");
    }
}
