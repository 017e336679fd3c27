//! The mended tokens, for the generated parser to build a tree from.

use alloc::vec::Vec;

use super::mend::{Mender, Token};
use super::too_many;
use super::units::{Extent, Survey};
use crate::parse::ParseError;
use crate::parse::grammar::Limits;
use crate::parse::lexeme::{Lexeme, scan_and_explain};
use crate::parse::tables::{Kind, Tables};
use crate::{Lexer, Scanner, Source, Span};

pub struct Replay<T> {
    /// The scanner's tokens, until their payloads are taken.
    scanned: Vec<Option<T>>,
    tokens: Vec<Token>,
    /// The index after the parser's current token.
    next: usize,
    units: Vec<Extent>,
    /// The errors of `with` functions, each of which cost a unit.
    pub failures: Vec<ParseError>,
    max_errors: usize,
}

impl<T> Replay<T> {
    /// The errors of the lexer and of the syntax, and a replay unless there can be no tree.
    pub fn plan<'s>(
        mut scanner: Scanner<'s, T>,
        tables: &Tables,
        limits: Limits,
    ) -> (Option<Self>, Vec<ParseError>)
    where
        T: Lexer<'s>,
    {
        let (mut scanned, mut input) = (Vec::new(), Input::default());
        while !input.is_whole() {
            let (lexeme, error) = scan_and_explain(&mut scanner);
            input.push(
                Token {
                    kind: lexeme.kind,
                    origin: Some(scanned.len()),
                    span: lexeme.span(),
                    reach: 0,
                },
                error,
                limits,
            );
            scanned.push(lexeme.token);
        }
        let (parts, errors) = input.mend(tables, scanner.source().as_bytes(), limits);
        let replay = parts.map(|(tokens, units)| Self {
            scanned,
            tokens,
            next: 0,
            units,
            failures: Vec::new(),
            max_errors: limits.errors,
        });
        (replay, errors)
    }

    pub fn next(&mut self) -> Lexeme<T> {
        let Token { kind, origin, span, .. } = self.tokens[self.next.min(self.tokens.len() - 1)];
        self.next += 1;
        Lexeme::new(kind, origin.and_then(|origin| self.scanned[origin].take()), span)
    }

    pub fn peek(&self, distance: usize) -> Kind {
        self.tokens.get(self.next - 1 + distance).map_or(Kind::END, |token| token.kind)
    }

    /// The unit with this number that begins at the current token, and whether it is sound.
    #[inline(never)]
    pub fn unit_here(&self, number: u32) -> (Option<usize>, bool) {
        let first = self.units.partition_point(|unit| unit.tokens.start < self.next - 1);
        let mut here = (first..self.units.len())
            .take_while(|&index| self.units[index].tokens.start == self.next - 1);
        let found = here.find(|&index| self.units[index].number == number);
        (found, found.is_none_or(|index| !self.units[index].is_broken))
    }

    /// Notes why the unit is given up, if that is not known yet, and returns its span.
    pub fn skip_unit(&mut self, index: usize, failure: Option<ParseError>) -> Span {
        let has_room = self.failures.len() <= self.max_errors;
        self.failures.extend(failure.filter(|_| has_room));
        let range = &self.units[index].tokens;
        let real = || {
            self.tokens[range.clone()]
                .iter()
                .map(|token| token.span)
                .filter(|span| !span.is_empty())
        };
        let start = self.tokens[range.start].span.start;
        real()
            .next()
            .zip(real().next_back())
            .map_or(Span::new(start, start), |(first, last)| first.join(last))
    }

    /// The token after the unit, unless it is the current one already.
    pub fn resume_after(&mut self, index: usize) -> Option<Lexeme<T>> {
        let end = self.units[index].tokens.end;
        (end >= self.next).then(|| {
            self.next = end;
            self.next()
        })
    }
}

/// The scanner's tokens without their payloads, and its errors.
#[derive(Default)]
struct Input {
    tokens: Vec<Token>,
    errors: Vec<ParseError>,
}

impl Input {
    fn is_whole(&self) -> bool {
        self.tokens.last().is_some_and(|token| token.kind == Kind::END)
    }

    fn push(&mut self, token: Token, error: Option<ParseError>, limits: Limits) {
        let Some(error) = error else { return self.tokens.push(token) };
        match self.tokens.last_mut() {
            // A run of bad characters is one mistake.
            Some(last) if last.kind == Kind::INVALID && last.span.end == token.span.start => {
                last.span.end = token.span.end
            }
            _ if self.errors.len() == limits.errors => {
                self.errors.push(too_many(token.span));
                self.tokens.push(Token {
                    kind: Kind::END,
                    span: Span::new(token.span.end, token.span.end),
                    ..token
                });
            }
            _ => {
                self.errors.push(error);
                self.tokens.push(token);
            }
        }
    }

    #[expect(
        clippy::type_complexity,
        reason = "the fields of a replay that do not depend on the token type"
    )]
    fn mend(
        mut self,
        tables: &Tables,
        source: &[u8],
        limits: Limits,
    ) -> (Option<(Vec<Token>, Vec<Extent>)>, Vec<ParseError>) {
        let mut mended = Mender::new(tables, source, limits, self.tokens).mend(&mut self.errors);
        if !mended.is_valid {
            self.errors.extend(mended.mends.into_iter().filter_map(|mend| mend.error));
            return (None, self.errors);
        }
        let survey = Survey::new(tables, &mut mended);
        self.errors.extend(survey.errors);
        ((!survey.is_lost).then_some((mended.tokens, survey.units)), self.errors)
    }
}
