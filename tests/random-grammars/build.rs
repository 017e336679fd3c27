//! Writes seeded random grammars as Rust types, so that the tests run generated code.

#[path = "src/random.rs"]
mod random;

use std::fmt::Write;
use std::path::PathBuf;

use derivant_automata_core::parser::plan::Plan;
use derivant_automata_core::parser::{Analysis, Atom, Grammar, Item};
use random::{Holder, TERMINALS, fields, letter};

/// This many grammars are chosen for each of the features.
const EACH: usize = 20;
const FEATURES: [fn(&Analysis) -> bool; 7] = [
    |analysis| analysis.plan.corners.iter().any(|corner| corner.goals.len() > 1),
    |analysis| analysis.plan.corners.iter().any(|corner| corner.states.len() > 1),
    |analysis| !analysis.plan.corners.is_empty(),
    |analysis| has_store(&analysis.plan, true),
    |analysis| has_store(&analysis.plan, false),
    |analysis| analysis.decisions.depth() > 1,
    |analysis| analysis.plan.procedures.len() > 2,
];

fn has_store(plan: &Plan, repeats: bool) -> bool {
    plan.stores.iter().any(|store| store.repeats == repeats)
}

fn main() {
    let (mut code, mut list) = (String::new(), String::new());
    let mut wanted = [EACH; FEATURES.len()];
    for seed in 0..20_000 {
        let grammar = random::grammar(seed);
        let Some(analysis) = Analysis::new(&grammar).ok().filter(Analysis::is_deterministic) else {
            continue;
        };
        let Some(feature) =
            (0..wanted.len()).find(|&feature| wanted[feature] > 0 && FEATURES[feature](&analysis))
        else {
            continue;
        };
        writeln!(code, "mod grammar_{seed} {{ use super::Token; {} }}", types(&grammar)).unwrap();
        write!(list, "({seed}, |text| outcome::<grammar_{seed}::R0>(text)),").unwrap();
        wanted[feature] -= 1;
        if wanted == [0; FEATURES.len()] {
            break;
        }
    }
    assert_eq!(wanted, [0; FEATURES.len()], "too few random grammars have each feature");
    let tokens: String = (b'a'..)
        .take(TERMINALS)
        .map(|byte| format!("#[token(\"{}\")] {},", char::from(byte), char::from(byte - 32)))
        .collect();
    writeln!(code, "#[derive(derivant::Lexer)] enum Token {{ {tokens} }}\nconst GRAMMARS: &[(u64, Parse)] = &[{list}];").unwrap();
    std::fs::write(PathBuf::from(std::env::var_os("OUT_DIR").unwrap()).join("grammars.rs"), code)
        .unwrap();
    println!("cargo::rerun-if-changed=src/random.rs");
}

fn types(grammar: &Grammar) -> String {
    let mut code = String::new();
    for (index, rule) in grammar.rules.iter().enumerate() {
        let start = if index == 0 { "tokens = Token," } else { "" };
        write!(code, "\n#[derive(derivant::Grammar, Debug)] #[grammar({start} lookahead = {})] pub enum R{index} {{", rule.lookahead.tokens()).unwrap();
        for (variant, alternative) in rule.alternatives.iter().enumerate() {
            let fields: Vec<String> =
                fields(&alternative.items, Holder::One).into_iter().map(field_type).collect();
            write!(
                code,
                "\n    #[rule({})] V{variant}({}),",
                notation(&alternative.items),
                fields.join(", ")
            )
            .unwrap();
        }
        code += if rule.has_error_value { "\n    #[grammar(error)] Broken }" } else { " }" };
    }
    code
}

fn field_type((atom, holder): (Atom, Holder)) -> String {
    let element = atom.rule().map_or("String".to_owned(), |rule| format!("R{}", rule.index()));
    let boxed = if atom.rule().is_some() { format!("Box<{element}>") } else { element.clone() };
    match holder {
        Holder::One => boxed,
        Holder::Option => format!("Option<{boxed}>"),
        Holder::Vec => format!("Vec<{element}>"),
    }
}

fn notation(items: &[Item]) -> String {
    let write = |item: &Item| match item {
        Item::Atom(Atom::Token(token), slot) => {
            format!("{}\"{}\"", if slot.is_some() { "_:" } else { "" }, letter(*token))
        }
        Item::Atom(Atom::Rule(_), _) => "_".to_owned(),
        Item::Repeat(repeat) if repeat.separator.is_empty() => {
            format!("({})+", notation(&repeat.body))
        }
        Item::Repeat(repeat) => format!(
            "({})+ {} ({})",
            notation(&repeat.body),
            if repeat.trailing { "%%" } else { "%" },
            notation(&repeat.separator)
        ),
        _ => {
            format!("({})", item.parts().into_iter().map(notation).collect::<Vec<_>>().join(" | "))
        }
    };
    items.iter().map(write).collect::<Vec<_>>().join(" ")
}
