//! A front end for a small language: `cargo run --example minilang -- --help`.
//!
//! | stage | module |
//! |---|---|
//! | text → tokens → tree | [`token`], [`syntax`] |
//! | type check | [`types`] |
//! | running the tree | [`interpret`], on [`value`] |
//! | three-address code: making, optimising and running it | [`tac`] |
//!
//! The stages recurse over the tree, which is safe because the parser bounds its height.

mod interpret;
mod options;
mod outline;
mod syntax;
mod tac;
#[cfg(test)]
mod tests;
mod token;
mod types;
mod value;

use std::process::ExitCode;

use derivant::{Grammar, ParseError};
use derivant_examples::{finish, read_text, render_all};
use options::{Goal, Options, USAGE};
use syntax::Program;

const SAMPLE: &str = include_str!("sample.mini");

fn main() -> ExitCode {
    match Options::parse(std::env::args_os().skip(1)) {
        Ok(Some(options)) => finish(run(&options)),
        Ok(None) => finish(Ok(format!("{USAGE}\n"))),
        Err(message) => {
            eprintln!("error: {message}\n\n{USAGE}");
            ExitCode::from(2)
        }
    }
}

fn run(options: &Options) -> Result<String, String> {
    let (name, text) = match &options.file {
        Some(path) => (path.display().to_string(), read_text(path)?),
        None => ("sample.mini".to_owned(), SAMPLE.to_owned()),
    };
    process(&text, options.goal).map_err(|errors| render_all(&errors, name, text.as_bytes()))
}

/// What to print, or all the errors of the first stage that has any.
fn process(text: &str, goal: Goal) -> Result<String, Vec<ParseError>> {
    let program = match Program::parse_recovering(text) {
        (Some(program), errors) if errors.is_empty() => program,
        (_, errors) => return Err(errors),
    };
    let checked = || types::check(&program);
    let code = || checked().map(|types| tac::lower(&program, &types));
    let variables = match goal {
        Goal::Ast => return Ok(outline::outline(&program)),
        Goal::Tac => return Ok(lines(code()?)),
        Goal::OptimizedTac => return Ok(lines(tac::optimize(&code()?))),
        Goal::Run => interpret::run(&program, &checked()?),
        Goal::RunOptimized => tac::run(&tac::optimize(&code()?)),
    };
    let variables = variables.map_err(|error| vec![error])?;
    Ok(lines(variables.iter().map(|(name, value)| format!("{name} = {value}"))))
}

fn lines(items: impl IntoIterator<Item: ToString>) -> String {
    items.into_iter().map(|item| item.to_string() + "\n").collect()
}
