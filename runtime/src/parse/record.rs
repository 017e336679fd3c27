//! A parse that reads its tokens once, and so keeps what it needs to explain a failure.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use derivant_base::recogniser::{Halt, Kind, Readings};

use super::diagnose::first_error;
use super::lexeme::Lexeme;
use super::limits::Limits;
use super::outlook::MaybeOutlook;
use super::run::{Compiled, Stop};
use super::tables::Tables;
use super::tap::Tap;
use super::wording::{past_a_limit, unrepeatable};
use super::{ParseError, claimants};
use crate::{Lexer, Span};

pub(super) struct Record<T> {
    seen: Vec<(Kind, Span)>,
    /// Those of them that the parser has yet to get.
    waiting: VecDeque<Lexeme<T>>,
    /// The lexer's error, which ends them.
    invalid: Option<ParseError>,
}

impl<'s, T: Lexer<'s>> Record<T> {
    pub fn new() -> Self {
        Self { seen: Vec::new(), waiting: VecDeque::new(), invalid: None }
    }

    /// The last token, if no parse can get past it.
    fn end(&self) -> Option<(Kind, Span)> {
        self.seen.last().copied().filter(|&(kind, _)| kind == Kind::END || kind == Kind::INVALID)
    }

    fn read(&mut self, tap: &mut Tap<'s, '_, T>) -> Lexeme<T> {
        if let Some((kind, span)) = self.end() {
            return Lexeme::without_token(kind, span);
        }
        let (lexeme, error) = tap.next();
        self.seen.push((lexeme.kind, lexeme.span()));
        self.invalid = error;
        lexeme
    }

    fn read_early(&mut self, tap: &mut Tap<'s, '_, T>) -> (Kind, Span) {
        let lexeme = self.read(tap);
        let read = (lexeme.kind, lexeme.span());
        self.waiting.push_back(lexeme);
        read
    }

    /// Reads up to the first token that the grammar cannot go on with. If what is before it is
    /// complete, that token becomes the end of input.
    fn read_a_prefix(
        &mut self,
        tap: &mut Tap<'s, '_, T>,
        tables: &Tables,
        limits: Limits,
    ) -> Result<(), ParseError> {
        let mut readings = Readings::new(tables.program, limits.budget(tap.source()));
        loop {
            let (kind, span) = self.read_early(tap);
            match readings.take(kind) {
                Ok(()) if kind != Kind::END => continue,
                Err(Halt::Stuck) if readings.take(Kind::END).is_ok() => {
                    self.seen.pop();
                    self.seen.push((Kind::END, Span::new(span.start, span.start)));
                    self.waiting.pop_back();
                }
                Ok(()) | Err(Halt::Stuck) => {}
                Err(limit) => return Err(limits.blame(past_a_limit(limit, span, limits.depth))),
            }
            return Ok(());
        }
    }

    /// Runs the parser on all of the input.
    pub fn run_on_all<O: MaybeOutlook, G>(
        &mut self,
        mut tap: Tap<'s, '_, T>,
        compiled: &Compiled<'s, T, O, G>,
        limits: Limits,
    ) -> Result<(G, usize), Stop> {
        // Claimants are counted before the parser runs.
        while compiled.tables.has_nested_claims() && self.end().is_none() {
            self.read_early(&mut tap);
        }
        self.run(tap, compiled, limits)
    }

    /// Runs the parser on the longest prefix that the grammar can go on with.
    pub fn run_on_a_prefix<O: MaybeOutlook, G>(
        &mut self,
        mut tap: Tap<'s, '_, T>,
        compiled: &Compiled<'s, T, O, G>,
        limits: Limits,
    ) -> Result<(G, usize), Stop> {
        self.read_a_prefix(&mut tap, compiled.tables, limits)
            .map_err(|limit| Stop { span: limit.span(), failure: Some(limit) })?;
        self.run(tap, compiled, limits)
    }

    fn run<O: MaybeOutlook, G>(
        &mut self,
        mut tap: Tap<'s, '_, T>,
        compiled: &Compiled<'s, T, O, G>,
        limits: Limits,
    ) -> Result<(G, usize), Stop> {
        claimants::announce(&mut tap, compiled.tables, self.seen.iter().copied(), limits, None);
        let mut supply =
            |tap: &mut Tap<'s, '_, T>| self.waiting.pop_front().unwrap_or_else(|| self.read(tap));
        compiled.run(tap.shortened(), Some(&mut supply), None, limits)
    }

    /// Why the run came to this `stop`.
    pub fn explain(mut self, stop: Stop, tables: &Tables, source: &[u8]) -> ParseError {
        // A parser gives up no earlier than it has seen the token at fault.
        let mut seen = self.seen.iter().copied();
        let mut next = || match seen.next() {
            Some((Kind::INVALID, span)) => (Kind::INVALID, span, self.invalid.take()),
            Some((kind, span)) => (kind, span, None),
            None => (Kind::END, Span::new(source.len(), source.len()), None),
        };
        stop.failure
            .or_else(|| first_error(tables, source, &mut next))
            .unwrap_or_else(|| unrepeatable(stop.span))
    }
}
