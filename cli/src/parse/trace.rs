//! The pushdown automaton step by step. The stack is replayed from the actions, and undone on a retreat.

use derivant_automata_core::grammar::{Symbol, Terminal};
use derivant_automata_core::parser::{Action, Directive};
use derivant_automata_core::textbook::Event;
use derivant_base::text::quoted;
use serde_json::json;
use unicode_width::UnicodeWidthStr;

use super::Parser;
use crate::console::{BAD, Console, FAINT, GOOD, PLAIN};
use crate::subject::Subject;
use crate::text_grid::{Cell, TextGrid};

/// How much is shown of the top of the stack, and of the unread input.
const STACK_WIDTH: usize = 48;
const INPUT_WIDTH: usize = 28;

pub struct Trace<'a> {
    parser: &'a Parser<'a>,
    console: &'a mut Console,
    table: TextGrid,
    /// The top is last.
    stack: Vec<Symbol>,
    position: usize,
    /// The actions that stand, each with the number of its row.
    taken: Vec<(Action, usize)>,
    rows: usize,
}

impl<'a> Trace<'a> {
    pub fn new(parser: &'a Parser<'a>, console: &'a mut Console) -> Self {
        let bnf = &parser.listing.bnf;
        let stack = match parser.analysis {
            Some(_) => bnf.productions()[0].right.iter().rev().copied().collect(),
            None => vec![bnf.end().into(), bnf.start().into()],
        };
        console.print(if parser.args.format.json { "\"trace\":[" } else { "" });
        let table = TextGrid::new(["step", "stack", "input", "action"]);
        Self { parser, console, table, stack, position: 0, taken: Vec::new(), rows: 0 }
    }

    pub fn record(&mut self, event: Event) {
        let listing = self.parser.listing;
        match event {
            // The stack's last symbol is matched by accepting.
            Event::Step(Action::Match(_)) if self.stack.len() == 1 => {}
            Event::Step(action @ Action::Match(token)) => {
                let remark = match self.parser.tokens.kinds[self.position] {
                    found if found != token => {
                        format!("  (the soft keyword {})", listing.token(found))
                    }
                    _ if token == listing.bnf.end() => "  (EOF, which is not consumed)".to_owned(),
                    _ => String::new(),
                };
                self.row("match", format!("{}{remark}", listing.token(token)));
                self.take(action);
            }
            Event::Step(action @ Action::Expand(id)) => {
                self.row("expand", listing.production(id) + &self.built(action));
                self.take(action);
            }
            Event::Retreat(kept) => {
                self.row("retreat", format!("to step {}", self.taken[kept].1));
                self.taken.split_off(kept).iter().rev().for_each(|&(action, _)| self.undo(action));
            }
        }
    }

    pub fn finish(mut self, is_accepted: bool) {
        self.row(if is_accepted { "accept" } else { "error" }, String::new());
        if self.parser.args.format.json {
            self.console.print("],");
        } else {
            self.table.print(self.console);
            self.console.line("");
        }
    }

    /// The variant that a production of the flattened grammar finishes.
    fn built(&self, action: Action) -> String {
        let subject = self.parser.tokens.subject;
        let (Subject::Rust(..), Some(analysis), Action::Expand(id)) =
            (subject, self.parser.analysis, action)
        else {
            return String::new();
        };
        let name = |op: &Directive| {
            if let Directive::Build(id) = op { Some(subject.node_name(*id)) } else { None }
        };
        analysis
            .flat
            .directives(id)
            .iter()
            .find_map(name)
            .map_or_else(String::new, |it| format!("  ({it})"))
    }

    /// How many tokens a match of `token` consumes.
    fn width(&self, token: Terminal) -> usize {
        usize::from(token != self.parser.listing.bnf.end())
    }

    fn take(&mut self, action: Action) {
        self.stack.pop();
        match action {
            Action::Match(token) => self.position += self.width(token),
            Action::Expand(id) => {
                self.stack.extend(self.parser.listing.bnf.production(id).right.iter().rev())
            }
        }
        self.taken.push((action, self.rows));
    }

    fn undo(&mut self, action: Action) {
        match action {
            Action::Match(token) => {
                self.position -= self.width(token);
                self.stack.push(token.into());
            }
            Action::Expand(id) => {
                let production = self.parser.listing.bnf.production(id);
                self.stack.truncate(self.stack.len() - production.right.len());
                self.stack.push(production.left.into());
            }
        }
    }

    fn row(&mut self, action: &str, detail: String) {
        self.rows += 1;
        if self.console.is_closed() {
            return;
        }
        let Parser { tokens, listing, .. } = self.parser;
        let stack = shortened(
            self.stack.iter().rev().map(|&it| listing.symbol(it).to_owned()),
            STACK_WIDTH,
        );
        let unread =
            tokens.lexemes[self.position..].iter().map(|it| quoted(tokens.text.text(&it.span)));
        let input = shortened(unread.chain(["$".to_owned()]), INPUT_WIDTH);
        if self.parser.args.format.json {
            let row = json!({ "step": self.rows, "stack": stack, "input": input, "action": action, "detail": detail });
            return self
                .console
                .print(format_args!("{}{row}", if self.rows > 1 { "," } else { "" }));
        }
        let style = match action {
            "accept" => GOOD,
            "error" | "retreat" => BAD,
            _ => PLAIN,
        };
        let action = Cell::styled(style, format!("{action} {detail}").trim_end());
        let cells =
            [Cell::styled(FAINT, self.rows.to_string()), stack.into(), input.into(), action];
        self.table.stream(cells, self.console);
    }
}

/// As many of `words` as fit, and at least one.
fn shortened(mut words: impl Iterator<Item = String>, width: usize) -> String {
    let mut text = words.next().unwrap_or_default();
    for word in words {
        if text.width() + word.width() >= width {
            return text + " …";
        }
        text = text + " " + &word;
    }
    text
}
