//! The pushdown automaton step by step. The stack is replayed from the actions, and undone on a retreat.

use derivant_automata_core::grammar::{Symbol, Terminal};
use derivant_automata_core::parser::{Action, Directive};
use derivant_automata_core::textbook::Event;

use super::Parser;
use super::steps::{STACK_WIDTH, Steps, fitting};
use crate::console::Console;
use crate::subject::Subject;

pub struct Trace<'a> {
    parser: &'a Parser<'a>,
    steps: Steps<'a>,
    /// The top is last.
    stack: Vec<Symbol>,
    position: usize,
    /// The actions that stand, each with the number of its row.
    taken: Vec<(Action, usize)>,
}

impl<'a> Trace<'a> {
    pub fn new(parser: &'a Parser<'a>, console: &'a mut Console) -> Self {
        let bnf = &parser.listing.bnf;
        let stack = match parser.analysis {
            Some(_) => bnf.productions()[0].right.iter().rev().copied().collect(),
            None => vec![bnf.end().into(), bnf.start().into()],
        };
        Self { parser, steps: Steps::new(parser, console), stack, position: 0, taken: Vec::new() }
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
        self.steps.finish();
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
        self.taken.push((action, self.steps.count));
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
        let stack = self.stack.iter().rev().map(|&it| self.parser.listing.symbol(it).to_owned());
        self.steps.row(fitting(stack, STACK_WIDTH).join(" "), self.position, action, &detail);
    }
}
