//! Times debug builds of a small crate that derives lexers.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use crate::harness::{Corpus, Row, Section, best_times, rounds};

const WORKSPACE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

const THREE_SETS: Sets =
    Sets { source: include_str!("scanning/token_sets.rs"), names: &["Json", "Lua", "C"] };

const UNICODE: Sets = Sets {
    source: r#"token_set! { Unicode, skip " +", ;
        #[regex(r"\w{1,8}", priority = 9)] Word,
        #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Name,
    }"#,
    names: &["Unicode"],
};

struct Sets {
    source: &'static str,
    names: &'static [&'static str],
}

struct Generator {
    name: &'static str,
    dependency: &'static str,
    derive: &'static str,
    attributes: &'static str,
}

const DERIVANT: &str =
    concat!("derivant = { path = '", env!("CARGO_MANIFEST_DIR"), "/../runtime' }");

const GENERATORS: [Generator; 3] = [
    Generator {
        name: "derivant",
        dependency: DERIVANT,
        derive: "derivant::Lexer",
        attributes: "#[lexer($(skip = $skip),*)]",
    },
    Generator {
        name: "logos",
        dependency: "logos = '0.16.2'",
        derive: "logos::Logos",
        attributes: "$(#[logos(skip($skip, allow_greedy = true))])*",
    },
    Generator {
        name: "derivant (table)",
        dependency: DERIVANT,
        derive: "derivant::Lexer",
        attributes: "#[lexer(table, $(skip = $skip),*)]",
    },
];

pub fn run(_: &Corpus) -> Vec<Section> {
    let crates: Vec<_> = GENERATORS.iter().enumerate().map(Crate::create).collect();
    let row = |name: &str, rounds, time: &dyn Fn(&Crate) -> Duration| Row {
        name: name.to_owned(),
        bytes: None,
        times: best_times(crates.len(), rounds, |index| time(&crates[index])),
    };
    let rows = vec![
        row("clean, three token sets", rounds(3), &|krate| krate.clean().build(&THREE_SETS)),
        row("touch, three token sets", rounds(7), &|krate| krate.build(&THREE_SETS)),
        row("touch, Unicode classes", rounds(7).max(2), &|krate| krate.build(&UNICODE)),
    ];
    let contestants = GENERATORS.iter().map(|generator| generator.name).collect();
    vec![Section { title: "Building, debug profile".to_owned(), contestants, rows }]
}

struct Crate {
    folder: PathBuf,
    generator: &'static Generator,
}

impl Crate {
    fn create((index, generator): (usize, &'static Generator)) -> Self {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("building-{index}"));
        let manifest = format!(
            "[package]\nname = 'sample'\nedition = '2024'\n[workspace]\n[dependencies]\n{}\n",
            generator.dependency
        );
        fs::create_dir_all(folder.join("src")).expect("the crate's folder can be made");
        fs::write(folder.join("Cargo.toml"), manifest).expect("the manifest can be written");
        // With our own lock file, every dependency has been fetched already.
        let lock = Path::new(WORKSPACE).join("Cargo.lock");
        fs::copy(lock, folder.join("Cargo.lock")).expect("the lock file can be copied");
        Self { folder, generator }
    }

    fn clean(&self) -> &Self {
        // There is nothing to remove the first time.
        let _ = fs::remove_dir_all(self.folder.join("target"));
        self
    }

    /// Writes the source anew, which is a `touch` if it has not changed, and times the build.
    fn build(&self, sets: &Sets) -> Duration {
        fs::write(self.folder.join("src/main.rs"), self.source(sets)).expect("it can be written");
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "--offline", "--target-dir", "target"]);
        let start = Instant::now();
        assert!(cargo.current_dir(&self.folder).status().expect("cargo runs").success());
        start.elapsed()
    }

    fn source(&self, Sets { source, names }: &Sets) -> String {
        let Generator { derive, attributes, .. } = self.generator;
        let count = |name| format!("println!(\"{{}}\", {name}::lexer(&text).count());");
        format!(
            "use {derive} as _;
            macro_rules! token_set {{
                ($name:ident, $(skip $skip:tt,)* ; $($variants:tt)*) => {{
                    #[derive({derive}, Debug, Clone, Copy, PartialEq)] {attributes}
                    enum $name {{ $($variants)* }}
                }};
            }}
            {source}
            fn main() {{ let text: String = std::env::args().collect(); {} }}",
            names.iter().map(count).collect::<String>()
        )
    }
}
