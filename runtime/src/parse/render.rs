//! Shows an error in its line. `annotate-snippets` gets only a short, printable excerpt, so neither
//! the size of the input nor its bytes can reach the terminal.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};
use derivant_base::text::{character_start, is_unsafe, printable, start_of_text};

use crate::Span;
use crate::location::{Location, Locator};

/// How many bytes of the line are shown on each side of the span, and of the span itself.
const CONTEXT: usize = 60;
const PLACE: &str = "place";

pub const UNCLOSED: &str = "this is not closed";

#[derive(Clone, Copy)]
pub enum Colour {
    Off,
    On,
}

pub struct Report<'a> {
    pub message: &'a str,
    pub span: Span,
    pub opener: Option<Span>,
    pub colour: Colour,
}

/// The line around a span.
struct Excerpt {
    /// Where the span starts in the text.
    start: usize,
    location: Location,
    line: String,
    mark: Range<usize>,
}

impl Excerpt {
    fn new(text: &[u8], span: Span) -> Self {
        let start = character_start(text, span.start.clamp(start_of_text(text), text.len()));
        let end = start + marked(&text[start..], span.end.saturating_sub(start));
        let (before, marked) = (before(text, start), printable_line(&text[start..end]));
        Self {
            start,
            location: Locator::new(text).locate(text, start),
            mark: before.len()..before.len() + marked.len(),
            line: format!("{before}{marked}{}\n", after(&text[end..])),
        }
    }

    fn snippet(&self) -> Snippet<'_, Annotation<'_>> {
        Snippet::source(&self.line).line_start(self.location.line)
    }

    /// Where an `earlier` one's mark lies in this line, if it is shown here.
    fn mark_of(&self, earlier: &Self, text: &[u8]) -> Option<Range<usize>> {
        let between = text.get(earlier.start..self.start).filter(|it| it.len() <= CONTEXT)?;
        let start = self.mark.start.checked_sub(printable_line(between).len())?;
        let mark = start..start + earlier.mark.len();
        (earlier.location.line == self.location.line && self.line.get(mark.clone()).is_some())
            .then_some(mark)
    }
}

impl Report<'_> {
    pub fn render(&self, file_name: &str, text: &[u8]) -> String {
        let own = Excerpt::new(text, self.span);
        let opener = self.opener.map(|span| Excerpt::new(text, span));
        let label = |mark| AnnotationKind::Context.span(mark).label(UNCLOSED);
        let snippet = own.snippet().annotation(AnnotationKind::Primary.span(own.mark.clone()));
        let snippets = match &opener {
            None => vec![snippet.path(PLACE)],
            Some(opener) => match own.mark_of(opener, text) {
                Some(mark) => vec![snippet.path(PLACE).annotation(label(mark))],
                None => vec![
                    opener.snippet().path(PLACE).annotation(label(opener.mark.clone())),
                    snippet,
                ],
            },
        };
        let renderer = match self.colour {
            Colour::Off => Renderer::plain(),
            Colour::On => Renderer::styled(),
        };
        // Wide enough that it never cuts the excerpt again.
        let report = [Level::ERROR.primary_title(self.message).elements(snippets)];
        let rendered = renderer.term_width(16 * CONTEXT).render(&report);

        // The column that it works out is one in the excerpt, so the true place is put in its stead.
        let (title, rest) = rendered.split_once('\n').unwrap_or_default();
        let (place, excerpt) = rest.split_once('\n').unwrap_or_default();
        let arrow = place.split(PLACE).next().unwrap_or_default();
        let Location { line, column, .. } = own.location;
        // A second snippet has a heading of its own, which is the only line without a gutter.
        let excerpt =
            excerpt.split('\n').filter(|line| line.contains('|')).collect::<Vec<_>>().join("\n");
        format!("{title}\n{arrow}{}:{line}:{column}\n{excerpt}", printable(file_name))
    }
}

fn before(text: &[u8], start: usize) -> String {
    let from = character_start(text, start.saturating_sub(CONTEXT).max(start_of_text(text)));
    match text[from..start].iter().rposition(|&byte| byte == b'\n') {
        Some(line_break) => printable_line(&text[from + line_break + 1..start]),
        None if from == start_of_text(text) || text[from - 1] == b'\n' => {
            printable_line(&text[from..start])
        }
        None => format!("…{}", printable_line(&text[from..start])),
    }
}

/// How much of a span of `length` at the start of `rest` is underlined.
fn marked(rest: &[u8], length: usize) -> usize {
    character_start(rest, length.min(line_length(rest)))
}

fn after(rest: &[u8]) -> String {
    let length = character_start(rest, line_length(rest));
    let is_whole = line_length(&rest[length..]) == 0;
    printable_line(&rest[..length]) + if is_whole { "" } else { "…" }
}

/// The bytes before the line's end, but no more than are shown.
fn line_length(rest: &[u8]) -> usize {
    let shown = rest.len().min(CONTEXT);
    (0..shown).find(|&at| rest[at] == b'\n' || rest[at..].starts_with(b"\r\n")).unwrap_or(shown)
}

/// One character for each, so that columns stay where they are.
fn printable_line(bytes: &[u8]) -> String {
    let picture = |character: char| match character {
        '\t' => character,
        '\0'..='\x1f' => {
            char::from_u32(0x2400 + u32::from(character)).unwrap_or(char::REPLACEMENT_CHARACTER)
        }
        _ if is_unsafe(character) => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    String::from_utf8_lossy(bytes).chars().map(picture).collect()
}
