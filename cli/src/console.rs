//! Standard output and standard error.
//!
//! A reader that goes away is no error: the rest of the output is dropped, and the exit status
//! still gives the answer.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

use clap::builder::styling::{AnsiColor, Style};
pub use derivant_base::text::printable;

use crate::finding::Finding;

pub const PLAIN: Style = Style::new();
pub const HEADING: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const GOOD: Style = AnsiColor::Green.on_default();
pub const BAD: Style = AnsiColor::Red.on_default().bold();

pub struct Console {
    out: BufWriter<StdoutLock<'static>>,
    is_coloured: bool,
    failure: Option<io::Error>,
}

impl Console {
    pub fn new() -> Self {
        let out = BufWriter::new(io::stdout().lock());
        Self { out, is_coloured: wants_colour(&io::stdout()), failure: None }
    }

    pub fn bytes(&mut self, bytes: &[u8]) {
        self.attempt(|out| out.write_all(bytes));
    }

    pub fn print(&mut self, text: impl Display) {
        self.attempt(|out| write!(out, "{text}"));
    }

    pub fn line(&mut self, text: impl Display) {
        self.attempt(|out| writeln!(out, "{text}"));
    }

    pub fn heading(&mut self, text: impl Display) {
        self.line(self.paint(HEADING, text));
    }

    pub fn paint(&self, style: Style, text: impl Display) -> String {
        if self.is_coloured { format!("{style}{text}{style:#}") } else { text.to_string() }
    }

    /// Whether more output would be in vain.
    pub fn is_closed(&self) -> bool {
        self.failure.is_some()
    }

    pub fn tell(&mut self, finding: &Finding) {
        self.complain(&finding.render(are_errors_coloured()));
    }

    /// Writes to standard error, after all that has been written to standard output.
    pub fn complain(&mut self, text: &str) {
        self.attempt(BufWriter::flush);
        let gap = if text.contains('\n') { "\n" } else { "" };
        // There is nowhere left to report a failure of this.
        let _ = writeln!(io::stderr(), "{text}{gap}");
    }

    /// Whether all went out that anyone was waiting for.
    pub fn finish(&mut self) -> bool {
        self.attempt(BufWriter::flush);
        let failure = self.failure.as_ref().filter(|it| it.kind() != io::ErrorKind::BrokenPipe);
        let message = failure.map(|error| format!("cannot write the output: {error}"));
        message.map(|message| self.tell(&Finding::error(None, message))).is_none()
    }

    fn attempt(
        &mut self,
        write: impl FnOnce(&mut BufWriter<StdoutLock<'static>>) -> io::Result<()>,
    ) {
        if self.failure.is_none() {
            self.failure = write(&mut self.out).err();
        }
    }
}

pub fn are_errors_coloured() -> bool {
    wants_colour(&io::stderr())
}

fn wants_colour(stream: &impl IsTerminal) -> bool {
    let is_refused = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    stream.is_terminal() && !is_refused && std::env::var_os("TERM").is_none_or(|it| it != "dumb")
}

/// `1 rule`, `2 rules`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
