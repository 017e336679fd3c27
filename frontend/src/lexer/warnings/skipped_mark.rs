//! A `#[token]` for the byte-order mark, which the scanner passes before any rule is tried.

use derivant_base::text::BYTE_ORDER_MARK;

use crate::Diagnostic;
use crate::lexer::{CheckedLexer, ModeId, Rule, Spelling};

pub fn find(lexer: &CheckedLexer) -> Vec<Diagnostic> {
    if !lexer.header.skips_bom() {
        return Vec::new();
    }
    lexer.rules.iter().filter(|rule| awaits_mark(rule)).map(word).collect()
}

fn awaits_mark(rule: &Rule) -> bool {
    let Spelling::Literal(text) = &rule.spelling else { return false };
    text.starts_with(BYTE_ORDER_MARK.as_bytes()) && rule.modes.contains(&ModeId::INITIAL)
}

fn word(rule: &Rule) -> Diagnostic {
    let message = format!("{} does not match a byte-order mark at the start", rule.label);
    Diagnostic::new(rule.place, message)
        .note("the scanner skips a U+FEFF there before it tries any rule")
        .help("to scan it as ordinary text, add `#[lexer(keep_bom)]`")
}
