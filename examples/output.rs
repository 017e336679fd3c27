//! Shows what an example found.

use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;

use derivant::{ParseError, PrintError};

/// The error in its line of `text`: in colour on a terminal, unless `NO_COLOR` is set.
pub fn render(error: &ParseError, file_name: impl Display, text: impl AsRef<[u8]>) -> String {
    let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    if io::stderr().is_terminal() && !is_refused {
        error.render_coloured(file_name, text)
    } else {
        error.render(file_name, text)
    }
}

/// Each error, with an empty line between one and the next.
pub fn render_all(errors: &[ParseError], file_name: impl Display, text: &[u8]) -> String {
    errors.iter().map(|error| render(error, &file_name, text)).collect::<Vec<_>>().join("\n\n")
}

/// What a printer gave, as whole lines.
pub fn printed(outcome: Result<String, PrintError>) -> Result<String, String> {
    let text = outcome.map_err(|error| format!("error: {error}"))?;
    Ok(if text.is_empty() || text.ends_with('\n') { text } else { text + "\n" })
}

/// Prints the output, or else the errors. Unlike `print!`, it does not panic on a closed pipe.
pub fn finish(outcome: Result<String, String>) -> ExitCode {
    let message = match outcome.map(|output| io::stdout().write_all(output.as_bytes())) {
        Ok(Err(error)) if error.kind() != ErrorKind::BrokenPipe => format!("error: {error}"),
        Ok(_) => return ExitCode::SUCCESS,
        Err(message) => message,
    };
    let _ = writeln!(io::stderr(), "{message}");
    ExitCode::FAILURE
}
