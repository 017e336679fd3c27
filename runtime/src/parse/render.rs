//! Shows an error in its line. `annotate-snippets` gets only a short, printable excerpt, so neither
//! the size of the input nor its bytes can reach the terminal.

use alloc::format;
use alloc::string::String;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use derivant_base::text::{character_start, is_unsafe, printable, start_of_text};

use crate::Span;
use crate::location::{Location, Locator};

/// How many bytes of the line are shown on each side of the span, and of the span itself.
const CONTEXT: usize = 60;
const PLACE: &str = "place";

pub fn render(message: &str, span: Span, file_name: &str, text: &[u8]) -> String {
    let start = character_start(text, span.start.clamp(start_of_text(text), text.len()));
    let location = Locator::new(text).locate(text, start);
    let (before, end) =
        (before(text, start), start + marked(&text[start..], span.end.saturating_sub(start)));
    let marked = printable_line(&text[start..end]);
    let mark = before.len()..before.len() + marked.len();
    let line = format!("{before}{marked}{}\n", after(&text[end..]));

    let snippet = Snippet::source(line).path(PLACE).line_start(location.line);
    let snippet = snippet.annotation(AnnotationKind::Primary.span(mark));
    // Wide enough that it never cuts the excerpt again.
    let renderer = Renderer::plain().term_width(16 * CONTEXT);
    let rendered = renderer.render(&[Level::ERROR.primary_title(message).element(snippet)]);

    // The column that it works out is one in the excerpt, so the true place is put in its stead.
    let (title, rest) = rendered.split_once('\n').unwrap_or_default();
    let (place, excerpt) = rest.split_once('\n').unwrap_or_default();
    let arrow = place.split(PLACE).next().unwrap_or_default();
    let Location { line, column, .. } = location;
    format!("{title}\n{arrow}{}:{line}:{column}\n{excerpt}", printable(file_name))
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
