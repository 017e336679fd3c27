//! Rule types that cross the borders of crates, in packages that Cargo builds for the purpose.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const LEXER: &str = r#"#[derive(derivant::Lexer)]
pub enum Token { #[token("a")] A, #[token("b")] B, #[token("c")] C }"#;

/// `name`, and the `Item` that it holds by a `crate::` path, which matches `text`.
fn types(name: &str, text: &str) -> String {
    format!(
        "#[derive(derivant::Grammar)] pub struct {name}(pub crate::Item);
         #[derive(derivant::Grammar)] #[rule({text:?})] pub struct Item;"
    )
}

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("packages")
}

/// `manifest` goes on from the table of dependencies.
fn package(folder: &str, name: &str, version: &str, manifest: &str, files: &[(&str, &str)]) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let runtime = root.join("runtime");
    let folder = scratch().join(folder);
    fs::create_dir_all(folder.join("src")).unwrap();
    fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    let manifest = format!(
        "[workspace]\n[package]\nname = '{name}'\nversion = '{version}'\nedition = '2024'\n\
         [dependencies]\nderivant.path = {runtime:?}\n{manifest}"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    for (name, text) in files {
        fs::write(folder.join("src").join(name), text).unwrap();
    }
}

fn cargo(subcommand: &str, folder: &str) {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([subcommand, "--quiet", "--offline", "--target-dir"]).arg(scratch().join("target"));
    let output = cargo.current_dir(scratch().join(folder)).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
#[ignore = "builds derivant again"]
fn two_versions_of_a_crate_and_a_library_beside_its_binary() {
    package("old", "words", "1.0.0", "", &[("lib.rs", &types("Outer", "a"))]);
    package("new", "words", "2.0.0", "", &[("lib.rs", &types("Outer", "a"))]);
    let library = format!("{LEXER} {}", types("Outer", "b"));
    let binary = types("Outer", "c")
        + r#"#[derive(derivant::Grammar)] #[grammar(tokens = app::Token)]
        struct All(old::Outer, new::Outer, app::Outer, Outer);
        fn main() { assert!(<All as derivant::Grammar>::parse("aabc").is_ok()) }"#;
    let manifest = "old = { package = 'words', path = '../old' }\n\
                    new = { package = 'words', path = '../new' }";
    package("app", "app", "1.0.0", manifest, &[("lib.rs", &library), ("main.rs", &binary)]);
    cargo("run", "app");
}

#[test]
#[ignore = "builds derivant again"]
fn the_cure_for_a_proc_macro_crate() {
    let start = "#[derive(derivant::Grammar)] #[grammar(tokens = Token)] pub struct Start(Outer);";
    let source = format!("{LEXER} {} {start}", types("Outer", "a")).replace("pub ", "pub(crate) ");
    package("macros", "macros", "1.0.0", "[lib]\nproc-macro = true", &[("lib.rs", &source)]);
    cargo("check", "macros");
}
