//! Generated lexers raise no warning in any edition, need neither `std` nor `alloc`, and are the
//! same in every build.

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

fn succeed(command: &mut Command) -> Vec<u8> {
    let output = command.output().unwrap();
    let messages = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && messages.is_empty(), "{messages}");
    output.stdout
}

fn cargo(folder: &Path, subcommand: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(folder).args([
        subcommand,
        "--quiet",
        "--offline",
        "--target-dir",
        "target",
    ]);
    command
}

#[test]
#[ignore = "needs clippy, and builds derivant again without its default features"]
fn generated_lexers_are_clean_and_deterministic() {
    for edition in ["2018", "2021", "2024"] {
        succeed(&mut cargo(&unwelcoming_crate(edition), "clippy"));
    }
    let folder = unwelcoming_crate("2024");
    let [first, second] = [(); 2].map(|()| {
        let mut expand = cargo(&folder, "rustc");
        // The variable lets this one crate print its expansion on stable Rust.
        succeed(expand.env("RUSTC_BOOTSTRAP", "unwelcoming").args(["--", "-Zunpretty=expanded"]))
    });
    assert!(first == second && String::from_utf8_lossy(&first).contains("__AUTOMATON"));
}
