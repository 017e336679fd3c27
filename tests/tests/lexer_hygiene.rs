//! Generated lexers raise no warning in any edition, and need neither `std` nor `alloc`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

fn unwelcoming_crate(edition: &str) -> PathBuf {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("lexer-hygiene");
    let (source, runtime) = (tests.join("hygiene/lexer.rs"), tests.join("../runtime"));
    let manifest = format!(
        "[package]\nname = 'unwelcoming'\nedition = '{edition}'\n[workspace]\n[lib]\npath = {source:?}\n\
         [dependencies]\nrenamed = {{ package = 'derivant', path = {runtime:?}, default-features = false }}"
    );
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(tests.join("../Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    folder
}

#[test]
#[ignore = "needs clippy, and builds derivant again without its default features"]
fn generated_lexers_raise_no_warning() {
    for edition in ["2018", "2021", "2024"] {
        let mut clippy = Command::new(env!("CARGO"));
        clippy.args(["clippy", "--quiet", "--offline", "--target-dir", "target"]);
        let output = clippy.current_dir(unwelcoming_crate(edition)).output().unwrap();
        let messages = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "in {edition}: {messages}");
    }
}
