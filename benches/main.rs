//! derivant beside its peers. `docs/performance.md` has the figures and the method.
//!
//! `cargo bench -p derivant-benches -- WORD` runs the benchmarks whose name has that word.
//!
//! | variable | effect |
//! |---|---|
//! | `DERIVANT_CORPUS` | the folder of real input files; without it, input is generated |
//! | `DERIVANT_SQL` | a file of SQLite's statements; without it, they are generated |
//! | `DERIVANT_PYTHON_LIBRARY` | a folder of Python files; without it, one is generated |
//! | `DERIVANT_ROUNDS` | how many rounds to take the best of |
//! | `DERIVANT_CHART` | where to write the SVG chart, relative to the workspace |

mod building;
mod harness;
mod lossless;
mod parsing;
mod python;
mod rebuilding;
mod scanning;
mod sql;

use std::path::Path;

use harness::{Corpus, Section, chart};

struct Benchmark {
    name: &'static str,
    /// Slow ones run only when they are named.
    by_default: bool,
    run: fn(&Corpus) -> Vec<Section>,
}

const BENCHMARKS: &[Benchmark] = &[
    Benchmark { name: "scanning", by_default: true, run: scanning::run },
    Benchmark { name: "parsing", by_default: true, run: parsing::run },
    Benchmark { name: "sql", by_default: true, run: sql::run },
    Benchmark { name: "python", by_default: true, run: python::run },
    Benchmark { name: "printing", by_default: true, run: sql::printing },
    Benchmark { name: "lossless", by_default: true, run: lossless::run },
    Benchmark { name: "lines", by_default: true, run: short_lines },
    Benchmark { name: "growth", by_default: false, run: parsing::growth },
    Benchmark { name: "building", by_default: false, run: building::run },
    Benchmark { name: "grammars", by_default: false, run: rebuilding::run },
];

/// Where the cost of starting a scan or a parse shows.
fn short_lines(corpus: &Corpus) -> Vec<Section> {
    let mut rows = scanning::line_by_line(corpus);
    rows.push(parsing::short_line());
    vec![Section {
        title: "Inputs of one short line".to_owned(),
        contestants: vec!["derivant", "logos"],
        rows,
    }]
}

fn main() -> std::io::Result<()> {
    let words: Vec<String> = std::env::args().skip(1).filter(|a| !a.starts_with('-')).collect();
    let is_wanted = |benchmark: &&Benchmark| match words.is_empty() {
        true => benchmark.by_default,
        false => words.iter().any(|word| benchmark.name.contains(word)),
    };
    let corpus = Corpus::from_environment();
    println!("{corpus}\n");
    let mut sections = Vec::new();
    for section in BENCHMARKS.iter().filter(is_wanted).flat_map(|b| (b.run)(&corpus)) {
        println!("{section}");
        sections.push(section);
    }
    if let Some(path) = std::env::var_os("DERIVANT_CHART") {
        let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        std::fs::write(workspace.join(path), chart::svg(&sections))?;
    }
    Ok(())
}
