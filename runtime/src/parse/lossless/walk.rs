//! Turns the recogniser's events into nodes, within the limit on height.

use alloc::vec::Vec;

use derivant_base::recogniser::{Event, Halt, Kind, ReadAhead, UnitId, follow_inlined};
use rowan::GreenNode;

use super::green::Builder;
use super::{ERROR, LosslessTables};
use crate::Span;
use crate::parse::ParseError;
use crate::parse::limits::Limits;
use crate::parse::recover::UnitExtent;
use crate::parse::wording::past_a_limit;

const MAX_DEPTH: usize = Limits::DEFAULT.depth;

pub enum Outcome {
    Whole(GreenNode),
    PastALimit(GreenNode, ParseError),
    Refused,
}

struct Walk<'a> {
    lossless: &'a LosslessTables,
    builder: Builder<'a>,
    tokens: &'a [(Kind, Span)],
    /// Those that have not begun yet.
    units: &'a [UnitExtent],
    position: usize,
    /// For each open node, the depth of the lowest node under it.
    lowest: Vec<usize>,
    /// The same for the node that was finished last.
    last_lowest: usize,
    /// In a unit that is given up: how many units are open, with itself, and where its text ends.
    broken: Option<(usize, usize)>,
    is_too_deep: bool,
}

/// A token that recovery has made up has an empty span. `units` are in the order in which they begin.
pub fn walk<'a>(
    lossless: &'a LosslessTables,
    builder: Builder<'a>,
    tokens: &'a [(Kind, Span)],
    units: &'a [UnitExtent],
) -> Outcome {
    let mut read_ahead = ReadAhead::new(Limits::DEFAULT.budget(builder.text().as_bytes()));
    let (lowest, broken) = (Vec::new(), None);
    let mut walk = Walk {
        lossless,
        builder,
        tokens,
        units,
        position: 0,
        lowest,
        last_lowest: 0,
        broken,
        is_too_deep: false,
    };
    let token = |position: usize| tokens.get(position).map_or(Kind::END, |&(kind, _)| kind);
    let verdict = follow_inlined(
        lossless.program,
        &mut read_ahead,
        token,
        #[inline(always)]
        |event| walk.observe(event),
    );
    let (limit, position) = match verdict {
        _ if walk.is_too_deep => (Halt::TooDeep, walk.position),
        Ok(()) => return Outcome::Whole(walk.builder.finish()),
        Err((Halt::Stuck, _)) => return Outcome::Refused,
        Err(limit) => limit,
    };
    let end = walk.builder.text().len();
    let mut spans = tokens.iter().skip(position).map(|&(_, span)| span);
    let span = spans.find(|span| !span.is_empty()).unwrap_or(Span::new(end, end));
    Outcome::PastALimit(walk.builder.give_up(lossless), past_a_limit(limit, span, MAX_DEPTH))
}

impl<'a> Walk<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn observe(&mut self, event: Event) {
        match event {
            Event::Chose(_) | Event::Return => {}
            _ if self.is_too_deep => {}
            _ if self.broken.is_some() => self.pass_broken(event),
            Event::Token(_, kind) => {
                if let Some(&(_, span)) = self.tokens.get(self.position) {
                    self.builder.token(kind, span);
                }
                self.position += 1;
            }
            Event::Call => self.open(self.lowest.len() + 1, Builder::open),
            Event::Reopen => self.open(self.last_lowest + 1, Builder::reopen),
            Event::Build(node) => {
                self.builder
                    .close(self.lossless.nodes[node.rule as usize][usize::from(node.index)]);
                self.last_lowest = self.lowest.pop().unwrap_or(0);
                if let Some(outer) = self.lowest.last_mut() {
                    *outer = self.last_lowest.max(*outer);
                }
            }
            Event::Begin(id, _) if !self.units.is_empty() => self.begin_unit(id),
            _ => {}
        }
    }

    /// Does it only if the limit allows it.
    #[inline]
    fn open(&mut self, lowest: usize, open: impl Fn(&mut Builder<'a>)) {
        self.lowest.push(lowest);
        self.is_too_deep = lowest > MAX_DEPTH;
        if !self.is_too_deep {
            open(&mut self.builder);
        }
    }

    fn begin_unit(&mut self, id: UnitId) {
        let passed = self.units.iter().take_while(|it| it.tokens.start < self.position).count();
        self.units = &self.units[passed..];
        let mut here = self.units.iter().take_while(|it| it.tokens.start == self.position);
        if let Some(unit) = here.find(|it| it.id == id).filter(|it| it.is_broken) {
            self.builder.open();
            if !unit.span.is_empty() {
                self.builder.pass_up_to(unit.span.start);
            }
            self.broken = Some((1, if unit.span.is_empty() { 0 } else { unit.span.end }));
        }
    }

    fn pass_broken(&mut self, event: Event) {
        let Some((open, end)) = &mut self.broken else { return };
        match event {
            Event::Token(..) => self.position += 1,
            Event::Begin(..) => *open += 1,
            Event::End(_) if *open > 1 => *open -= 1,
            Event::End(_) => {
                self.builder.take_up_to(*end);
                self.builder.close(ERROR);
                self.broken = None;
            }
            _ => {}
        }
    }
}
