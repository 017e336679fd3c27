//! Finding a grammar in a crate as rustc would.

use crate::Folder;

const TOKENS: &str = r#"#[derive(derivant::Lexer)] #[lexer(skip = "[ \n]")]
pub enum Token { #[token("a")] A, #[token("b")] B, #[token("c")] C }"#;

fn package() -> Folder {
    Folder::with(&[
        (
            "Cargo.toml",
            "[package]\nname = 'p'\n[features]\ndefault = ['b']\nb = []\nc = []\n[dependencies]\nmy-tokens.path = 'tokens'",
        ),
        ("tokens/Cargo.toml", "[package]\nname = 'my-tokens'"),
        ("tokens/src/lib.rs", TOKENS),
        (
            "src/main.rs",
            "mod ast; #[cfg(test)] mod missing;\nfn main() { use ast::*; use my_tokens::Token as T;\n#[derive(Grammar)] #[grammar(tokens = T)] struct List(Vec<Item>); }",
        ),
        (
            "src/ast.rs",
            "mod inline { #[path = \"other.rs\"] pub mod item; } pub use self::inline::item::*; use super::*;",
        ),
        (
            "src/ast/inline/other.rs",
            r#"#[cfg_attr(all(), derive(Debug, Grammar))] pub enum Item {
            #[rule("a")] A, #[cfg(feature = "b")] #[rule("b")] B, #[cfg(feature = "c")] #[rule("c")] C }
#[derive(Grammar)] #[rule("a")] struct Stray;"#,
        ),
    ])
}

#[test]
fn modules_functions_features_and_dependencies_are_followed() {
    let folder = package();
    folder
        .run(&["check"])
        .gives(0, &["grammar List is LL(1)", "reaches `Stray`", "src/ast/inline/other.rs:3:40"]);
    folder.run(&["parse", "--text", "ab"]).gives(0, &["Item::B"]);
    folder.run(&["parse", "--text", "c"]).gives(1, &["found `c`"]);
    folder.run(&["parse", "--text", "c", "--features", "c"]).gives(0, &["Item::C"]);
    folder.run(&["parse", "src/ast.rs", "--text", "a"]).gives(0, &["List"]);
    folder.run(&["lex", "--text", "c"]).gives(0, &["C"]);
    folder.run(&["check", "--features", "d"]).gives(2, &["no feature `d`"]);
    folder.run(&["check", "--cfg", "test"]).gives(2, &["no file for module `missing`"]);
    folder.run(&["check", "-k", "2"]).gives(2, &["lookahead = K"]);
}

#[test]
fn several_start_symbols_take_a_choice_and_share_their_warnings() {
    let start = |name, text| {
        format!("#[derive(Grammar)] #[grammar(tokens = Token)] #[rule({text:?})] struct {name};")
    };
    let folder =
        Folder::with(&[("g.rs", &format!("{TOKENS}{}{}", start("One", "a"), start("Two", "b")))]);
    folder.run(&["parse", "g.rs", "--text", "b"]).gives(2, &["`--start`: One, Two"]);
    folder.run(&["parse", "g.rs", "--text", "b", "--start", "Two"]).gives(0, &[]);
    let check = folder.run(&["check", "g.rs"]).gives(0, &["no rule uses the token `Token::C`"]);
    assert_eq!(check.err.matches("warning").count(), 1);
}

#[test]
fn what_the_derive_could_not_see_is_an_error_and_what_we_cannot_is_said() {
    let start = "#[derive(Grammar)] #[grammar(tokens = Token)] struct Start(m::Outer);";
    let inner = "#[derive(Grammar)] #[rule(\"a\")] pub struct Inner;";
    let check = |rest: String| {
        Folder::with(&[("lib.rs", &format!("{TOKENS}{start}{rest}"))]).run(&["check"])
    };
    check(format!("mod m {{ #[derive(Grammar)] pub struct Outer(Inner); {inner} }}"))
        .gives(1, &["`Inner` is not in scope at the start symbol `Start`"]);
    check(format!("mod m {{ make! {{ {inner} }} }}"))
        .gives(1, &["cannot find a type `m::Outer`", "this macro makes"]);
    check("#[path = \"lib.rs\"] mod m;".to_owned()).gives(2, &["module of itself"]);
    check("struct {".to_owned()).gives(2, &["lib.rs:2:"]);
    check(format!("const X: u8 = {}1{};", "(".repeat(9999), ")".repeat(9999))).gives(2, &["nests"]);
}
