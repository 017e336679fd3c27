//! Writes the first few hundred seeded lexers that have no mistakes, for both back ends.
//! `DERIVANT_SEED` starts from another seed.

#[path = "src/spec.rs"]
mod spec;

const LEXERS: usize = 200;

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=src/spec.rs");
    println!("cargo::rerun-if-env-changed=DERIVANT_SEED");
    let first_seed = std::env::var("DERIVANT_SEED").map_or(0, |s| s.parse().expect("a number"));
    let is_sound = |spec: &spec::Spec| {
        let input = syn::parse_str(&spec.to_enum("Token")).expect("the enum is Rust");
        derivant_frontend::lexer::check(&input).is_ok()
    };
    let specs = (first_seed..).map(|seed| (seed, spec::Spec::random(seed)));
    let (mut enums, mut list) = (String::new(), String::new());
    for (seed, spec) in specs.filter(|(_, spec)| is_sound(spec)).take(LEXERS) {
        let (direct, table) = (format!("Direct{seed}"), format!("Table{seed}"));
        enums += &format!("#[derive(Lexer)] #[allow(deprecated)] {}\n", spec.to_enum(&direct));
        enums += &format!(
            "#[derive(Lexer)] #[allow(deprecated)] #[lexer(table)] {}\n",
            spec.to_enum(&table)
        );
        list += &format!("compiled!({seed}, {direct}, {table}),\n");
    }
    let folder = std::path::PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets it"));
    let source = format!("{enums}\npub static LEXERS: &[Compiled] = &[\n{list}];\n");
    std::fs::write(folder.join("lexers.rs"), source)
}
