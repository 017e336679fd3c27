//! Shows what an example found.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use derivant::ParseError;

/// Each error in its line of `text`, with an empty line between one and the next.
pub fn render_all(errors: &[ParseError], file_name: impl Display, text: &[u8]) -> String {
    errors.iter().map(|error| error.render(&file_name, text)).collect::<Vec<_>>().join("\n\n")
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
