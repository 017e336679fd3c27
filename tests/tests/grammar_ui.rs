//! Pins each message of `#[derive(Grammar)]`. `TRYBUILD=overwrite` records them anew.

#[test]
fn mistakes_in_a_grammar() {
    trybuild::TestCases::new().compile_fail("ui/grammar/*/*.rs");
}

#[test]
fn the_manual_quotes_real_conflicts() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    let files = root.join("ui/grammar/conflicts").read_dir().unwrap();
    let pinned: String =
        files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()).collect();
    for page in ["README.md", "docs/conflicts.md", "docs/tutorial.md"] {
        let text = std::fs::read_to_string(root.join("..").join(page)).unwrap();
        let quoted: Vec<&str> =
            text.split("```text\n").filter(|block| block.starts_with("error: LL(")).collect();
        assert!(!quoted.is_empty(), "{page}");
        for block in quoted {
            let message = block.split("```").next().unwrap().split(" -->").next().unwrap();
            assert!(pinned.contains(message), "{page} has {message}");
        }
    }
}
