//! Seeded random lexers, compiled, behind one interface. The tests compare them with brute force.

#![forbid(unsafe_code)]

pub mod spec;

use std::ops::Range;

use derivant::__private::scan::{commit, window};
use derivant::{LexError, LexErrorKind, Lexer, ReadError, ReadScanner, Span};

/// A variant's index or an error, and where it stands.
pub type Item = (Result<u16, LexErrorKind>, Range<usize>);

pub struct Compiled {
    pub seed: u64,
    pub direct: fn(&[u8]) -> Vec<Item>,
    pub table: fn(&[u8]) -> Vec<Item>,
    /// The direct back end, with blanks passed as a small parser passes them. Also how many those were.
    pub fused: fn(&[u8]) -> (Vec<Item>, usize),
    /// The direct back end, on input that arrives in pieces.
    pub read: fn(&mut dyn std::io::Read) -> Vec<Item>,
}

macro_rules! compiled {
    ($seed:literal, $direct:ident, $table:ident) => {
        Compiled {
            seed: $seed,
            direct: |input| compiled!(@scan $direct, input),
            table: |input| compiled!(@scan $table, input),
            fused: |input| {
                let (mut scanner, mut blanks) = ($direct::lexer(FromBytes::from_bytes(input)), 0);
                let items = collect(&mut || {
                    let (bytes, end) = window(&scanner);
                    let at = $direct::__past_blanks(bytes, end);
                    commit(&mut scanner, at, at);
                    blanks += at - end;
                    let kind = match scanner.next()? {
                        Ok(token) => Ok(token as u16),
                        Err(error) => Err(error),
                    };
                    Some((kind, scanner.span()))
                });
                (items, blanks)
            },
            read: |reader| {
                let mut scanner = ReadScanner::<$direct, _>::new(reader);
                collect(&mut || {
                    let kind = match scanner.next()? {
                        Ok(token) => Ok(token as u16),
                        Err(error) => Err(lex_error(error)),
                    };
                    Some((kind, scanner.span()))
                })
            },
        }
    };
    (@scan $tokens:ident, $input:ident) => {{
        let mut scanner = $tokens::lexer(FromBytes::from_bytes($input));
        collect(&mut || {
            let kind = match scanner.next()? {
                Ok(token) => Ok(token as u16),
                Err(error) => Err(error),
            };
            Some((kind, scanner.span()))
        })
    }};
}

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

/// Not generic, so that it is compiled once.
fn collect(next: &mut dyn FnMut() -> Option<(Result<u16, LexError>, Span)>) -> Vec<Item> {
    let item = |(kind, span): (Result<u16, LexError>, Span)| {
        assert!(kind.as_ref().err().is_none_or(|error| error.span() == span));
        (kind.map_err(|error| error.kind()), span.range())
    };
    std::iter::from_fn(next).map(item).collect()
}

fn lex_error(error: ReadError) -> LexError {
    match error {
        ReadError::Lex(error) => error,
        other => panic!("{other}"),
    }
}

trait FromBytes {
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).expect("a text lexer gets text")
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &Self {
        bytes
    }
}
