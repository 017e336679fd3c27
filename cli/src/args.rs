//! The command line. Every name here is kept for good.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use derivant_automata_core::parser::Lookahead;

/// See, try and debug a derivant lexer or grammar without compiling it
#[derive(Parser)]
#[command(name = "cargo-derivant", bin_name = "cargo derivant", version)]
#[command(after_help = "\
Exit status: 0 for yes, 1 for a finding (a conflict, a refusal, a difference),
2 for wrong use or a file that cannot be read.

Examples:
  cargo derivant check
  cargo derivant parse --text 'x = 1;'
  cargo derivant tables expressions.bnf
  cargo derivant dfa '(a|b)*abb'")]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Report the derives' errors, and tokens and types that nothing uses
    #[command(after_help = "Examples:
  cargo derivant check
  cargo derivant check --fix
  cargo derivant check -k 2 statements.bnf")]
    Check(Check),
    /// Show each token of an input, with its position
    #[command(after_help = "Examples:
  cargo derivant lex --input program.txt
  cargo derivant lex src/token.rs --trace --text '1..2'")]
    Lex(Lex),
    /// Show the tree of an input, or its error
    #[command(after_help = "Examples:
  cargo derivant parse --start Expr --text '1 + 2 * 3'
  cargo derivant parse --lossless --input program.txt
  cargo derivant parse brackets.bnf --trace --text '( )'
  cargo derivant parse expressions.bnf --lr slr --trace --text 'id + id'
  cargo derivant parse palindromes.bnf --backtrack --text 'a b b a'")]
    Parse(Parse),
    /// Show nullable, FIRST, FOLLOW and the LL table, or an LR table, with conflicts marked
    #[command(after_help = "Examples:
  cargo derivant tables expressions.bnf
  cargo derivant tables -k 2 --json
  cargo derivant tables expressions.bnf --lr lalr
  cargo derivant tables expressions.bnf --lr lr0 --dot | dot -Tsvg > lr0.svg")]
    Tables(Tables),
    /// Say which of LL(k), LR(0), SLR(1), LALR(1) and LR(1) a grammar is
    #[command(after_help = "Example:
  cargo derivant classify expressions.bnf")]
    Classify(Classify),
    /// Write the grammar as BNF, with left recursion removed and left-factored
    #[command(after_help = "Example:
  cargo derivant transform expressions.bnf > factored.bnf")]
    Transform(Transform),
    /// Show the automaton of some regexes, of a lexer, or of a right-linear grammar
    #[command(after_help = "Examples:
  cargo derivant dfa '(a|b)*abb' --stage subset
  cargo derivant dfa '[0-9]+' '[a-z]+' --dot | dot -Tsvg > dfa.svg
  cargo derivant dfa --source src/token.rs
  cargo derivant dfa --source right-linear.bnf")]
    Dfa(Dfa),
    /// Say whether two regexes match the same strings, or show a shortest difference
    #[command(after_help = "Example:
  cargo derivant equiv '(a|b)*' '(a*b*)*'")]
    Equiv(Equiv),
    /// Write seeded random inputs that parse
    #[command(after_help = "Examples:
  cargo derivant generate --count 5 --seed 7
  cargo derivant generate --count 1000 --size 200 -o fuzz/corpus")]
    Generate(Generate),
    /// Write one HTML page with railroad diagrams, the tokens, the sets and the table
    #[command(after_help = "Example:
  cargo derivant report -o grammar.html")]
    Report(Report),
}

impl Command {
    pub fn wants_json(&self) -> bool {
        match self {
            Self::Check(Check { format, .. })
            | Self::Lex(Lex { format, .. })
            | Self::Parse(Parse { format, .. })
            | Self::Tables(Tables { format, .. })
            | Self::Classify(Classify { format, .. })
            | Self::Transform(Transform { format, .. })
            | Self::Dfa(Dfa { format, .. })
            | Self::Equiv(Equiv { format, .. })
            | Self::Generate(Generate { format, .. }) => format.json,
            Self::Report(_) => false,
        }
    }
}

#[derive(Args)]
pub struct Source {
    /// A crate's folder, a .rs file or a .bnf file
    #[arg(value_name = "SOURCE", default_value = ".")]
    pub path: PathBuf,
    #[command(flatten)]
    pub selection: Selection,
}

#[derive(Args)]
pub struct Selection {
    /// The start symbol (or the lexer) to use, where there are several
    #[arg(long, value_name = "TYPE")]
    pub start: Option<String>,
    /// Cargo features to turn on beside the default ones
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    pub features: Vec<String>,
    /// A name that #[cfg(..)] finds set, such as `test`
    #[arg(long, value_name = "NAME[=VALUE]")]
    pub cfg: Vec<String>,
}

/// What a `.bnf` file has no attributes for.
#[derive(Args, Default)]
pub struct Hints {
    /// Look this many tokens ahead, from 1 to 4 (for .bnf files, and for any table)
    #[arg(short = 'k', long, value_name = "K", value_parser = lookahead)]
    pub lookahead: Option<Lookahead>,
    /// Where a rule can stop before TOKEN or go on with it, go on (for .bnf files)
    #[arg(long, value_name = "TOKEN", allow_hyphen_values = true)]
    pub greedy: Vec<String>,
}

fn lookahead(text: &str) -> Result<Lookahead, String> {
    let range = || format!("it is a number from 1 to {}", Lookahead::MAX.tokens());
    text.parse().ok().and_then(Lookahead::new).ok_or_else(range)
}

#[derive(Args)]
pub struct InputChoice {
    /// Read the input from this file [default: standard input]
    #[arg(long, value_name = "FILE", conflicts_with = "text")]
    pub input: Option<PathBuf>,
    /// The input itself
    #[arg(long, allow_hyphen_values = true)]
    pub text: Option<OsString>,
}

#[derive(Args)]
pub struct Format {
    /// Write one JSON object, for a script
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct Check {
    #[command(flatten)]
    pub source: Source,
    /// Write the cures that choose between no trees into the source, and list the others
    #[arg(long)]
    pub fix: bool,
    #[command(flatten)]
    pub hints: Hints,
    #[command(flatten)]
    pub format: Format,
}

#[derive(Args)]
pub struct Lex {
    #[command(flatten)]
    pub input: InputChoice,
    /// Also show what is skipped, the DFA's states and its rollbacks
    #[arg(long)]
    pub trace: bool,
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub format: Format,
}

#[derive(Args)]
pub struct Parse {
    #[command(flatten)]
    pub input: InputChoice,
    /// Show the pushdown automaton step by step: stack, input and action
    #[arg(long)]
    pub trace: bool,
    /// Try every alternative in turn, so that the grammar need not be LL
    #[arg(long, conflicts_with_all = ["lookahead", "greedy"])]
    pub backtrack: bool,
    /// Show the lossless tree, which has every byte of the input, even one with mistakes
    #[arg(long, conflicts_with_all = ["trace", "backtrack", "max_depth"])]
    pub lossless: bool,
    /// Parse by shifting and reducing, with this kind of table
    #[arg(long, value_name = "KIND", conflicts_with_all = ["backtrack", "lossless", "lookahead", "max_depth"])]
    pub lr: Option<LrKind>,
    /// Give up backtracking after this many steps
    #[arg(long, value_name = "N", default_value_t = 1_000_000, requires = "backtrack")]
    pub max_steps: usize,
    /// Refuse a higher tree, as a derived parser does [default: 1024; none for a .bnf file]
    #[arg(long, value_name = "N")]
    pub max_depth: Option<usize>,
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub hints: Hints,
    #[command(flatten)]
    pub format: Format,
}

#[derive(Args)]
pub struct Tables {
    /// Show the item sets and the ACTION and GOTO table of this kind
    #[arg(long, value_name = "KIND", conflicts_with = "lookahead")]
    pub lr: Option<LrKind>,
    /// Write the LR automaton as a Graphviz graph
    #[arg(long, requires = "lr", conflicts_with = "json")]
    pub dot: bool,
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub hints: Hints,
    #[command(flatten)]
    pub format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum LrKind {
    /// LR(0)
    Lr0,
    /// SLR(1)
    Slr,
    /// LALR(1)
    Lalr,
    /// Canonical LR(1)
    Lr1,
}

#[derive(Args)]
pub struct Classify {
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub format: Format,
}

#[derive(Args)]
pub struct Transform {
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub format: Format,
}

#[derive(Args)]
pub struct Dfa {
    /// Patterns in the regex crate's syntax. One that begins with `-` goes after `--`
    #[arg(value_name = "REGEX", required_unless_present = "source")]
    #[arg(conflicts_with_all = ["source", "start", "features", "cfg"])]
    pub patterns: Vec<String>,
    /// A crate's folder or a .rs file, for its lexer; or a right-linear .bnf file
    #[arg(long)]
    pub source: Option<PathBuf>,
    /// How far to go
    #[arg(long, value_enum, default_value_t = Stage::Minimal)]
    pub stage: Stage,
    /// Write a Graphviz graph
    #[arg(long, conflicts_with_all = ["grammar", "json"])]
    pub dot: bool,
    /// Write the right-linear grammar, as a .bnf file
    #[arg(long, conflicts_with = "json")]
    pub grammar: bool,
    #[command(flatten)]
    pub selection: Selection,
    #[command(flatten)]
    pub format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Stage {
    /// Thompson's NFA
    Nfa,
    /// The DFA of the subset construction
    Subset,
    /// The minimal DFA
    Minimal,
}

#[derive(Args)]
pub struct Equiv {
    /// A pattern in the regex crate's syntax. One that begins with `-` goes after `--`
    #[arg(value_name = "REGEX")]
    pub first: String,
    /// The pattern to compare it with
    #[arg(value_name = "REGEX")]
    pub second: String,
    #[command(flatten)]
    pub format: Format,
}

#[derive(Args)]
pub struct Generate {
    /// How many inputs to write
    #[arg(short = 'n', long, value_name = "N", default_value_t = 10)]
    pub count: usize,
    /// The same seed gives the same inputs
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub seed: u64,
    /// The most tokens that an input has beyond the shortest one's
    #[arg(long, value_name = "N", default_value_t = 30)]
    #[arg(value_parser = clap::value_parser!(u32).range(..=1_000_000))]
    pub size: u32,
    /// Write each input to a file of its own in this folder, and not to a line of the output
    #[arg(short, long, value_name = "FOLDER", conflicts_with = "json")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub hints: Hints,
    #[command(flatten)]
    pub format: Format,
}

#[derive(Args)]
pub struct Report {
    /// The HTML file to write
    #[arg(short, long, value_name = "FILE")]
    pub output: PathBuf,
    #[command(flatten)]
    pub source: Source,
    #[command(flatten)]
    pub hints: Hints,
}
