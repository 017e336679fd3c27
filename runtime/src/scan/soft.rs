//! Takes a soft keyword as a name, by going back to it and running the name's action there.

use super::cursor::{Cursor, Scanned};
use super::source::sealed::Sealed;
use super::tables::DfaTables;
use super::{Lexer, Scanner, Source};
use crate::Span;

/// The name that the soft keyword of kind `keyword` at `span` also is, or the lexer's error.
///
/// `None` if that kind is not soft, if the name's callback skips, bumps or chooses another variant,
/// or if `span` is not in the scanner's piece of input. Of the scanner, only the extras can change.
pub fn as_name<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    keyword: u16,
    span: Span,
) -> Option<Result<T, T::Error>> {
    let Scanner { source, window, cursor, modes, dead_ends, .. } = *scanner;
    let start = span.range().start.checked_sub(cursor.base)?;
    let end = span.range().end.checked_sub(cursor.base)?;
    if start >= end || !source.is_boundary(start) || !source.is_boundary(end) {
        return None;
    }
    scanner.cursor = cursor.revisit(start, end);
    let name = T::__as_name(scanner, keyword);
    let has_moved = scanner.span() != span;
    scanner.source = source;
    scanner.window = window;
    scanner.cursor = cursor;
    scanner.modes = modes;
    scanner.dead_ends = dead_ends;
    name.filter(|_| !has_moved)
}

/// Drops a token of another kind, which a name's callback may have chosen.
#[inline]
pub fn only_of_kind<'s, T: Lexer<'s>>(
    item: Option<Result<T, T::Error>>,
    kind: u16,
) -> Option<Result<T, T::Error>> {
    item.filter(|item| !matches!(item, Ok(token) if token.__kind() != kind))
}

/// The rule of `dfa` that matches all of the latest token, were the input to end after it.
pub fn rule_of_slice<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>, dfa: &DfaTables) -> Option<u16> {
    let Cursor { start, end, .. } = scanner.cursor;
    let mut cursor = scanner.cursor.revisit(start, start);
    cursor.is_partial = false;
    match cursor.scan(dfa, 0, &scanner.source.as_bytes()[..end], &mut []) {
        Scanned::Rule(rule) if cursor.end == end => Some(rule),
        _ => None,
    }
}
