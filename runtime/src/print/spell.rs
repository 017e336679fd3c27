//! Walks an outline along its rules, and hands each token to the writer.

use alloc::string::String;
use alloc::vec::Vec;

use derivant_base::recogniser::Side;

use super::Language;
use super::error::PrintError;
use super::outline::Outline;
use super::record::{Place, Record, Split};
use super::route::{Care, Move, Router, Turn};
use super::style::Edge;
use super::tables::{Step, Taken, Token, Variant};
use super::writer::{Source, Writer};

pub struct Speller<'a> {
    language: &'a Language,
    outline: &'a Outline,
    router: Router<'a>,
    writer: Writer<'a>,
    /// Gives the turns that a node is to take.
    turns: Option<&'a dyn Fn(usize) -> Vec<Turn>>,
}

/// A node that is being written.
struct Frame {
    node: usize,
    variant: &'static Variant,
    /// Its moves begin here, and are the router's last.
    first_move: usize,
    next_move: usize,
    /// The moves of its first and its last token or child.
    ends: (usize, usize),
    /// Where it stands itself.
    edge: Edge,
}

impl<'a> Speller<'a> {
    pub fn new(language: &'a Language, outline: &'a Outline, writer: Writer<'a>) -> Self {
        Self { language, outline, router: Router::new(language, outline), writer, turns: None }
    }

    pub fn spell(mut self) -> Result<String, PrintError> {
        self.walk()?;
        Ok(self.writer.finish().0)
    }

    /// Takes more care, and says where everything went.
    pub fn spell_on_record(
        mut self,
        turns: &'a dyn Fn(usize) -> Vec<Turn>,
    ) -> Result<(String, Record), PrintError> {
        (self.turns, self.writer.record) = (Some(turns), Some(Record::new(self.outline)));
        self.walk()?;
        let (text, record) = self.writer.finish();
        Ok((text, record.unwrap_or_default()))
    }

    fn walk(&mut self) -> Result<(), PrintError> {
        let (mut frame, mut outer) = (self.enter(0, Edge::Inside)?, Vec::with_capacity(24));
        loop {
            let Some(&next) = self.router.moves.get(frame.next_move) else {
                self.leave(&frame);
                let Some(parent) = outer.pop() else { return Ok(()) };
                frame = parent;
                continue;
            };
            let edge = frame.edge_of_next_move();
            frame.next_move += 1;
            if self.write(frame.node, next, edge) {
                let child = self.enter(next.entry as usize, edge)?;
                outer.push(core::mem::replace(&mut frame, child));
            }
        }
    }

    #[inline]
    fn enter(&mut self, node: usize, edge: Edge) -> Result<Frame, PrintError> {
        let tables = &self.language.tables;
        let (variant, first_move) =
            (tables.variant(self.outline.entries[node].shape), self.router.moves.len());
        let done = match self.turns {
            None => self.router.route(node, variant, Care::Spelled, &[]),
            Some(turns) => self.router.route(node, variant, Care::Scanned, &turns(node)),
        };
        let done = done.ok_or_else(|| PrintError::no_rule(variant))?;
        if let Some(record) = &mut self.writer.record {
            record.places[node].done = done;
        }
        if variant.has_trivia {
            self.trivia(node, variant, Side::Leading);
        }
        if variant.family.is_some() {
            self.writer.begin_operand();
        }
        let is_part = |it: &Move| matches!(tables.step(it.at), Step::Token(..) | Step::Take(..));
        let moves = &self.router.moves[first_move..];
        let first = moves.iter().position(is_part).unwrap_or(0);
        let last = moves.iter().rposition(is_part).unwrap_or(0);
        let ends = (first_move + first, first_move + last);
        Ok(Frame { node, variant, first_move, next_move: first_move, ends, edge })
    }

    #[inline]
    fn leave(&mut self, frame: &Frame) {
        self.router.moves.truncate(frame.first_move);
        if frame.variant.has_trivia {
            self.trivia(frame.node, frame.variant, Side::Trailing);
        }
        if let Some(record) = &mut self.writer.record {
            record.places[frame.node].tokens.end = record.position;
        }
    }

    /// Says whether it is a child, which has yet to be written.
    #[inline]
    fn write(&mut self, node: usize, Move { at, entry }: Move, edge: Edge) -> bool {
        let (tables, entry) = (&self.language.tables, entry as usize);
        let step = tables.step(at);
        if let Some(record) = &mut self.writer.record {
            let position = record.position;
            match step {
                Step::Take(..) | Step::Opening(_) => {
                    let end = position + usize::from(matches!(step, Step::Take(..)));
                    record.places[entry] =
                        Place { parent: node, taken_at: at, tokens: position..end, done: 0 };
                }
                Step::Split(..) => {
                    record.splits.push(Split { node, turn: (at, entry as u32), position })
                }
                _ => {}
            }
        }
        match *step {
            Step::Token(token, style) | Step::Take(_, Taken::Flag(token, style)) => {
                let Token { texts, style: usual, .. } = tables.token(token);
                let style = style.unwrap_or(*usual).at(edge);
                self.writer.token(texts[0], token, style, Source::Rule(node));
            }
            Step::Take(_, Taken::Text(tokens, _)) => {
                let text = self.outline.text_of(entry);
                let style = tables.token(tokens[0]).style_of(text).at(edge);
                self.writer.token(text, tokens[0], style, Source::Field(node, entry));
            }
            Step::Take(_, Taken::Phrase) => self.writer.phrase(self.outline.text_of(entry), node),
            Step::Take(_, Taken::Node(_)) => return true,
            Step::Layout(mark) | Step::Take(_, Taken::Layout(mark)) => self.writer.layout(mark),
            Step::List(mark) => self.writer.list(mark),
            Step::Opening(_) | Step::Split(..) | Step::Jump(_) | Step::Done(_) => {}
        }
        false
    }

    fn trivia(&mut self, node: usize, variant: &Variant, side: Side) {
        for field in variant.fields.iter().filter(|field| field.trivia == Some(side)) {
            self.writer.claim(field.tokens);
        }
        for child in self.outline.children(node) {
            let field = variant.field(self.outline.entries[child].field);
            if field.trivia == Some(side) {
                let text = self.outline.text_of(child);
                self.writer.trivia(side, text, field.tokens[0], Source::Field(node, child));
            }
        }
    }
}

impl Frame {
    #[inline]
    fn edge_of_next_move(&self) -> Edge {
        self.edge.of_part(self.next_move == self.ends.0, self.next_move == self.ends.1)
    }
}
