//! The line breaks and the indentation that a layout's tokens stand for.

use derivant_base::layout::{Layout, Mark};
use derivant_frontend::lexer::{CheckedLexer, ModeId, VariantId};

pub struct Lines<'a> {
    lexer: &'a CheckedLexer,
    /// Says where a line break would be a token.
    layout: Layout,
    /// One level of indentation.
    step: &'static [u8],
    depth: usize,
    is_line_empty: bool,
    /// Whether an indent or a dedent has come since the last word.
    has_moved: bool,
}

impl<'a> Lines<'a> {
    pub fn new(lexer: &'a CheckedLexer) -> Self {
        let dfa = lexer.dfa();
        let takes_spaces = dfa.run(dfa.starts()[0], b"    ", 0).longest.is_some();
        Self {
            lexer,
            layout: Layout::AT_LINE_START,
            step: if takes_spaces { b"    " } else { b"\t" },
            depth: 0,
            is_line_empty: lexer.layout.is_some(),
            has_moved: false,
        }
    }

    /// Says whether the layout makes `token` here. If not, it has to be spelled by a rule.
    pub fn write(&mut self, token: VariantId, mode: ModeId, text: &mut Vec<u8>) -> bool {
        let mark = self.lexer.layout.as_ref().and_then(|layout| layout.mark(token));
        match mark {
            Some(Mark::Newline) if mode == ModeId::INITIAL && self.layout.break_line() => {
                text.push(b'\n');
                self.is_line_empty = true;
                return true;
            }
            Some(Mark::Indent) => self.depth += 1,
            Some(Mark::Dedent) => self.depth = self.depth.saturating_sub(1),
            Some(Mark::Newline) | None => return false,
        }
        self.has_moved = true;
        true
    }

    /// Indents a word that begins a line, and says whether it does.
    pub fn begin_word(&mut self, token: VariantId, text: &mut Vec<u8>) -> bool {
        self.layout.admit(self.lexer.layout_item(token));
        let is_empty = std::mem::take(&mut self.is_line_empty);
        let has_moved = std::mem::take(&mut self.has_moved);
        // With `after(..)`, a line may end without a token.
        if has_moved && !is_empty {
            text.push(b'\n');
        }
        if has_moved || is_empty {
            text.extend(self.step.repeat(self.depth));
        }
        has_moved || is_empty
    }
}
