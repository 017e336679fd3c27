//! `layout(..)` in a compiled scanner: a loop around the generated one.
//!
//! The generated loop stops at a line break, and before a token that indents or dedents must
//! precede. That token's match is held back, and its action runs once they have been yielded. So no
//! token is stored, no text is scanned twice, and no callback runs early.

use derivant_base::layout::{Item, Layout, Mark};

use super::hooks::{self, Halt, Next};
use super::source::sealed::Sealed;
use super::tables::DfaTables;
use super::{LexErrorKind, Lexer, Scanner, Source};

/// What a scanner keeps for its layout: [`Lines`], or `()` if it has none.
pub trait LayoutState: Copy + Send + Sync + 'static {
    const AT_LINE_START: Self;
    const WITHIN_A_LINE: Self;
}

impl LayoutState for () {
    const AT_LINE_START: Self = ();
    const WITHIN_A_LINE: Self = ();
}

/// The state of a scanner that has a layout.
#[derive(Clone, Copy)]
pub struct Lines {
    layout: Layout,
    held: Option<Held>,
    is_at_line_break: bool,
}

impl LayoutState for Lines {
    const AT_LINE_START: Self =
        Self { layout: Layout::AT_LINE_START, held: None, is_at_line_break: false };
    const WITHIN_A_LINE: Self = Self { layout: Layout::WITHIN_A_LINE, ..Self::AT_LINE_START };
}

/// A match whose action has yet to run.
#[derive(Clone, Copy)]
struct Held {
    /// `None` for text that no rule matches.
    rule: Option<u16>,
    /// Counted from the start of the first piece.
    start: usize,
    length: usize,
}

/// The next item. `scan` is the generated loop.
#[inline(always)]
pub fn next_in_layout<'s, T: Lexer<'s, __Layout = Lines>>(
    scanner: &mut Scanner<'s, T>,
    has_indents: bool,
    make: impl Fn(Mark) -> T,
    classify: impl Fn(u16) -> Item,
    mut scan: impl FnMut(&mut Scanner<'s, T>) -> Next<'s, T>,
) -> Next<'s, T> {
    loop {
        if let Some(due) = scanner.layout.layout.take_due() {
            scanner.cursor.start = scanner.cursor.end;
            let error = |fault| hooks::error(scanner, LexErrorKind::__of_indentation(fault));
            return Some(due.map(make).map_err(error));
        }
        let rest = &scanner.source.as_bytes()[scanner.cursor.end..];
        if has_indents && !scanner.layout.layout.measure(rest, scanner.cursor.is_partial) {
            scanner.cursor.start = scanner.cursor.end;
            return None;
        }
        if scanner.layout.held.is_some() {
            // This sends the generated loop straight to `scan_in_layout`.
            scanner.window = &[];
        }
        let item = scan(scanner);
        let Lines { layout, held, is_at_line_break } = &mut scanner.layout;
        if let Some(item) = item {
            if layout.admit(item.as_ref().map_or(Item::Error, |token| classify(token.__kind()))) {
                return Some(item);
            }
        } else if core::mem::take(is_at_line_break) {
            if scanner.modes.current == 0 && layout.break_line() {
                return Some(Ok(make(Mark::Newline)));
            }
        } else if held.is_none() {
            let last = if scanner.cursor.is_partial { None } else { layout.take_last() };
            return last.map(|mark| Ok(make(mark)));
        }
    }
}

/// The action of a line break, after which the generated loop must stop.
#[inline]
pub fn break_line<'s, T: Lexer<'s, __Layout = Lines>>(scanner: &mut Scanner<'s, T>) {
    scanner.layout.is_at_line_break = true;
}

/// Whether the latest match has to wait for the layout. If so, the generated loop must stop.
#[inline]
pub fn hold_back<'s, T: Lexer<'s, __Layout = Lines>>(
    scanner: &mut Scanner<'s, T>,
    rule: Option<u16>,
) -> bool {
    let must_wait = scanner.layout.layout.expect_token();
    if must_wait {
        let span = scanner.span();
        scanner.layout.held = Some(Held { rule, start: span.start, length: span.end - span.start });
        scanner.cursor.end = scanner.cursor.start;
    }
    must_wait
}

/// As [`hooks::scan`], but it first takes up the match that was held back.
pub fn scan_in_layout<'s, T: Lexer<'s, __Layout = Lines>>(
    scanner: &mut Scanner<'s, T>,
    dfa: &DfaTables,
) -> Result<u16, Halt> {
    if let Some(Held { rule, start, length }) = scanner.layout.held.take() {
        let at = scanner.cursor.end;
        if start == scanner.cursor.base + at && scanner.source.is_boundary(at + length) {
            hooks::commit(scanner, at, at + length);
            scanner.window = scanner.cursor.window(scanner.source.as_bytes());
            return rule.ok_or(Halt(Some(LexErrorKind::NoMatch)));
        }
        // The caller has bumped, or has resumed with less than the remainder.
        scanner.cursor = scanner.cursor.afresh();
    }
    match hooks::scan(scanner, dfa) {
        Err(Halt(Some(LexErrorKind::NoMatch))) if hold_back(scanner, None) => Err(Halt(None)),
        scanned => scanned,
    }
}

/// The state for a scanner that takes over from `scanner`.
#[inline]
pub fn taking_over<'s, T: Lexer<'s>, State: LayoutState>(scanner: &Scanner<'s, T>) -> State {
    let input = scanner.cursor.input(scanner.source.as_bytes());
    match input.symbol_before(scanner.cursor.end, T::Source::IS_TEXT) {
        Some(symbol) if symbol != u32::from(b'\n') => State::WITHIN_A_LINE,
        _ => State::AT_LINE_START,
    }
}
