//! The lines of an input, as errors and recovery judge by them.

use derivant_base::text::start_of_text;

/// The start of the line on which a token begins at `start`, if it is the first there. The token
/// before it ends at `previous_end`.
pub fn line_begun(source: &[u8], previous_end: Option<usize>, start: usize) -> Option<usize> {
    let from = previous_end.unwrap_or(start_of_text(source).min(start));
    let last_break = source.get(from..start)?.iter().rposition(|&byte| byte == b'\n');
    last_break.map(|at| from + at + 1).or(previous_end.is_none().then_some(from))
}

/// The spaces and tabs at the start of a `line`.
pub fn indentation(source: &[u8], line: usize) -> &[u8] {
    let length = source[line..].iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    &source[line..line + length]
}
