//! Generated code raises no warning in any edition, and needs no `std`. Lexers need no `alloc` either.

use std::fs;
use std::path::Path;
use std::process::Command;

/// Lints `hygiene/{name}.rs` as a crate whose derivant is renamed and has only `features`.
fn lint(name: &str, features: &[&str]) {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR"));
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("hygiene");
    let (source, runtime) = (tests.join(format!("hygiene/{name}.rs")), tests.join("../runtime"));
    let folder = scratch.join(name);
    fs::create_dir_all(&folder).unwrap();
    fs::copy(tests.join("../Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    for edition in ["2018", "2021", "2024"] {
        let manifest = format!(
            "[package]\nname = 'unwelcoming'\nedition = '{edition}'\n[workspace]\n[lib]\npath = {source:?}\n\
             [dependencies.renamed]\npackage = 'derivant'\npath = {runtime:?}\n\
             default-features = false\nfeatures = {features:?}"
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        let mut clippy = Command::new(env!("CARGO"));
        clippy.args(["clippy", "--quiet", "--offline", "--target-dir"]).arg(scratch.join("target"));
        let output = clippy.current_dir(&folder).output().unwrap();
        let messages = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && messages.is_empty(), "in {edition}: {messages}");
    }
}

#[test]
#[ignore = "needs clippy, and builds derivant again without its default features"]
fn generated_lexers_raise_no_warning() {
    lint("lexer", &[]);
}

#[test]
#[ignore = "needs clippy, and builds derivant again without its default features"]
fn generated_parsers_raise_no_warning() {
    lint("grammar", &["alloc"]);
}
