//! Generates the lalrpop contestant, and the Python example's tree as it would be in an arena.

use std::path::{Path, PathBuf};
use std::{env, fs};

const PYTHON_TREE: &str = "../examples/python/ast";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    lalrpop::Configuration::new().emit_rerun_directives(true).process_dir("parsing")?;
    println!("cargo::rerun-if-changed={PYTHON_TREE}");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let folder = out.join("python_in_arena");
    fs::create_dir_all(&folder)?;
    for entry in Path::new(PYTHON_TREE).read_dir()? {
        let entry = entry?;
        let text = fs::read_to_string(entry.path())?;
        let text = rewrite(&rewrite(&text, "Box<", ["&'s ", ""]), "Vec<", ["&'s [", "]"]);
        fs::write(folder.join(entry.file_name()), text)?;
    }
    let declaration =
        format!("#[allow(dead_code)] #[path = {:?}] mod in_arena;", folder.join("mod.rs"));
    Ok(fs::write(out.join("python_in_arena.rs"), declaration)?)
}

/// Writes `open` for each `generic`, and `close` for the `>` that ends it.
fn rewrite(text: &str, generic: &str, [open, close]: [&str; 2]) -> String {
    let mut text = text.to_owned();
    while let Some(start) = text.rfind(generic) {
        let mut depth = 0;
        let end = text[start..].find(|c| {
            depth += i32::from(c == '<') - i32::from(c == '>');
            c == '>' && depth == 0
        });
        let end = start + end.expect("the example compiles");
        text.replace_range(end..=end, close);
        text.replace_range(start..start + generic.len(), open);
    }
    text
}
