//! The steps of a generated `next` that touch a scanner's private state.
//!
//! They are free functions so that they stay out of the list of a scanner's methods. A wrong
//! argument can cause a panic, but nothing worse.

use super::convert::{Chosen, Outcome};
use super::cursor::Scanned;
use super::keywords::Keywords;
use super::tables::{DfaTables, State};
use super::{LexError, LexErrorKind, Lexer, Scanner, Source};
use crate::Span;

/// What `next` returns.
pub(super) type Next<'s, T> = Option<Result<T, <T as Lexer<'s>>::Error>>;

/// What direct code may read, and where the next token starts.
#[inline(always)]
pub fn window<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> (&'s [u8], usize) {
    (scanner.window, scanner.cursor.end)
}

/// The current mode's number.
#[inline(always)]
pub fn mode<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> usize {
    scanner.modes.current.into()
}

/// Whether the window ends where the input does.
#[inline(always)]
pub fn is_whole<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> bool {
    !scanner.cursor.is_partial && !scanner.window.is_empty()
}

/// Makes this part of the window the latest token.
#[inline(always)]
pub fn commit<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, start: usize, end: usize) {
    scanner.cursor.start = start;
    scanner.cursor.end = end;
}

/// Makes the test in `state` at the offset `at`. `None` if that needs more input.
#[inline]
pub fn holds<'s, T: Lexer<'s>>(
    scanner: &Scanner<'s, T>,
    dfa: &DfaTables,
    state: State,
    at: usize,
) -> Option<bool> {
    dfa.holds(state, &scanner.cursor.input(scanner.source.as_bytes()), at)
}

/// The number of the keyword that the latest token is, or else the number of keywords.
#[inline(always)]
pub fn keyword<'s, T: Lexer<'s>, const WORDS: usize>(
    scanner: &Scanner<'s, T>,
    keywords: &Keywords<WORDS>,
) -> usize {
    keywords.find(scanner.source.as_bytes(), scanner.cursor.start, scanner.cursor.end)
}

/// One of a constant table of tokens, which need not be `Copy`. Optimised, this is a load, where a
/// `match` gets tangled with the code around it and becomes a jump.
#[cfg_attr(not(debug_assertions), inline(always))]
#[allow(unsafe_code)]
pub fn from_table<T, const N: usize>(table: [T; N], index: usize) -> T {
    let table = core::mem::ManuallyDrop::new(table);
    // SAFETY: the element is valid, and the table is neither used again nor dropped.
    unsafe { core::ptr::read(&table[index]) }
}

/// Does from the tables what direct code would: takes a common token, or gives up.
#[inline(always)]
pub fn common_token<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    dfa: &DfaTables,
) -> Option<u16> {
    let (bytes, start) = window(scanner);
    let (rule, end) = dfa.common_token(mode(scanner), bytes, start)?;
    commit(scanner, start, end);
    Some(rule)
}

/// Why the table driver found no rule.
pub struct Halt(pub(super) Option<LexErrorKind>);

impl Halt {
    /// Whether the latest text is one that no rule matches.
    #[inline]
    pub fn is_no_match(&self) -> bool {
        matches!(self.0, Some(LexErrorKind::NoMatch))
    }
}

/// Scans the next token with the table driver, and gives the number of its rule.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn scan<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, dfa: &DfaTables) -> Result<u16, Halt> {
    let Scanner { cursor, modes, .. } = scanner;
    // A copy, for the same reason as in `Cursor::scan`.
    let (bytes, mut dead_ends) = (scanner.source.as_bytes(), scanner.dead_ends);
    let scanned = cursor.scan(dfa, modes.current, bytes, dead_ends.as_mut());
    (scanner.dead_ends, scanner.window) = (dead_ends, cursor.window(bytes));
    match scanned {
        Scanned::Rule(rule) => Ok(rule),
        Scanned::NoMatch => Err(Halt(Some(LexErrorKind::NoMatch))),
        Scanned::End if modes.take_unclosed() => Err(Halt(Some(LexErrorKind::Unclosed))),
        Scanned::End | Scanned::NeedsInput => Err(Halt(None)),
    }
}

/// The error that stopped the driver, or the end of the tokens.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn halt<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>, Halt(fault): Halt) -> Next<'s, T> {
    Some(Err(error(scanner, fault?)))
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn error<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>, kind: LexErrorKind) -> T::Error {
    T::__error(LexError::plain(kind, scanner.span()))
}

/// Gives the error, if the stack is full.
#[inline]
pub fn push<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    mode: u8,
    by_skip: bool,
) -> Next<'s, T> {
    let fault = scanner.modes.push(mode, by_skip).err();
    halt(scanner, Halt(fault))
}

/// Gives the error, if the stack is empty.
#[inline]
pub fn pop<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> Next<'s, T> {
    let fault = scanner.modes.pop().err();
    halt(scanner, Halt(fault))
}

/// Replaces the current mode.
#[inline]
pub fn switch<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, mode: u8) {
    scanner.modes.current = mode;
}

/// The item for what a callback or a conversion gave, or `None` to skip the text.
#[inline]
pub fn conclude<'s, T: Lexer<'s>, Payload, Cause, Whole: Into<Chosen<T>>>(
    scanner: &Scanner<'s, T>,
    outcome: Outcome<Payload, Cause, Whole>,
    token: impl FnOnce(Payload) -> Option<T>,
    explain: impl FnOnce(Cause, Span) -> Result<T::Error, LexError>,
) -> Next<'s, T> {
    Some(Err(match outcome {
        Outcome::Emit(payload) => return token(payload).map(Ok),
        Outcome::Token(whole) => return Some(Ok(whole.into().0)),
        Outcome::Skip => return None,
        Outcome::Refuse => error(scanner, LexErrorKind::Invalid),
        Outcome::NotUtf8 => T::__error(LexError::new(scanner.span(), "it is not UTF-8")),
        Outcome::Fail(cause) => explain(cause, scanner.span()).unwrap_or_else(T::__error),
    }))
}
