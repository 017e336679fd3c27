//! Rules that are sound, but can hardly do what was meant.

mod hidden_branch;
mod outranked_token;
mod outside_ascii;
mod skipped_mark;

use super::CheckedLexer;
use super::defines::Defines;
use super::rule::WrittenRule;
use crate::Diagnostic;

/// `written` has the lexer's rules, in their order.
pub fn find(lexer: &CheckedLexer, written: &[WrittenRule], defines: &Defines) -> Vec<Diagnostic> {
    let mut warnings = hidden_branch::find(lexer, written, defines);
    warnings.extend(outside_ascii::find(lexer, written, defines));
    warnings.extend(outranked_token::find(lexer));
    warnings.extend(skipped_mark::find(lexer));
    warnings
}
