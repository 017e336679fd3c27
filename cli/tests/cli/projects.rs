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
fn a_token_may_be_unused_on_purpose() {
    let source = r#"#[derive(Lexer)] enum Token {
            #[token("a")] A, #[allow(unused)] #[token("b")] B, #[allow(missing_docs)] #[token("c")] C,
        }
        #[derive(Grammar)] #[grammar(tokens = Token)] #[rule("a")] struct Start;"#;
    let check = Folder::with(&[("g.rs", source)]).run(&["check", "g.rs"]);
    let check = check.gives(0, &["`Token::C`", "`#[allow(unused)]`"]);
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

const START: &str = "#[derive(Grammar)] #[grammar(tokens = words::Token)] #[rule(\"b\")] struct S;";

/// The workspace of `lang-one`, whose grammar is sound only if the crate `words` has `extra` on.
fn workspace(inherited: &str, manifest: &str) -> Folder {
    let tokens = TOKENS.replace("#[token(\"b\")]", "#[cfg(feature = \"extra\")] #[token(\"b\")]");
    let package = |name: &str| format!("[package]\nname = '{name}'\nedition = '2024'\n");
    Folder::with(&[
        (
            "Cargo.toml",
            &format!("[workspace]\nmembers = ['lang-*']\n[workspace.dependencies]\n{inherited}"),
        ),
        ("lang-one/Cargo.toml", &(package("one") + manifest)),
        ("lang-one/src/lib.rs", START),
        ("lex/Cargo.toml", &(package("lex") + "[lib]\nname = 'words'\n[features]\nextra = []")),
        ("lex/src/lib.rs", &tokens),
        (
            "via/Cargo.toml",
            &(package("via") + "[dependencies]\nlex = { path = '../lex', features = ['extra'] }"),
        ),
        ("via/src/lib.rs", ""),
    ])
}

#[test]
fn manifests_mean_what_they_do_to_cargo() {
    let with_extra = "lex = { path = '../lex', features = ['extra'] }";
    let plain = "[dependencies]\nlex.path = '../lex'\n";
    let optional = "[dependencies]\nlex = { path = '../lex', optional = true }\n[features]\n";
    let manifests = [
        format!("{plain}[features]\ndefault = ['lex/extra']"),
        format!("{plain}via.path = '../via'\nnowhere = '99'"),
        format!("{optional}default = ['lex/extra']"),
        format!("{optional}default = ['dep:lex', 'lex?/extra']"),
        "[dependencies]\nlex.workspace = true".to_owned(),
        format!("[target.'cfg(any(unix, windows))'.dependencies]\n{with_extra}"),
        format!("[target.'cfg(target_has_atomic = \"8\")'.dependencies]\n{with_extra}"),
        "[dependencies]\nwords = { package = 'lex', path = '../lex', features = ['extra'] }".into(),
    ];
    for manifest in manifests {
        let folder = workspace("lex = { path = 'lex', features = ['extra'] }", &manifest);
        for source in [".", "lang-one", "lang-one/src", "lang-one/src/lib.rs"] {
            folder.run(&["check", source]).gives(0, &["grammar S is LL(1)"]);
        }
        assert_eq!(folder.path().read_dir().unwrap().count(), 4, "something was written");
    }
    let elsewhere = format!("{plain}[target.'cfg(any())'.dependencies]\n{with_extra}");
    for manifest in [elsewhere, format!("{plain}[dev-dependencies]\n{with_extra}")] {
        let folder = workspace("", &manifest);
        folder.run(&["check", "lang-one"]).gives(1, &["has no token \"b\""]);
        folder.run(&["check", "lang-one", "--features", "lex/extra"]).gives(0, &[]);
    }
}

#[test]
fn a_manifest_that_cargo_refuses_gives_a_warning() {
    let source = format!("{TOKENS}{}", START.replace("words::", ""));
    let folder = Folder::with(&[("Cargo.toml", "[package]"), ("src/lib.rs", &source)]);
    folder.run(&["check"]).gives(0, &["`cargo metadata` cannot read", "package.name", "LL(1)"]);
    assert_eq!(folder.json(&["parse", "--text", "b"])["ok"], true);
}

#[test]
fn a_glob_brings_only_what_is_visible() {
    let item = |visibility, text| {
        format!("#[derive(Grammar)] #[rule({text:?})] {visibility} struct Item;")
    };
    let hidden = [
        item("", "a"),
        format!("mod deep {{ {} }} pub use deep::*;", item("pub(super)", "a")),
        format!("mod deep {{ {} }} pub use deep::*;", item("pub(in crate::one)", "a")),
        format!("mod deep {{ {} }} use deep::*;", item("pub", "a")),
        format!("mod deep {{ {} }} use deep::Item;", item("pub", "a")),
    ];
    for one in hidden {
        let source = format!(
            "{TOKENS} mod one {{ {one} }} mod two {{ {} }} use one::*; use two::*;
            #[derive(Grammar)] #[grammar(tokens = Token)] struct Start(Item);",
            item("pub(crate)", "b")
        );
        Folder::with(&[("lib.rs", &source)]).run(&["parse", "--text", "b"]).gives(0, &[]);
    }
}

#[test]
fn a_name_is_found_through_a_circle_of_globs() {
    let source = format!(
        r#"{TOKENS}
        mod outside {{ use crate::one::*; pub use crate::two::*; }}
        mod one {{ pub use crate::two::*; pub use crate::home::*; }}
        mod two {{ pub use crate::one::*; }}
        mod home {{ #[derive(Grammar)] #[rule("b")] pub struct Item; }}
        #[derive(Grammar)] #[grammar(tokens = Token)] struct Start(outside::Item);"#
    );
    Folder::with(&[("lib.rs", &source)]).run(&["parse", "--text", "b"]).gives(0, &["Item"]);
}

#[test]
fn an_extern_crate_at_the_root_is_seen_in_every_module() {
    let folder = workspace("", "[dependencies]\nlex.path = '../lex'");
    let source = r#"extern crate self as own;
        extern crate words as renamed;
        #[derive(Grammar)] #[rule("a")] struct Item;
        mod inner { #[derive(Grammar)] #[grammar(tokens = ::renamed::Token)] struct S(own::Item); }"#;
    std::fs::write(folder.path().join("lang-one/src/lib.rs"), source).unwrap();
    folder.run(&["parse", "lang-one", "--text", "a"]).gives(0, &["Item"]);
}

#[test]
fn one_run_prints_every_import_that_is_missing() {
    let source = |imports: &str| {
        format!(
            r#"{TOKENS}
            mod start {{
                {imports}
                #[derive(Grammar)] #[grammar(tokens = crate::Token)] struct Start(crate::one::One);
            }}
            mod one {{ use crate::two::Two; #[derive(Grammar)] pub struct One(Two); }}
            mod two {{
                use crate::three::{{Three, Four as Last}}; use crate::five;
                #[derive(Grammar)] pub struct Two(Three, Last, five::Five);
            }}
            mod three {{
                mod private {{ #[derive(Grammar)] #[rule("a")] pub struct Three; }}
                pub use private::Three;
                #[derive(Grammar)] #[rule("b")] pub struct Four;
            }}
            mod five {{ #[derive(Grammar)] #[rule("c")] pub struct Five; }}"#
        )
    };
    let lines = [
        "use crate::five;",
        "use crate::three::Three;",
        "use crate::three::Four as Last;",
        "use crate::two::*;",
    ];
    let check = |imports: &str| Folder::with(&[("lib.rs", &source(imports))]).run(&["check"]);
    check("").gives(1, &lines).gives(1, &["found 1 error"]);
    check(&lines.concat()).gives(0, &["grammar Start is LL(1)"]);
}

#[test]
fn an_inner_start_symbol_over_another_lexer_hides_no_conflict() {
    let source = format!(
        r#"mod fine {{
            {TOKENS}
            #[derive(Grammar)] #[grammar(tokens = Token)] pub enum Inner {{ A(crate::A), B(crate::B) }}
        }}
        #[derive(Grammar)] #[rule("a")] pub struct A;
        #[derive(Grammar)] #[rule("b")] pub struct B;
        #[derive(Lexer)] enum Token {{ #[token("a")] #[token("b")] Letter }}
        #[derive(Grammar)] #[grammar(tokens = Token)] struct Outer(fine::Inner);"#
    );
    Folder::with(&[("lib.rs", &source)]).run(&["check"]).gives(1, &["conflict", "Inner is LL(1)"]);
}

/// A start symbol whose name always stands at the same offset.
fn start(name: char, second_rule: &str) -> String {
    format!(
        r#"#[derive(G)] #[grammar(tokens = Token)] enum {name} {{ #[rule("a")] X, #[rule("{second_rule}")] Y }}"#
    )
}

#[test]
fn included_files_have_types_of_their_own() {
    let root =
        format!(r#"{TOKENS} use derivant::Grammar as G; include!("a.rs"); include!("b.rs");"#);
    let folder =
        Folder::with(&[("lib.rs", &root), ("a.rs", &start('A', "b")), ("b.rs", &start('B', "a"))]);
    folder.run(&["check"]).gives(1, &["`B::X` and `B::Y`"]);
    folder.run(&["check", "a.rs"]).gives(0, &["grammar A is LL(1)"]);
}

#[test]
fn a_block_in_a_function_has_its_cfg_and_the_imports_around_it() {
    let root = format!(
        "{TOKENS} use derivant::Grammar as G; fn f() {{ #[cfg(test)] {{ {} }} }}",
        start('A', "a")
    );
    let folder = Folder::with(&[("lib.rs", &root)]);
    folder.run(&["check"]).gives(0, &[]);
    folder.run(&["check", "--cfg", "test"]).gives(1, &["`A::X` and `A::Y`"]);
}
