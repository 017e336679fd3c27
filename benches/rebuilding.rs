//! Times the debug rebuild, after a `touch`, of crates that derive parsers.

use std::fmt::Write;
use std::time::Duration;

use crate::harness::{Corpus, Row, Scratch, Section, best_times, rounds};

const LUA: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/lua");
const SQL: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/sql");

pub fn run(_: &Corpus) -> Vec<Section> {
    let scratch = Scratch::create("rebuilding", Scratch::DERIVANT);
    let row = |name: &str, source: String| {
        scratch.build(&source);
        let times: Vec<Duration> = best_times(1, rounds(5), |_| scratch.build_cost(&source));
        Row { name: name.to_owned(), bytes: None, times }
    };
    let generated = [30, 100, 300, 1000].map(|types| row(&format!("{types} types"), bushy(types)));
    let rows = [row("Lua", lua()), row("SQL", sql())].into_iter().chain(generated).collect();
    vec![Section {
        title: "Rebuilding a grammar, debug profile".to_owned(),
        contestants: vec!["derivant"],
        rows,
    }]
}

fn lua() -> String {
    let module = |name| format!("#[path = \"{LUA}/{name}.rs\"] mod {name};\n");
    let main = "fn main() { use derivant::Grammar; println!(\"{:?}\", syntax::Chunk::parse_recovering(b\"\")); }";
    "#![allow(dead_code)]".to_owned() + &["strings", "syntax", "token"].map(module).concat() + main
}

fn sql() -> String {
    format!(
        r#"#[path = "{SQL}/ast/mod.rs"] mod ast;
        #[path = "{SQL}/token.rs"] mod token;
        fn main() {{ use derivant::Grammar; println!("{{:?}}", ast::Script::parse_recovering("")); }}"#
    )
}

/// Type `n` holds types `3n + 1` to `3n + 3`. A long chain would overflow rustc's own drop check.
fn bushy(types: usize) -> String {
    let mut source = String::from(
        r#"#![allow(dead_code)]
        use derivant::{Grammar, Lexer};
        #[derive(Lexer)] #[lexer(skip = " +")] enum Token<'s> {
            #[regex("[a-z]+")] Name(&'s str), #[token("(")] Open, #[token(")")] Close,
            #[token("[")] OpenBracket, #[token("]")] CloseBracket, #[token(",")] Comma, #[token("=")] Assign,
        }
        fn main() { println!("{}", T0::parse("a").is_ok()); }
        #[derive(Grammar)] #[grammar(tokens = Token)]"#,
    );
    for index in 0..types {
        let derive = if index == 0 { "" } else { "#[derive(Grammar)]" };
        write!(source, "{derive} enum T{index}<'s> {{ #[rule(_:Name)] Leaf(&'s str),").unwrap();
        let shapes = [
            r#"#[rule("(" _? ")")] Group(Option<Box<T>>)"#,
            r#"#[rule("[" _* %% "," "]")] List(Vec<T>)"#,
            r#"#[rule(_:Name "=" _)] Pair(&'s str, Box<T>)"#,
        ];
        for (shape, child) in shapes.iter().zip(3 * index + 1..types) {
            write!(source, "{},", shape.replace("<T>", &format!("<T{child}<'s>>"))).unwrap();
        }
        source += "}\n";
    }
    source
}
