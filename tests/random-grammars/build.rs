//! Writes seeded random grammars as Rust types, so that the tests run generated code.

#![expect(dead_code, reason = "the tests use the rest of the shared modules")]

#[path = "src/builders.rs"]
mod builders;
#[path = "src/notation.rs"]
mod notation;
#[path = "src/open.rs"]
mod open;
#[path = "src/random.rs"]
mod random;

use std::fmt::Write;
use std::path::PathBuf;

use derivant_automata_core::parser::Analysis;
use derivant_automata_core::parser::plan::Plan;
use notation::types;
use open::Family;
use random::TERMINALS;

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
    writeln!(code, "{}\nconst GRAMMARS: &[(u64, Parse)] = &[{list}];", lexer()).unwrap();
    write("grammars.rs", &code);
    write("open.rs", &open_grammars());
    write("printed.rs", &printed_grammars());
    for module in ["builders", "notation", "open", "random"] {
        println!("cargo::rerun-if-changed=src/{module}.rs");
    }
}

fn write(name: &str, code: &str) {
    std::fs::write(PathBuf::from(std::env::var_os("OUT_DIR").unwrap()).join(name), code).unwrap();
}

fn lexer() -> String {
    let token = |byte| format!("#[token(\"{}\")] {},", char::from(byte), char::from(byte - 32));
    let tokens: String = (b'a'..).take(TERMINALS).map(token).collect();
    format!("#[derive(derivant::Lexer)] enum Token {{ {tokens} }}")
}

const SOFT_LEXER: &str = r#"#[derive(derivant::Lexer)] enum SoftToken {
    #[regex("[abc]")] Name(String), #[token("b", soft = Name)] B, #[token("c", soft = Name)] C,
    #[token("d")] D, #[token("e")] E, #[token("f")] F, #[token("g")] G,
}"#;

type Feature = fn(&Analysis) -> bool;

/// How many grammars of each family are chosen for a feature.
const OPEN: [(Family, usize, Feature); 9] = [
    (Family::Any, 10, reads_ahead),
    (Family::Any, 6, |it| reads_ahead(it) && it.plan.corners.iter().any(|it| it.goals.len() > 1)),
    (Family::Any, 4, |it| it.decisions.has_open() && !reads_ahead(it)),
    (Family::Preferring, 10, reads_ahead),
    (Family::Soft, 10, reads_ahead),
    (Family::SoftAndAny, 6, reads_ahead),
    (Family::SoftAndAny, 4, |it| {
        reads_ahead(it) && it.plan.corners.iter().any(|it| it.states.len() > 1)
    }),
    (Family::Operators, 6, reads_ahead),
    (Family::Operators, 4, |it| !reads_ahead(it)),
];

fn reads_ahead(analysis: &Analysis) -> bool {
    analysis.flat.bnf.nonterminals().any(|fork| analysis.decisions.reads_ahead(fork))
}

fn open_grammars() -> String {
    let (mut code, mut list) = (lexer() + SOFT_LEXER, String::new());
    for (row, (family, count, feature)) in OPEN.into_iter().enumerate() {
        let seeds = (row as u64 * 10_000..).take(10_000);
        let grammars = seeds.filter_map(|seed| Some((seed, family.grammar(seed)?)));
        let fit = grammars.filter(|(_, (_, it))| feature(it) && it.is_deterministic());
        let chosen: Vec<_> = fit.take(count).collect();
        assert_eq!(chosen.len(), count, "too few random grammars for row {row}");
        for (seed, (grammar, _)) in chosen {
            let lexer = if grammar.soft.is_empty() { "Token" } else { "SoftToken" };
            writeln!(code, "mod open_{seed} {{ use super::{lexer}; {} }}", types(&grammar))
                .unwrap();
            write!(list, "(Family::{family:?}, {seed}, |text| outcome::<open_{seed}::R0>(text)),")
                .unwrap();
        }
    }
    code + &format!("pub const ALL: &[(Family, u64, Parse)] = &[{list}];")
}

/// How many grammars of each family print. `None` is for those without options.
const PRINTED: [(Option<Family>, usize); 6] = [
    (None, 20),
    (Some(Family::Any), 6),
    (Some(Family::Preferring), 6),
    (Some(Family::Soft), 4),
    (Some(Family::SoftAndAny), 4),
    (Some(Family::Operators), 8),
];

fn printed_grammars() -> String {
    let (mut code, mut list) = (lexer() + SOFT_LEXER, String::new());
    for (row, (family, count)) in PRINTED.into_iter().enumerate() {
        let fit = (row as u64 * 10_000..).filter_map(|seed| {
            let grammar =
                family.map_or(Some(random::grammar(seed)), |it| Some(it.grammar(seed)?.0))?;
            let (analysis, types) = (Analysis::new(&grammar).ok()?, types(&grammar));
            let drops_a_name = types.matches("Name").count() > types.matches("_:Name").count();
            let is_large = analysis.flat.bnf.productions().len() > 10;
            (is_large && !drops_a_name && analysis.is_deterministic())
                .then_some((seed, grammar, types))
        });
        for (seed, grammar, types) in fit.take(count) {
            let (types, builders) = (
                types.replacen("tokens =", "print, lossless, tokens =", 1),
                builders::of(&grammar),
            );
            writeln!(code, "mod printed_{seed} {{ use super::*; {types} {builders} }}").unwrap();
            let family = family.map_or("None".to_owned(), |it| format!("Some(Family::{it:?})"));
            write!(list, "subject!({family}, {seed}, printed_{seed}::R0),").unwrap();
        }
    }
    code + &format!("pub const ALL: &[Subject] = &[{list}];")
}
