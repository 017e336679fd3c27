//! The rows of a trace, as a table or as JSON.

use derivant_base::text::quoted;
use serde_json::json;
use unicode_width::UnicodeWidthStr;

use super::Parser;
use crate::console::{BAD, Console, FAINT, GOOD, PLAIN};
use crate::text_grid::{Cell, TextGrid};

/// How much is shown of the top of the stack, and of the unread input.
pub const STACK_WIDTH: usize = 48;
const INPUT_WIDTH: usize = 28;

pub struct Steps<'a> {
    parser: &'a Parser<'a>,
    console: &'a mut Console,
    table: TextGrid,
    pub count: usize,
}

impl<'a> Steps<'a> {
    pub fn new(parser: &'a Parser<'a>, console: &'a mut Console) -> Self {
        console.print(if parser.args.format.json { "\"trace\":[" } else { "" });
        Self {
            parser,
            console,
            table: TextGrid::new(["step", "stack", "input", "action"]),
            count: 0,
        }
    }

    /// `position` is that of the next token.
    pub fn row(&mut self, stack: String, position: usize, action: &str, detail: &str) {
        self.count += 1;
        if self.console.is_closed() {
            return;
        }
        let tokens = self.parser.tokens;
        let unread = tokens.lexemes[position..].iter().map(|it| quoted(tokens.text.text(&it.span)));
        let input = fitting(unread.chain(["$".to_owned()]), INPUT_WIDTH).join(" ");
        if self.parser.args.format.json {
            let row = json!({ "step": self.count, "stack": stack, "input": input, "action": action, "detail": detail });
            return self
                .console
                .print(format_args!("{}{row}", if self.count > 1 { "," } else { "" }));
        }
        let style = match action {
            "accept" => GOOD,
            "error" | "retreat" => BAD,
            _ => PLAIN,
        };
        let action = Cell::styled(style, format!("{action} {detail}").trim_end());
        let cells =
            [Cell::styled(FAINT, self.count.to_string()), stack.into(), input.into(), action];
        self.table.stream(cells, self.console);
    }

    pub fn finish(mut self) {
        if self.parser.args.format.json {
            self.console.print("],");
        } else {
            self.table.print(self.console);
            self.console.line("");
        }
    }
}

/// As many of `words` as fit, and at least one. An ellipsis stands for the rest.
pub fn fitting(words: impl Iterator<Item = String>, width: usize) -> Vec<String> {
    let (mut kept, mut used) = (Vec::new(), 0);
    for word in words {
        used += word.width() + 1;
        if used > width + 1 && !kept.is_empty() {
            kept.push("…".to_owned());
            break;
        }
        kept.push(word);
    }
    kept
}
