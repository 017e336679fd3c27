//! Renames a Lua variable and keeps every other byte, even in a file with a syntax error:
//! `cargo run --example rename -- OLD NEW FILE`.
//!
//! It renames every variable that is called so, whatever its scope. Fields, methods and labels stay.

mod lua;
#[cfg(test)]
mod tests;

use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use derivant::{Lexer, ParseError, Syntax, rowan};
use derivant_examples::{finish, render_all};
use lua::File;
use lua::token::Token;

type SyntaxToken = rowan::SyntaxToken<Syntax<File<'static>>>;

fn main() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
    let [old, new, path] = &arguments[..] else {
        eprintln!("usage: rename OLD NEW FILE");
        return ExitCode::from(2);
    };
    finish(run(&old.to_string_lossy(), &new.to_string_lossy(), Path::new(path)))
}

fn run(old: &str, new: &str, path: &Path) -> Result<String, String> {
    if let Some(word) =
        [old, new].into_iter().find(|&word| !Token::lexer(word).eq([Ok(Token::Name(word))]))
    {
        return Err(format!("error: `{word}` is not a Lua name"));
    }
    let text = std::fs::read_to_string(path)
        .map_err(|error| format!("error: {}: {error}", path.display()))?;
    let (renamed, errors) = rename(&text, old, new);
    if !errors.is_empty() {
        eprintln!("{}", render_all(&errors, path.display(), text.as_bytes()));
    }
    Ok(renamed)
}

fn rename(text: &str, old: &str, new: &str) -> (String, Vec<ParseError>) {
    let (tree, errors) = File::parse_lossless(text);
    let mut renamed = String::new();
    let mut previous = None;
    for token in tree.descendants_with_tokens().filter_map(|element| element.into_token()) {
        let is_meant = token.text() == old && is_variable(&token, previous.as_ref());
        renamed += if is_meant { new } else { token.text() };
        if !matches!(token.kind().name(), "(skipped)" | "Token::Comment") {
            previous = Some(token);
        }
    }
    (renamed, errors)
}

fn is_variable(token: &SyntaxToken, previous: Option<&SyntaxToken>) -> bool {
    let previous = previous.map_or("", |token| token.text());
    token.kind().name() == "Token::Name"
        && match token.parent().map_or("", |node| node.kind().name()) {
            "Field::Named" | "Stat::Label" | "Stat::Goto" => false,
            "AttName" => previous != "<",
            // In a part that recovery gave up, this is all that there is to go by.
            _ => !matches!(previous, "." | ":" | "goto"),
        }
}
